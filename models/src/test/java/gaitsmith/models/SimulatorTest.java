package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.Violation.Cause;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Stability;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed-loop behaviour: the error dynamics, admissibility, sampling and adaptation. */
class SimulatorTest {
  private static final WalkingModel SEVEN = new SevenLinkSlip();
  private static final WalkingModel FIVE = new FiveLinkSlip();

  /** The bundled start state, with the swing knee moved and everything sped up along the floor. */
  private static Setup offTheManifold(WalkingModel model, Setup setup) {
    double[] q = setup.start().orElseThrow().q();
    double[] v = setup.start().orElseThrow().v();
    q[model.coordinates().indexOf("right_knee")] += 0.05;
    v[0] += 0.03;
    return setup.withStart(new State(q, v));
  }

  @ParameterizedTest
  @ValueSource(strings = {"five-link-slip", "seven-link-slip"})
  void errorsDecayAsTheirLinearEquationsSay(String name) {
    WalkingModel model = Walks.model(name);
    Setup setup =
        Walks.under(
            offTheManifold(model, Walks.setup(name)),
            control -> control.withSlipGain(25).withOutputLaw(new LinearLaw(300, 40)));
    record Errors(double time, double eta, double[] y, double[] rate) {}
    List<Errors> run =
        Walks.record(
            new Simulator(model, setup, SimulationSettings.defaults().withTolerance(1e-10)),
            1,
            sample ->
                new Errors(
                    sample.time(), sample.slipError(), sample.outputs(), sample.outputRates()));
    Errors first = run.get(0);
    assertTrue(
        Math.abs(first.eta()) > 0.02 && Vectors.maxAbs(first.y()) > 0.04 && run.size() > 100);
    for (Errors now : run) {
      assertEquals(first.eta() * Math.exp(-25 * now.time()), now.eta(), 1e-7);
      for (int i = 0; i < first.y().length; i++) {
        // s² + 40 s + 300 has its roots at −10 and −30.
        double slow = (30 * first.y()[i] + first.rate()[i]) / 20;
        assertEquals(
            slow * Math.exp(-10 * now.time()) + (first.y()[i] - slow) * Math.exp(-30 * now.time()),
            now.y()[i],
            1e-7);
      }
    }
  }

  @Test
  void aCompassWalkerStartedBackwardsFallsPromptly() {
    State start = Compass.setup().start().orElseThrow();
    State backwards = new State(start.q(), Arrays.stream(start.v()).map(rate -> -rate).toArray());
    WalkResult result = new Simulator(new Compass(), Compass.setup().withStart(backwards)).walk(10);
    assertEquals(Outcome.FELL, result.outcome());
    assertTrue(result.time() < 1 && result.steps().isEmpty() && !result.admissible());
  }

  @Test
  @Timeout(120)
  void everyRunFromAWildStateEnds() {
    Random random = new Random(11);
    List<Floor> floors =
        List.of(new NoSlipFloor(), new CoulombFloor(0.4, 0.3), new SmoothFloor(0.1, 0.01));
    Set<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
    for (int trial = 0; trial < 24; trial++) {
      String name = trial % 2 == 0 ? "five-link-slip" : "seven-link-slip";
      double[] x =
          Arrays.stream(Walks.setup(name).start().orElseThrow().stacked())
              .map(value -> value + random.nextGaussian() / 2)
              .toArray();
      WalkResult result =
          new Simulator(
                  Walks.model(name),
                  Walks.on(Walks.setup(name), floors.get(trial % 3)).withStart(State.unstack(x)))
              .walk(3);
      assertFalse(result.admissible());
      outcomes.add(result.outcome());
    }
    assertTrue(outcomes.size() > 1, outcomes.toString());
  }

  static Stream<Arguments> inadmissible() {
    Setup setup = SevenLinkSlip.setup();
    Gait gait = setup.gait();
    UnaryOperator<SimulationSettings> calm = settings -> settings;
    Function<Push, UnaryOperator<SimulationSettings>> pushed =
        push -> settings -> settings.withPushes(List.of(push));
    return Stream.of(
        Arguments.of(Cause.TORQUE_LIMIT, setup.withTorqueLimit("left_hip", 15), calm),
        Arguments.of(
            Cause.JOINT_LIMIT, setup.withJointLimit("right_knee", new Range(0, 0.45)), calm),
        Arguments.of(Cause.FRICTION, Walks.on(setup, new NoSlipFloor(0.1)), calm),
        Arguments.of(
            Cause.CLEARANCE,
            setup.withGait(gait.withCurve("swing_foot", Bezier.of(0, 0.1, 1, 1, 0, 0))),
            calm),
        Arguments.of(Cause.NORMAL_FORCE, setup, pushed.apply(new Push(0.1, 0.02, "base_z", 2000))),
        Arguments.of(
            Cause.CENTRE_OF_PRESSURE, setup, pushed.apply(new Push(0.1, 0.4, "base_x", -100))),
        Arguments.of(Cause.PHASE, setup, pushed.apply(new Push(0.1, 0.4, "base_x", -300))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("inadmissible")
  void eachConditionIsMonitored(
      Cause cause, Setup setup, UnaryOperator<SimulationSettings> settings) {
    WalkResult result =
        new Simulator(SEVEN, setup, settings.apply(SimulationSettings.defaults())).walk(2);
    assertTrue(Walks.causes(result).contains(cause), result.violations().toString());
    assertFalse(result.admissible());
    assertTrue(
        result.violations().stream()
            .allMatch(
                violation -> violation.step() >= 1 && violation.time() <= result.time() + 1e-9));
  }

  @Test
  void anOldFootThatSinksIsReported() {
    State nominal = new Simulator(FIVE, FiveLinkSlip.setup()).walk(1).steps().get(0).preImpact();
    double[] v = nominal.v();
    v[FiveLinkSlip.LEFT_HIP] -= 4;
    WalkResult result =
        new Simulator(FIVE, FiveLinkSlip.setup())
            .walkFromTouchdown(new State(nominal.q(), v), 1, sample -> {});
    assertEquals(
        List.of(0.0),
        result.violations().stream()
            .filter(each -> each.cause() == Cause.LIFT_OFF)
            .map(Violation::time)
            .toList());
  }

  @Test
  void aStuckFootsSpareInputAimsTheGroundForce() {
    Setup rough = Walks.on(SevenLinkSlip.setup(), new CoulombFloor(0.9, 0.8));
    State touchdown =
        new Simulator(SEVEN, SevenLinkSlip.setup()).walk(1).steps().get(0).preImpact();
    WalkResult result =
        new Simulator(SEVEN, rough)
            .walkFromTouchdown(
                touchdown,
                10,
                sample -> {
                  double[] force = sample.contactForce();

                  assertEquals(ContactMode.STUCK, sample.contactMode());
                  assertEquals(
                      -0.3 * Math.tanh(rough.gait().curve("slip").value(sample.progress()) / 0.1),
                      force[0] / force[1],
                      1e-9);
                });
    assertTrue(result.admissible());
  }

  private static Setup overPatches(UnaryOperator<ControlSettings> control) {
    double[][] floors = {{0.30, 0.10}, {0.25, 0.10}, {0.30, 0.15}, {0.30, 0.10}, {0.22, 0.10}};
    List<Patch> patches =
        IntStream.range(0, 5)
            .mapToObj(i -> Patch.fromStep(1 + 10 * i, new SmoothFloor(floors[i][0], floors[i][1])))
            .toList();
    return Walks.under(
        SevenLinkSlip.setup().withTerrain(new Terrain(patches.get(0).floor(), 0, patches)),
        control);
  }

  private static double[] timesAtPatchEnds(WalkResult result) {
    return result.steps().stream()
        .filter(step -> step.number() % 10 == 0)
        .mapToDouble(Step::time)
        .toArray();
  }

  /** The figures are from the independent CasADi model, which was told the floor. */
  @Test
  void patchesGiveTheIndependentStepTimes() {
    WalkResult fixed = new Simulator(SEVEN, overPatches(control -> control)).walk(50);
    assertArrayEquals(
        new double[] {0.697, 0.797, 0.907, 0.698, 0.845}, timesAtPatchEnds(fixed), 6e-4);
    assertEquals(-0.092, fixed.indicators().rearmostPressure(), 1e-3);
    assertEquals(0.112, fixed.indicators().foremostPressure(), 1e-3);
    WalkResult scaled =
        new Simulator(SEVEN, overPatches(control -> control.withSlipScaling(true))).walk(50);
    assertArrayEquals(
        new double[] {0.697, 0.707, 0.685, 0.697, 0.691}, timesAtPatchEnds(scaled), 6e-4);
  }

  @Test
  void theAdaptiveLawFindsEachPatchWithoutBeingTold() {
    Setup adaptive =
        overPatches(
            control ->
                control
                    .withSlipScaling(true)
                    .withFloorSource(FloorSource.ESTIMATED)
                    .withForceSource(ForceSource.RATIO));
    WalkResult result = new Simulator(SEVEN, adaptive).walk(50);
    assertTrue(result.admissible(), result.violations().toString());
    for (Step step : result.steps()) {
      for (double speed : new double[] {0.01, 0.15}) {
        assertEquals(
            1, step.believedFloor().friction(speed) / step.patch().floor().friction(speed), 0.01);
      }
    }
  }

  @Test
  void aPatchByPositionStartsWithTheFirstFootOnIt() {
    Floor next = new SmoothFloor(0.28, 0.1);
    Setup setup = SevenLinkSlip.setup();
    Terrain terrain =
        new Terrain(
            setup.terrain().floor(), 0, List.of(new Patch(Patch.Measure.POSITION, 1, next, 0)));
    List<Step> steps = new Simulator(SEVEN, setup.withTerrain(terrain)).walk(5).steps();
    assertEquals(
        List.of(false, false, false, true, true),
        steps.stream().map(step -> step.patch().floor().equals(next)).toList());
  }

  private static WalkResult sampled(
      String name, double rate, ForceSource source, SimulationSettings settings, int steps) {
    return new Simulator(
            Walks.model(name),
            Walks.under(
                Walks.setup(name), control -> control.withRate(rate).withForceSource(source)),
            settings)
        .walk(steps);
  }

  @Test
  void samplingErrsInProportionToItsPeriod() {
    double exact = new Simulator(FIVE, FiveLinkSlip.setup()).walk(1).time();
    DoubleUnaryOperator error =
        rate ->
            sampled("five-link-slip", rate, ForceSource.MODEL, SimulationSettings.defaults(), 1)
                    .time()
                - exact;
    assertEquals(4, error.applyAsDouble(4000) / error.applyAsDouble(16_000), 0.1);
  }

  @Test
  void aDelayedTorqueIsHeldAndArrivesLate() {
    Setup setup = Walks.under(FiveLinkSlip.setup(), control -> control.withRate(100));
    SimulationSettings settings =
        SimulationSettings.defaults().withSampleInterval(0.0025).withDelay(2);
    List<Double> torques =
        Walks.record(new Simulator(FIVE, setup, settings), 1, sample -> sample.torque()[0]);
    // The first torque is in force until the second tick's arrives, at 30 ms.
    assertEquals(1, torques.stream().limit(12).distinct().count());
    assertNotEquals(torques.get(11), torques.get(13));
    assertEquals(torques.get(13), torques.get(15));
  }

  @Test
  void aMeasuredForceWorksOnlyWhereItsLoopGainIsBelowOne() {
    assertTrue(
        new Stability(FIVE, FiveLinkSlip.setup()).analyse().orElseThrow().forceLoopGain() < 0.3);
    assertEquals(
        1.05,
        new Stability(SEVEN, SevenLinkSlip.setup()).analyse().orElseThrow().forceLoopGain(),
        0.02);
    for (ForceSource source : List.of(ForceSource.SENSOR, ForceSource.OBSERVER)) {
      WalkResult five = sampled("five-link-slip", 2000, source, SimulationSettings.defaults(), 8);
      assertTrue(
          five.admissible() && five.indicators().meanAbsSlipError() < 2e-3,
          source + " " + five.indicators());
      assertFalse(
          sampled("seven-link-slip", 2000, source, SimulationSettings.defaults(), 2).admissible());
    }
  }

  @Test
  void noiseFollowsItsSeed() {
    IntToDoubleFunction time =
        seed ->
            sampled(
                    "five-link-slip",
                    500,
                    ForceSource.RATIO,
                    SimulationSettings.defaults().withNoise(new Noise(1e-4, 1e-3, 1, seed)),
                    2)
                .time();
    assertEquals(time.applyAsDouble(1), time.applyAsDouble(1));
    assertNotEquals(time.applyAsDouble(1), time.applyAsDouble(2));
  }

  @Test
  void aPlantThatDiffersLeavesErrorsThatTuningTheControllerRemoves() {
    SimulationSettings heavier =
        SimulationSettings.defaults().withPlantParameters(Map.of("torso_mass", 22.0));
    WalkingModel tuned = SEVEN.copy();
    tuned.setParameter("torso_mass", 22);
    WalkResult mismatched = new Simulator(SEVEN, SevenLinkSlip.setup(), heavier).walk(3);
    WalkResult matched = new Simulator(tuned, SevenLinkSlip.setup(), heavier).walk(3);
    assertEquals(new Simulator(tuned, SevenLinkSlip.setup()).walk(3).time(), matched.time(), 1e-9);
    assertTrue(
        mismatched.indicators().meanAbsSlipError() > 2 * matched.indicators().meanAbsSlipError());
  }

  @Test
  void theSurrogateMeetsThePapersTable() {
    WalkResult controlled = new Simulator(new Surrogate(), Surrogate.setup()).walk(50);
    assertTrue(controlled.admissible() && controlled.indicators().meanAbsSlipError() <= 0.0041);
    assertEquals(1.0106, controlled.indicators().minSlipDecouplingNorm(), 5e-5);
    assertArrayEquals(
        new double[] {0.6, 0.615, 0.63, 0.6, 0.62},
        controlled.steps().stream()
            .filter(step -> step.number() % 10 == 0)
            .mapToDouble(Step::preImpactSpeed)
            .toArray(),
        1e-6);
    WalkResult open =
        new Simulator(
                new Surrogate(),
                Walks.under(Surrogate.setup(), control -> control.withLaw(ControlLaw.SLIP_OFF)))
            .walk(50);
    assertTrue(!open.completed() && open.indicators().meanAbsSlipError() > 0.1);
  }
}
