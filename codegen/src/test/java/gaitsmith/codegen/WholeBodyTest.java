package gaitsmith.codegen;

import static gaitsmith.codegen.Robots.filled;
import static gaitsmith.codegen.Robots.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated whole-body terms and the contact dynamics on them, on seeded random trees. */
class WholeBodyTest {
  private static final List<String> BASES = List.of("floating", "floating", "planar", "fixed");
  private static final List<WholeBodyModel> TREES = new ArrayList<>();
  private static final double GRAVITY = 9.81;
  private static final int LINKS = 9;

  @BeforeAll
  static void generate(@TempDir Path folder) {
    for (int seed = 0; seed < BASES.size(); seed++) {
      Path file = Robots.write(folder, "tree" + seed + ".yaml", tree(seed));
      TREES.add((WholeBodyModel) new Generator().compile(file).model());
    }
  }

  /** Two limbs of random joints, which end in l7 and l8. */
  static String tree(int seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("format: 1\nbase: " + BASES.get(seed) + "\nlinks:\n");
    for (int i = 0; i < LINKS; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "  l%d: {mass: %s, com: %s, inertia: [0.06, 0.07, 0.08, 0.01, 0, -0.01]",
              i,
              random.nextDouble(1, 3),
              triple(random, 0.2)));
      if (i > 0) {
        String type = i == 3 + seed ? "prismatic" : "revolute";
        text.append(
            String.format(
                Locale.ROOT,
                ", parent: l%d, joint: j%d, type: %s, axis: %s, at: %s, rpy: %s",
                Math.max(0, i - 2),
                i,
                type,
                triple(random, 1),
                triple(random, 0.4),
                triple(random, 3)));
      }
      text.append("}\n");
    }
    return text
        + """
        actuated: {j1: {gear: 5, rotor_inertia: 0.002}, j2: {}, j5: {}, both: {drives: j6 - j8, rotor_inertia: 0.01}}
        forces: {j2: -3 * j2 - 0.2 * rate(l7.x) * l8.pitch}
        outputs:
          reach: l7.x * sin(j1) - com.z
          attitude: l8.yaw + 2 * l8.pitch - l7.roll + l7.zx
          skate: rate(l8.y)^2 - rate(com.x) * l7.z
        """;
  }

  private static String triple(Random random, double size) {
    return random
        .doubles(3, -size, size)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  static RobotState state(WholeBodyModel model, int seed) {
    RobotState state = new RobotState(model);
    System.arraycopy(random(10 + seed, state.q.length), 0, state.q, 0, state.q.length);
    System.arraycopy(random(20 + seed, state.q.length), 0, state.v, 0, state.q.length);
    return state;
  }

  private static WholeBodyTerms at(WholeBodyModel model, RobotState state) {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(state, terms);
    return terms;
  }

  /** The terms a short time later, with v held. */
  private static WholeBodyTerms after(WholeBodyModel model, RobotState state, double seconds) {
    RobotState moved = new RobotState(model);
    moved.set(state);
    moved.advance(seconds);
    return at(model, moved);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] times(double[] matrix, double[] x) {
    return IntStream.range(0, matrix.length / x.length)
        .mapToDouble(i -> dot(Arrays.copyOfRange(matrix, i * x.length, (i + 1) * x.length), x))
        .toArray();
  }

  private static ContactDynamics solved(WholeBodyTerms terms, Contact... contacts) {
    ContactDynamics dynamics = new ContactDynamics(terms, List.of(contacts));
    assertTrue(dynamics.update().solved());
    return dynamics;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void inAnglesRatesTheTermsAreThoseOfTheBodyFrameRecursion(int seed) {
    WholeBodyModel model = TREES.get(seed);
    RobotState x = state(model, seed);
    int n = x.q.length;
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(x.q, x.v, terms);
    assertArrayEquals(filled(n * n, out -> model.massMatrix(x.q, out)), terms.mass, 1e-11);
    assertArrayEquals(
        filled(n, out -> model.inverseDynamics(x.q, x.v, new double[n], out)), terms.force, 1e-10);
    assertArrayEquals(filled(terms.input.length, model::inputMatrix), terms.input, 1e-14);
    assertArrayEquals(
        filled(3 * n, out -> model.frame("l7").jacobian(x.q, out)),
        Arrays.copyOf(terms.jacobian, 3 * n),
        1e-12);
    assertArrayEquals(
        filled(3, out -> model.frame("l7").bias(x.q, x.v, out)),
        Arrays.copyOf(terms.bias, 3),
        1e-11);
    assertEquals(
        filled(3, out -> model.centreOfMass(x.q, out))[1], terms.centreOfMass().value(1), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyRowsRateJacobianAndBiasAgreeWithDifferences(int seed) {
    WholeBodyModel model = TREES.get(seed);
    RobotState x = state(model, seed);
    double h = 1e-6;
    WholeBodyTerms now = at(model, x);
    WholeBodyTerms ahead = after(model, x, h);
    WholeBodyTerms behind = after(model, x, -h);
    for (int row = 0; row < now.rate.length; row++) {
      assertEquals(
          (ahead.rate[row] - behind.rate[row]) / (2 * h), now.bias[row], 1e-6, "row " + row);
      if (now.value[row] != 0 && now.value[row] != now.rate[row]) {
        assertEquals((ahead.value[row] - behind.value[row]) / (2 * h), now.rate[row], 1e-7);
      }
    }
    double[] change = random(5, x.v.length);
    Arrays.setAll(x.v, i -> now.velocity[i] + h * change[i]);
    double[] faster = at(model, x).rate;
    assertArrayEquals(
        IntStream.range(0, faster.length).mapToDouble(i -> (faster[i] - now.rate[i]) / h).toArray(),
        times(now.jacobian, change),
        1e-4);

    double[] turn = new double[3];
    behind.frame("l8").turnTo(filled(9, ahead.frame("l8")::rotation), turn);
    for (int i = 0; i < 3; i++) {
      assertEquals(now.frame("l8").rate(FrameRows.ANGULAR + i), turn[i] / (2 * h), 1e-7);
    }
    assertEquals(
        List.of(true, true, false),
        model.outputs().stream().map(WholeBodyModel.Output::holonomic).toList());
  }

  @Test
  void aFramesAnglesAreThoseOfItsRotation() {
    WholeBodyTerms terms = at(TREES.get(0), state(TREES.get(0), 3));
    FrameRows l7 = terms.frame("l7");
    FrameRows l8 = terms.frame("l8");
    double expected =
        Math.atan2(l8.rotation(1, 0), l8.rotation(0, 0))
            - 2 * Math.asin(l8.rotation(2, 0))
            - Math.atan2(l7.rotation(2, 1), l7.rotation(2, 2))
            + l7.rotation(0, 2);
    assertEquals(expected, terms.output("attitude").value(0), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void momentumChangesByTheOutsideForces(int seed) {
    WholeBodyModel model = TREES.get(seed);
    WholeBodyTerms terms = at(model, state(model, seed));
    ContactDynamics dynamics = solved(terms, Contact.line("l7"), Contact.point("l8"));
    dynamics.slide(1, 0.2);
    assertTrue(dynamics.update().solved());
    double[] u = random(7, terms.inputs());
    double[] a = filled(terms.size(), out -> dynamics.acceleration(u, out));

    double[] outside = {0, 0, -GRAVITY * terms.mass[0], 0, 0, 0};
    for (int contact = 0; contact < 2; contact++) {
      double[] wrench = new double[6];
      dynamics.wrench(contact, u, wrench);
      FrameRows frame = terms.frame("l" + (7 + contact));
      for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        outside[i] += wrench[i];
        outside[3 + i] +=
            wrench[3 + i]
                + (frame.value(j) - terms.centreOfMass().value(j)) * wrench[k]
                - (frame.value(k) - terms.centreOfMass().value(k)) * wrench[j];
      }
    }
    for (int i = 0; i < 6; i++) {
      assertEquals(outside[i], terms.momentum().acceleration(i, a), 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void anImpactLosesEnergyAndStuckContactsThenDoNoWork(int seed) {
    WholeBodyModel model = TREES.get(seed);
    for (Contact.Kind kind : Contact.Kind.values()) {
      RobotState x = state(model, seed + kind.rows());
      Contact[] contacts = {new Contact("l7", kind, 0.1, -0.05, 0.02), Contact.point("l8")};
      WholeBodyTerms before = at(model, x);
      solved(before, contacts).impact(x.v);
      double lost =
          dot(before.velocity, times(before.mass, before.velocity))
              - dot(x.v, times(before.mass, x.v));
      double[] jump =
          IntStream.range(0, x.v.length).mapToDouble(i -> x.v[i] - before.velocity[i]).toArray();
      assertTrue(lost > 1e-3);
      assertEquals(dot(jump, times(before.mass, jump)), lost, 1e-9, "Carnot's theorem");

      WholeBodyTerms terms = at(model, x);
      double[] u = random(8, terms.inputs());
      ContactDynamics dynamics = solved(terms, contacts);
      double[] a = filled(terms.size(), out -> dynamics.acceleration(u, out));
      double power =
          dot(x.v, times(terms.mass, a)) + dot(x.v, terms.force) - dot(x.v, times(terms.input, u));
      assertEquals(0, power, 1e-7, kind.name());
      assertEquals(0, terms.frame("l8").rate(0), 1e-9);
    }
  }

  @Test
  void fourCornersAreOneFlatContactThatSharesItsLoad() {
    WholeBodyModel model = TREES.get(0);
    RobotState x = state(model, 4);
    solved(at(model, x), Contact.flat("l7")).impact(x.v);
    WholeBodyTerms terms = at(model, x);
    Contact sole = Contact.point("l7");
    ContactDynamics corners =
        solved(
            terms,
            sole.at(0.1, 0.05, 0),
            sole.at(0.1, -0.05, 0),
            sole.at(-0.1, 0.05, 0),
            sole.at(-0.1, -0.05, 0));
    ContactDynamics flat = solved(terms, Contact.flat("l7"));
    assertEquals(ConstraintSolver.Result.REDUNDANT, corners.update());
    double[] u = random(9, terms.inputs());
    assertArrayEquals(
        filled(terms.size(), out -> flat.acceleration(u, out)),
        filled(terms.size(), out -> corners.acceleration(u, out)),
        1e-8);
    // The forces of least norm are linear in a corner's place, so opposite corners carry half.
    assertEquals(
        filled(6, out -> flat.wrench(0, u, out))[2] / 2,
        filled(6, out -> corners.wrench(0, u, out))[2]
            + filled(6, out -> corners.wrench(3, u, out))[2],
        1e-8);
  }

  @Test
  void aSlidingContactsForceIsOnTheConeAgainstItsSlip() {
    WholeBodyModel model = TREES.get(1);
    WholeBodyTerms terms = at(model, state(model, 2));
    ContactDynamics dynamics = solved(terms, Contact.flat("l7"), Contact.point("l8"));
    dynamics.slide(0, 0.1);
    dynamics.release(1);
    assertTrue(dynamics.update().solved());
    double[] u = random(3, terms.inputs());
    double[] wrench = filled(6, out -> dynamics.wrench(0, u, out));
    FrameRows foot = terms.frame("l7");
    double speed = Math.hypot(foot.rate(0), foot.rate(1));
    assertEquals(-0.1 * wrench[2] * foot.rate(0) / speed, wrench[0], 1e-12);
    assertEquals(-0.1 * wrench[2] * foot.rate(1) / speed, wrench[1], 1e-12);
    assertEquals(0, wrench[5]);
    assertEquals(
        0, foot.acceleration(2, filled(terms.size(), out -> dynamics.acceleration(u, out))), 1e-9);
    assertArrayEquals(new double[6], filled(6, out -> dynamics.wrench(1, u, out)), 0);
  }

  @Test
  void lieDerivativesPredictTheOutputsUnderAnyInput() {
    WholeBodyModel model = TREES.get(0);
    WholeBodyTerms terms = at(model, state(model, 6));
    ContactDynamics dynamics = solved(terms, Contact.point("l7"));
    RowBlock outputs = terms.outputs();
    double[] drift = new double[3];
    double[] decoupling = new double[3 * terms.inputs()];
    dynamics.lieDerivatives(outputs, drift, decoupling);
    double[] u = random(1, terms.inputs());
    double[] a = filled(terms.size(), out -> dynamics.acceleration(u, out));
    for (int row = 0; row < 3; row++) {
      assertEquals(outputs.acceleration(row, a), drift[row] + times(decoupling, u)[row], 1e-9);
    }
  }

  @Test
  void noAttitudeIsSingularThroughAQuaternionAndTheAnglesNameGimbalLock() {
    WholeBodyModel model = TREES.get(0);
    RobotState x = state(model, 1);
    // Yaw 1, then pitch π/2.
    double[] upright = {Math.cos(0.5), -Math.sin(0.5), Math.cos(0.5), Math.sin(0.5)};
    x.setOrientation(upright[0], upright[1], upright[2], upright[3]);
    assertEquals(Math.sqrt(2), Math.abs(dot(upright, filled(4, x::orientation))), 1e-14);
    int n = x.q.length;
    double[] u = new double[model.actuators().size()];
    double[] a = filled(n, out -> solved(at(model, x)).acceleration(u, out));
    assertArrayEquals(
        a, filled(n, out -> solved(after(model, x, 1e-7)).acceleration(u, out)), 1e-3);

    WholeBodyTerms inAngles = new WholeBodyTerms(model);
    model.evaluate(x.q, x.v, inAngles);
    for (Runnable inversion :
        List.<Runnable>of(
            () -> model.forwardDynamics(x.q, x.v, new double[n], a), () -> solved(inAngles))) {
      String message = assertThrows(SingularMassMatrixException.class, inversion::run).getMessage();
      assertTrue(message.contains("gimbal lock"), message);
    }
  }

  @Test
  void nothingAllocates() {
    WholeBodyModel model = TREES.get(0);
    RobotState x = state(model, 1);
    WholeBodyTerms terms = at(model, x);
    ContactDynamics dynamics =
        solved(terms, Contact.flat("l7"), Contact.point("l7"), Contact.line("l8"));
    RowBlock output = terms.output("reach");
    double[] row = new double[1 + terms.inputs()];
    double[] velocity = new double[terms.size()];
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      x.setOrientation(1, 0.1, 0.2, round);
      model.evaluate(x.q, x.v, terms);
      model.evaluate(x, terms);
      dynamics.update();
      dynamics.response(output, 0, row);
      dynamics.impact(velocity);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }
}
