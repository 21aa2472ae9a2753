package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.InputException;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parallelogram, whose bar stays level, so that it swings as one pendulum. */
class LoopTest {
  private static final String YAML =
      """
      format: 1
      links:
        world: {}
        a: {parent: world, joint: j, mass: 1, com: [0, 0, -1], inertia: 0.5}
        bar: {parent: a, joint: k, at: [0, 0, -1], mass: 2, com: [0.5, 0, 0], inertia: 0.5}
        c: {parent: world, joint: l, at: [1, 0, 0], mass: 1, com: [0, 0, -1], inertia: 0.5}
      loops:
        pin: [{link: bar, at: [1, 0, 0]}, {link: c, at: [0, 0, -1]}]
      actuated: [j]
      outputs: {y: l}
      """;
  private static final String MJCF =
      """
      <mujoco><default><joint axis='0 1 0'/></default><worldbody>
      <body><joint name='j'/><inertial pos='0 0 -1' mass='1' diaginertia='0.5 0.5 0.5'/>
        <body name='bar' pos='0 0 -1'><joint name='k'/><inertial pos='0.5 0 0' mass='2' diaginertia='0.5 0.5 0.5'/></body></body>
      <body name='c' pos='1 0 0'><joint name='l'/><inertial pos='0 0 -1' mass='1' diaginertia='0.5 0.5 0.5'/></body>
      </worldbody><equality><connect name='pin' body1='bar' body2='c' anchor='1 0 0'/></equality>
      <actuator><motor joint='j'/></actuator></mujoco>
      """;

  /** The pendulum's: 2 · (0.5 + 1) + 2. */
  private static final double INERTIA = 5;

  @TempDir Path folder;

  private WholeBodyTerms terms(boolean mjcf) {
    Robots.write(folder, "bars.xml", MJCF);
    String text = mjcf ? "format: 1\nrobot: bars.xml\noutputs: {y: l}" : YAML;
    return new WholeBodyTerms(
        (WholeBodyModel) RobotDescription.read(Robots.write(folder, "bars.yaml", text)).compile());
  }

  private static ContactDynamics at(WholeBodyTerms terms, double[] q, double... v) {
    terms.model().evaluate(q, v, terms);
    ContactDynamics dynamics = new ContactDynamics(terms, List.of());
    assertTrue(dynamics.update().solved());
    return dynamics;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLoopHoldsInMotionAndInImpacts(boolean mjcf) {
    WholeBodyTerms terms = terms(mjcf);
    assertEquals(List.of("pin"), terms.model().loops());
    double[] q = {0.4, -0.4, 0.4};
    double falling = -4 * 9.81 * Math.sin(0.4) / INERTIA;
    double pushed = falling + 3 / INERTIA;
    ContactDynamics swinging = at(terms, q, 2, -2, 2);
    assertArrayEquals(
        new double[] {pushed, -pushed, pushed},
        Robots.filled(3, out -> swinging.acceleration(new double[] {3}, out)),
        1e-12);
    assertArrayEquals(
        new double[] {falling, 1 / INERTIA},
        Robots.filled(2, out -> swinging.response(terms.output("y"), 0, out)),
        1e-12);
    double shared = 1.5 * 2 / INERTIA;
    assertArrayEquals(
        new double[] {shared, -shared, shared},
        Robots.filled(3, at(terms, q, 0, 0, 2)::impact),
        1e-12);
  }

  @Test
  void aPoseIsAssembledInAFewSteps() {
    WholeBodyTerms terms = terms(false);
    double[] q = {0.5, -0.2, 0.1};
    for (int step = 0; step < 6; step++) {
      double[] displacement = Robots.filled(3, at(terms, q, 0, 0, 0)::closeLoops);
      Arrays.setAll(q, i -> q[i] + displacement[i]);
    }
    assertArrayEquals(new double[] {q[0], -q[0], q[0]}, q, 1e-12);
  }

  @Test
  void aWalkerIsRefusedUnlessItOpensItsLoops() {
    Robots.write(folder, "bars.xml", MJCF);
    String walker = "format: 1\nrobot: bars.xml\nactuated: []\nphase: j\ntouchdown: {guard: j}\n";
    Path file = Robots.write(folder, "walker.yaml", walker);
    String message =
        assertThrows(InputException.class, () -> RobotDescription.read(file)).getMessage();
    assertTrue(message.contains("bars.xml:5: loop 'pin': a planar walker cannot"), message);
    assertTrue(
        RobotDescription.read(Robots.write(folder, "walker.yaml", walker + "loops: {pin: open}"))
            .isWalker());
  }
}
