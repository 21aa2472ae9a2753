package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gaitsmith.codegen.CompiledModel;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Simulator;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The controller as an app uses it. */
class ControllerTest {
  private final WalkingModel model = new SevenLinkSlip();
  private final Setup setup = SevenLinkSlip.setup();
  private final double[] q = setup.start().orElseThrow().q();
  private final double[] v = setup.start().orElseThrow().v();
  private final double[] torque = new double[SevenLinkSlip.INPUTS];

  private static double[] otherLeg(double[] values, int first) {
    double[] swapped = values.clone();
    System.arraycopy(values, first, swapped, first + 3, 3);
    System.arraycopy(values, first + 3, swapped, first, 3);
    return swapped;
  }

  @Test
  void eitherLegMayBeInStanceAnywhereAlongTheFloor() {
    WalkingController controller = new WalkingController(model, setup);
    controller.compute(Leg.LEFT, q, v, torque);
    double[] mirrored = new double[torque.length];
    q[SevenLinkSlip.BASE_X] += 1000;
    assertEquals(
        Status.OK, controller.compute(Leg.RIGHT, otherLeg(q, 3), otherLeg(v, 3), mirrored));
    assertArrayEquals(otherLeg(torque, 0), mirrored, 1e-8);
  }

  static Stream<ControlSettings> everyPath() {
    ControlSettings plain = ControlSettings.of(ControlLaw.COMBINED);
    return Stream.of(
        plain.withCorrection(true),
        plain.withLaw(ControlLaw.SLIP_OFF).withForceSource(ForceSource.SENSOR),
        plain.withRate(1000).withForceSource(ForceSource.OBSERVER),
        plain
            .withForceSource(ForceSource.RATIO)
            .withFloorSource(FloorSource.ESTIMATED)
            .withSlipScaling(true));
  }

  @ParameterizedTest(name = "settings {index}")
  @MethodSource("everyPath")
  void ticksWithLegSwitchesAllocateNothing(ControlSettings settings) {
    WalkingController controller = new WalkingController(model, setup.withControl(settings));
    controller.warmUp();
    double[][] states = {q, v, otherLeg(q, 3), otherLeg(v, 3)};
    double[] force = {-90, 400, 1};
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int ticks = settings.correction() ? 1_000_000 : 30_000;
    int failures = 0;
    long least = Long.MAX_VALUE;
    // The JVM itself allocates a little when it compiles, so the better round counts.
    for (int round = 0; round < 3 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int tick = 0; tick < ticks; tick++) {
        int leg = tick / 20 % 2;
        controller.queueGait(setup.gait());
        controller.measureForce(force);
        failures +=
            controller.compute(
                        leg == 0 ? Leg.LEFT : Leg.RIGHT,
                        states[2 * leg],
                        states[2 * leg + 1],
                        torque)
                    == Status.OK
                ? 0
                : 1;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
    assertEquals(0, failures);
  }

  @Test
  void warmingUpChangesNoResult() {
    Setup corrected =
        Walks.under(
            setup, control -> control.withCorrection(true).withFloorSource(FloorSource.ESTIMATED));
    WalkingController warm = new WalkingController(model, corrected);
    warm.warmUp();
    warm.compute(Leg.LEFT, q, v, torque);
    double[] cold = new double[torque.length];
    new WalkingController(model, corrected).compute(Leg.LEFT, q, v, cold);
    assertArrayEquals(cold, torque);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e200})
  void aBadStateGivesAStatusAndLeavesTheTorquesAlone(double bad) {
    Arrays.fill(torque, 7);
    WalkingController controller =
        new WalkingController(model, Walks.under(setup, control -> control.withCorrection(true)));
    double[] spoilt = v.clone();
    spoilt[SevenLinkSlip.LEFT_KNEE] = bad;
    assertEquals(Status.NOT_FINITE, controller.compute(Leg.LEFT, q, spoilt, torque));
    assertArrayEquals(new double[] {7, 7, 7, 7, 7, 7}, torque);
    assertEquals(Status.OK, controller.compute(Leg.LEFT, q, v, torque));
  }

  @Test
  void aSingularMatrixGivesAStatus(@TempDir Path folder) throws IOException {
    String text = Files.readString(Path.of("src/main/gaitsmith/three-link.yaml"));
    String mirror = "left_leg.pitch + right_leg.pitch";
    CompiledModel bent =
        Walks.compile(folder, text.replace(mirror, "base_pitch - pi / 6 + sin(" + mirror + ")"));
    // Where the legs' angles add up to π/2, both outputs move with the torso alone.
    double[] pose = bent.setup().orElseThrow().start().orElseThrow().q();
    pose[ThreeLink.RIGHT_HIP] += Math.PI / 2;
    State start = new State(pose, new double[pose.length]);
    Setup numbers = bent.setup().orElseThrow().withStart(start);
    Status status =
        new WalkingController(bent.walker(), numbers)
            .compute(Leg.LEFT, start.q(), start.v(), new double[2]);
    assertEquals(Status.SINGULAR, status);
    assertEquals(Outcome.SINGULAR_CONTROL, new Simulator(bent.walker(), numbers).walk(1).outcome());
  }

  @Test
  void torquesAreCutToTheirLimits() {
    assertEquals(
        Status.SATURATED,
        new WalkingController(model, setup.withTorqueLimit("left_hip", 0.5))
            .compute(Leg.LEFT, q, v, torque));
    assertEquals(0.5, Math.abs(torque[0]));
  }

  @Test
  void aSetupThatDoesNotFitIsRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> new WalkingController(model, FiveLinkSlip.setup()));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            new WalkingController(
                model, Walks.under(setup, control -> control.withLaw(ControlLaw.CLASSICAL))));
    assertThrows(
        IllegalArgumentException.class,
        () -> new WalkingController(model, setup).queueGait(Gait.none()));
  }

  @Test
  void theSlipLawAloneIsProposition1() {
    WalkingController controller =
        new WalkingController(
            model, Walks.under(setup, control -> control.withLaw(ControlLaw.SLIP_ONLY)));
    v[SevenLinkSlip.BASE_X] += 0.02;
    controller.compute(Leg.LEFT, q, v, torque);
    double[] force = new double[3];
    controller.expectedForce(force);
    StanceTerms terms = controller.terms();
    int row = model.layout().slipRow();
    double gamma =
        terms.rowAcceleration(row, new double[torque.length], force) - terms.slipLawRate();
    double[] ms =
        IntStream.range(0, torque.length).mapToDouble(j -> terms.byInput(row, j)).toArray();
    double scale = (-gamma - 40 * controller.slipError()) / Arrays.stream(ms).map(x -> x * x).sum();
    assertArrayEquals(Arrays.stream(ms).map(x -> x * scale).toArray(), torque, 1e-9);
  }

  @Test
  void aCurveRunsOnPastItsEnd() {
    Gait gait = ThreeLink.setup().gait().withCurve("torso", Bezier.of(0, 0, 1, 1));
    double[] values = new double[6];
    new Curves(new ThreeLink(), new Gait(0, 1, gait.curves())).evaluate(1.1, values);
    assertArrayEquals(new double[] {0.968, -0.66, -7.2, 0, 0, 0}, values, 1e-14);
    assertEquals(0.968, gait.curve("torso").value(1.1), 1e-14);
  }

  @Test
  void bendingChangesTheFirstTwoCoefficientsAlone() {
    Bezier before = Bezier.of(0.3, -0.2, 0.5, 0.1, 0.9, 0.4);
    Curves curves =
        new Curves(new ThreeLink(), new Gait(1, 3, Map.of("torso", before, "mirror", before)));
    // At s = 0 the value is α₀, and the slope in θ is 5 (α₁ − α₀) / 2.
    curves.bend(0, 1, 0.1, 0.5);
    double[] values = new double[6];
    for (double s = 0; s < 1.2; s += 0.1) {
      curves.evaluate(1 + 2 * s, values);
      assertEquals(Bezier.of(0.4, 0.1, 0.5, 0.1, 0.9, 0.4).value(s), values[0], 1e-13);
    }
  }
}
