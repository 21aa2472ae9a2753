package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.CompiledModel;
import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Friction, impacts and events, on cases with known answers. */
class ContactTest {
  private static final double G = 9.81;

  /** A block of 1 kg, whose "step" never ends. */
  private static final String BLOCK =
      """
      format: 1
      parameters: {pull: {value: 0, tunable: true}, spring: {value: 0, tunable: true}}
      links: {block: {mass: 1}}
      lock: {base_pitch: 0}
      forces: {base_x: pull - spring * base_x}
      feet: {stance: block, swing: block}
      touchdown: {guard: 1}
      gait: {start: {v: {base_x: 1}}}
      floor: {law: coulomb, mu: 0.5}
      """;

  private record Moment(double time, double x, double v, ContactMode mode) {}

  @TempDir Path folder;

  private List<Moment> slide(
      Map<String, Double> parameters, UnaryOperator<Setup> change, Push... pushes) {
    CompiledModel block = Walks.compile(folder, BLOCK);
    parameters.forEach(block.walker()::setParameter);
    SimulationSettings settings =
        SimulationSettings.defaults()
            .withTolerance(1e-11)
            .withStepTimeLimit(1)
            .withPushes(List.of(pushes));
    return Walks.record(
        new Simulator(block.walker(), change.apply(block.setup().orElseThrow()), settings),
        1,
        sample -> new Moment(sample.time(), sample.q()[0], sample.v()[0], sample.contactMode()));
  }

  private static List<Moment> changes(List<Moment> moments) {
    return IntStream.range(1, moments.size())
        .filter(i -> moments.get(i).mode() != moments.get(i - 1).mode())
        .mapToObj(moments::get)
        .toList();
  }

  private static Moment last(List<Moment> moments) {
    return moments.get(moments.size() - 1);
  }

  @Test
  void aSlidingBlockStopsAndStays() {
    List<Moment> moments = slide(Map.of(), setup -> setup);
    assertEquals(1, changes(moments).size());
    assertEquals(0.2038736, changes(moments).get(0).time(), 1e-7);
    assertEquals(ContactMode.STUCK, last(moments).mode());
    assertArrayEquals(
        new double[] {1, 0.1019368, 0},
        new double[] {last(moments).time(), last(moments).x(), last(moments).v()},
        1e-7);
  }

  @Test
  void aPulledBlockReversesOnceWithoutChatter() {
    List<Moment> moments = slide(Map.of("pull", -10.0), setup -> setup);
    assertEquals(
        List.of(ContactMode.SLIDING_BACKWARD),
        changes(moments).stream().map(Moment::mode).toList());
    assertEquals(0.0670916, changes(moments).get(0).time(), 1e-7);
    assertEquals(-5.095, last(moments).v() / (1 - changes(moments).get(0).time()), 1e-9);
  }

  @Test
  void staticFrictionHoldsWhatKineticFrictionWouldNot() {
    UnaryOperator<Setup> atRest =
        setup ->
            Walks.on(setup, new CoulombFloor(0.5, 0.3))
                .withStart(new State(new double[2], new double[2]));
    assertEquals(0, last(slide(Map.of("pull", 4.0), atRest)).x(), 1e-12);
    List<Moment> pushed = slide(Map.of("pull", 4.0), atRest, new Push(0.25, 0.25, "base_x", 1));
    assertEquals(0.25, changes(pushed).get(0).time(), 1e-12);
    assertEquals(0.25 + 0.75 * (4 - 0.3 * G), last(pushed).v(), 1e-9);
  }

  @Test
  void aBlockOnASpringLosesAFixedAmplitudeEachSwing() {
    // With ω = 20, each half swing takes π/ω and loses 2 μ g / ω², until the spring cannot move it.
    double rest = 0.5 * G / 400;
    double firstTime = Math.atan2(1.0 / 20, rest) / 20;
    double firstPeak = Math.hypot(1.0 / 20, rest) - rest;
    List<Moment> changes = changes(slide(Map.of("spring", 400.0), setup -> setup));
    assertEquals(3, changes.size());
    for (int i = 0; i < changes.size(); i++) {
      assertEquals(firstTime + i * Math.PI / 20, changes.get(i).time(), 1e-8);
      assertEquals(Math.pow(-1, i) * (firstPeak - 2 * i * rest), changes.get(i).x(), 1e-8);
    }
  }

  @Test
  void anAppsOwnFloorOnASlopeReachesItsTerminalSpeed() {
    Floor viscous =
        new Floor() {
          @Override
          public double friction(double speed) {
            return 4 * speed;
          }

          @Override
          public double staticFriction() {
            return 0;
          }
        };
    assertEquals(
        Math.tan(0.3) / 4,
        last(slide(Map.of(), setup -> setup.withTerrain(new Terrain(viscous, 0.3, List.of())))).v(),
        1e-9);
  }

  @Test
  void aFallingRodBreaksLooseWhereItsForceLeavesTheCone() {
    List<double[]> sliding = new ArrayList<>();
    rod(0.2, 0.05, 0)
        .walk(
            1,
            sample ->
                sliding.add(
                    sample.contactMode() == ContactMode.STUCK ? new double[0] : sample.q()));
    double angle = sliding.stream().filter(q -> q.length > 0).findFirst().orElseThrow()[2];
    // A pivoted rod of length 2 has θ̈ = ¾ g sin θ and θ̇² = 1.5 g (cos θ₀ − cos θ).
    double spin = 1.5 * (Math.cos(0.05) - Math.cos(angle));
    double tangent = Math.sin(angle) * (0.75 * Math.cos(angle) - spin);
    double normal = 1 - 0.75 * Math.sin(angle) * Math.sin(angle) - spin * Math.cos(angle);
    assertEquals(0.2, tangent / normal, 1e-8);
  }

  @Test
  void painlevesParadoxIsNamed() {
    // A rod that slides tip first has no consistent motion at this angle once μ exceeds 4/3.
    assertEquals(Outcome.CONTACT_INCONSISTENT, rod(1.4, -0.46, 1).walk(1).outcome());
    assertNotEquals(0, rod(1.3, -0.46, 1).walk(1).time());
  }

  private Simulator rod(double mu, double angle, double speed) {
    CompiledModel rod =
        Walks.compile(
            folder,
            "format: 1\nlinks: {rod: {mass: 1, com: [0, 0, 1], inertia: 1/3}}\nfeet: {stance: rod, swing: rod}\ntouchdown: {guard: 1}");
    State start = new State(new double[] {0, 0, angle}, new double[] {speed, 0, 0});
    return new Simulator(
        rod.walker(),
        Walks.on(rod.setup().orElseThrow(), new CoulombFloor(mu, mu)).withStart(start));
  }

  static Stream<Floor> floors() {
    return Stream.of(new NoSlipFloor(), new CoulombFloor(0.4, 0.2), new SmoothFloor(0.3, 0.1));
  }

  @ParameterizedTest
  @MethodSource("floors")
  void anImpactKeepsAngularMomentumAboutTheFootAndGainsNoEnergy(Floor floor) {
    WalkingModel model = new FiveLinkSlip();
    Simulator simulator = new Simulator(model, Walks.on(FiveLinkSlip.setup(), floor));
    State nominal = new Simulator(model, FiveLinkSlip.setup()).walk(1).steps().get(0).preImpact();
    Random random = new Random(3);
    for (int trial = 0; trial < 30; trial++) {
      State before =
          new State(
              nominal.q(),
              Arrays.stream(nominal.v()).map(rate -> rate * random.nextDouble(0.7, 1.3)).toArray());
      State after = simulator.impact(before).orElseThrow();
      assertEquals(
          momentumAbout(model, "right_foot", before),
          momentumAbout(model, "left_foot", after),
          1e-10);
      assertTrue(kineticEnergy(model, after) <= kineticEnergy(model, before));
    }
  }

  /** The base's generalised momenta are the linear momentum and the angular one about the hip. */
  private static double momentumAbout(WalkingModel model, String foot, State state) {
    double[] q = state.q();
    DMatrixRMaj mass = new DMatrixRMaj(q.length, q.length);
    model.massMatrix(q, mass.data);
    double[] p = CommonOps_DDRM.mult(mass, new DMatrixRMaj(state.v()), null).data;
    double[] at = new double[3];
    model.frame(foot).position(q, at);
    return p[2] + (q[1] - at[2]) * p[0] - (q[0] - at[0]) * p[1];
  }

  private static double kineticEnergy(WalkingModel model, State state) {
    double[] energy = new double[2];
    model.energy(state.q(), state.v(), energy);
    return energy[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {8e-3, 1e-3, 2e-5})
  void aGuardThatIsBelowZeroBrieflyIsLocated(double seconds) {
    // The block glides at 1 m/s, so the dip is as many metres wide as it lasts seconds.
    String dip =
        BLOCK
            .replace("pull: {", "width: {value: 0.01, tunable: true}, pull: {")
            .replace("guard: 1", "guard: (base_x - 0.4) * (base_x - 0.4 - width)")
            .replace("law: coulomb, mu: 0.5", "law: coulomb, mu: 0.1, kinetic: 0");
    CompiledModel block = Walks.compile(folder, dip);
    block.walker().setParameter("width", seconds);
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double speed = random.nextDouble(1, 1.2);
      Setup setup =
          block.setup().orElseThrow().withStart(new State(new double[2], new double[] {speed, 0}));
      assertEquals(0.4 / speed, new Simulator(block.walker(), setup).walk(1).time(), 1e-9);
    }
  }

  @Test
  void aBriefBreakawayIsLocated() {
    // A Coulomb floor cannot hold a foot outside its cone, so that would be an event missed.
    Setup icy = Walks.on(FiveLinkSlip.setup(), new CoulombFloor(0.15, 0.15));
    WalkResult result = new Simulator(new FiveLinkSlip(), icy).walk(2);
    assertTrue(result.completed());
    assertFalse(Walks.causes(result).contains(Violation.Cause.FRICTION));
  }

  @Test
  void aFlatFootThatCannotPitchLandsOnItsOtherRows() {
    CompiledModel block =
        Walks.compile(folder, BLOCK.replace("swing: block}", "swing: block, heel: 0.1, toe: 0.1}"));
    State falling = new State(new double[2], new double[] {1, -1});
    State after =
        new Simulator(block.walker(), block.setup().orElseThrow()).impact(falling).orElseThrow();
    // The normal impulse is 1 N·s, and friction takes μ times that.
    assertArrayEquals(new double[] {0.5, 0}, after.v(), 1e-12);
  }

  @Test
  void aGuardThatIsZeroAtTheStartDoesNotFireAgain() {
    CompiledModel swing =
        Walks.compile(
            folder,
            BLOCK
                .replace("guard: 1", "guard: -sin(10 * base_x)")
                .replace("law: coulomb, mu: 0.5", "law: coulomb, mu: 0.1, kinetic: 0"));
    List<Step> steps = new Simulator(swing.walker(), swing.setup().orElseThrow()).walk(2).steps();
    assertArrayEquals(
        new double[] {Math.PI / 5, Math.PI / 5},
        steps.stream().mapToDouble(Step::time).toArray(),
        1e-9);
  }
}
