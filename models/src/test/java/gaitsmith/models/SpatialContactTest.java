package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The 3D simulator against closed forms: a block on four corners, with a light rotor inside. */
class SpatialContactTest {
  private static final double G = 9.81;
  private static final double MASS = 2;
  private static final double HEIGHT = 0.2;
  private static final double HALF = 0.1;
  private static final double ROTOR = 1e-5;

  /** About any axis through the centre of mass, with the rotor. */
  private static final double INERTIA = 0.03;

  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int PITCH = 4;
  private static final int SPIN = 6;

  @SuppressWarnings("NullAway.Init")
  private static WholeBodyModel block;

  private final RobotState start = new RobotState(block);
  private final List<double[]> positions = new ArrayList<>();
  private final List<double[]> velocities = new ArrayList<>();
  private final List<Double> loads = new ArrayList<>();
  private SpatialSetup setup = new SpatialSetup("block", edge(HALF), edge(-HALF), HEIGHT, G);
  private double torque;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    String text =
        """
        format: 1
        base: floating
        links:
          block: {mass: 1.99, com: [0, 0, 0.2], inertia: 0.02999}
          rotor: {parent: block, joint: spin, axis: z, at: [0, 0, 0.2], mass: 0.01, inertia: 0.00001}
        actuated: [spin]
        frames: [block, rotor]
        """;
    Path file = Files.writeString(folder.resolve("block.yaml"), text);
    block = (WholeBodyModel) RobotDescription.read(file).compile();
  }

  private static Sole edge(double y) {
    return new Sole("block", 0, List.of(new Sole.Point(HALF, y), new Sole.Point(-HALF, y)));
  }

  private static Scenario on(double mu, double seconds) {
    return Scenario.of(Command.stand(seconds))
        .withFloor(new CoulombFloor(mu, mu))
        .withControlRate(1000);
  }

  private static Scenario pushed(Scenario scenario, String coordinate, double force) {
    return scenario.withSettings(
        SimulationSettings.defaults().withPushes(List.of(new Push(0, 10, coordinate, force))));
  }

  private SpatialResult run(Scenario scenario) {
    positions.clear();
    velocities.clear();
    loads.clear();
    Controller constant =
        new Controller() {
          @Override
          public Status compute(Measurement measurement, double[] torques) {
            torques[0] = torque;
            return Status.OK;
          }

          @Override
          public void reset() {}
        };
    return new SpatialSimulator(block, setup)
        .run(
            constant,
            start,
            scenario,
            tick -> {
              positions.add(tick.state().q.clone());
              velocities.add(tick.state().v.clone());
              loads.add(tick.foot(Leg.LEFT).load() + tick.foot(Leg.RIGHT).load());
            });
  }

  private static <T> T last(List<T> values) {
    return values.get(values.size() - 1);
  }

  @Test
  void slidesStraightToRestInAnyDirectionWithoutLifting() {
    for (double angle : new double[] {0, 0.4, Math.PI / 4, 2}) {
      start.setVelocity(Math.cos(angle), Math.sin(angle), 0);
      SpatialResult result = run(on(0.2, 0.7));
      // v² / 2μg, less the v Δt / 2 that a first-order step loses.
      double distance = 1 / (2 * 0.2 * G) - 0.0005;
      assertEquals(distance * Math.cos(angle), last(positions)[X], 1e-5);
      assertEquals(distance * Math.sin(angle), last(positions)[Y], 1e-5);
      assertEquals(0, Math.hypot(last(velocities)[X], last(velocities)[Y]), 1e-6);
      assertTrue(positions.stream().allMatch(q -> Math.abs(q[Z]) < 1e-8));
      assertEquals(MASS * G, loads.get(200), 1e-2);
      assertEquals(0, result.steps().size());
    }
  }

  @Test
  void spinsDownAtTheRateOfFourRubbingCorners() {
    start.setAngularVelocity(0, 0, 10);
    run(on(0.3, 0.5));
    double slowing = 0.3 * MASS * G * Math.hypot(HALF, HALF) / (INERTIA - ROTOR);
    assertEquals(10 - 0.2 * slowing, velocities.get(200)[5], 1e-4);
    assertEquals(0, last(velocities)[5], 1e-5);
  }

  @Test
  void sticksUpToStaticFrictionAndThenSlidesWithKinetic() {
    Scenario floor = on(1, 0.5).withFloor(new CoulombFloor(0.3, 0.2));
    assertEquals(0, run(pushed(floor, "base_y", 0.299 * MASS * G)).slid(), 1e-7);
    assertEquals(0, last(positions)[Y], 1e-7);
    SpatialResult sliding = run(pushed(floor, "base_y", 0.31 * MASS * G));
    assertEquals(0.11 * G * 0.1, velocities.get(400)[Y] - velocities.get(300)[Y], 1e-5);
    assertTrue(sliding.slid() > 0.1);
  }

  @Test
  void holdsOnASlopeOrSlidesDownIt() {
    start.q[PITCH] = 0.2;
    run(on(Math.tan(0.2) + 0.001, 0.3).withSlope(0.2));
    assertEquals(0, last(positions)[X], 1e-6);
    run(on(0.1, 0.3).withSlope(0.2));
    double speed = 0.2 * G * (Math.sin(0.2) - 0.1 * Math.cos(0.2));
    assertEquals(speed * Math.cos(0.2), velocities.get(200)[X], 1e-5);
    assertEquals(-speed * Math.sin(0.2), velocities.get(200)[Z], 1e-5);
  }

  @Test
  void tipsAboutAnEdgeOnceThePushOutweighsIt() {
    double tipping = MASS * G * HALF / HEIGHT;
    run(pushed(on(1, 0.3), "base_x", 0.99 * tipping));
    assertEquals(0, last(positions)[PITCH], 1e-6);
    SpatialResult result = run(pushed(on(1, 2), "base_x", 1.2 * tipping));
    double aboutEdge = INERTIA + MASS * (HALF * HALF + HEIGHT * HEIGHT);
    assertEquals(0.2 * tipping * HEIGHT / aboutEdge * 0.002, velocities.get(2)[PITCH], 1e-5);
    assertEquals(Outcome.FELL, result.outcome());
  }

  /** Housner's rocking block: angular momentum about the edge that lands is kept. */
  @Test
  void rocksWithTheEnergyThatAPlasticImpactLeaves() {
    start.q[PITCH] = 0.2;
    run(on(2, 0.4).withControlRate(1e4));
    double aboutEdge = INERTIA + MASS * (HALF * HALF + HEIGHT * HEIGHT);
    double kept = 1 - 2 * MASS * HALF * HALF / aboutEdge;
    double farthest = -positions.stream().mapToDouble(q -> q[PITCH]).min().orElseThrow();
    assertEquals(kept * kept, rise(farthest) / rise(0.2), 2e-3);
  }

  private static double rise(double tilt) {
    return HEIGHT * Math.cos(tilt) + HALF * Math.sin(tilt) - HEIGHT;
  }

  @Test
  void landsFlatWithoutABounceAndLosesMuTimesItsFallOfSpeed() {
    start.setPosition(0, 0, 0.05);
    start.setVelocity(1, 0, 0);
    run(on(0.2, 0.2));
    // The floor's whole normal impulse is m g t, whenever the impact came.
    assertEquals(1 - 0.2 * G * 0.15, velocities.get(150)[X], 1e-5);
    assertTrue(positions.stream().skip(102).allMatch(q -> Math.abs(q[Z]) < 1e-8));
  }

  /** The step's edge is under the sole, some way ahead of the centre of mass or behind it. */
  @Test
  void restsOnAStepWhileItsWeightIsOverItAndOtherwiseTipsAboutTheEdge() {
    start.setPosition(0, 0, 0.1);
    run(on(1, 0.3).withRelief(Relief.kerb(-1, 1.01, 0.1)));
    assertEquals(0, last(positions)[PITCH], 1e-6);
    assertEquals(MASS * G, last(loads), 1e-2);
    run(on(1, 0.3).withRelief(Relief.kerb(-1, 0.97, 0.1)));
    double aboutEdge = INERTIA + MASS * (0.03 * 0.03 + HEIGHT * HEIGHT);
    assertEquals(MASS * G * 0.03 / aboutEdge * 0.002, velocities.get(2)[PITCH], 1e-5);
  }

  @Test
  void aStepsSideStopsASoleThatSlidesIntoIt() {
    run(pushed(on(0.01, 1.5).withRelief(Relief.kerb(HALF + 0.001, 1, 0.05)), "base_x", 1));
    assertEquals(0.001, last(positions)[X], 1e-5);
    assertEquals(0, last(velocities)[X], 1e-5);
  }

  @Test
  void slidesDownARampOrAHeightMapOfItAsDownASlope() {
    double[][] heights = new double[100][40];
    for (int i = 0; i < heights.length; i++) {
      Arrays.fill(heights[i], Math.tan(0.2) * 0.02 * (i + 0.5));
    }
    for (Relief relief : List.of(Relief.ramp(-1, 2, 0.2), Relief.grid(-1, 0.02, heights))) {
      start.q[PITCH] = -0.2;
      run(on(0.1, 0.3).withRelief(relief));
      double speed = 0.2 * G * (Math.sin(0.2) - 0.1 * Math.cos(0.2));
      assertEquals(-speed * Math.cos(0.2), velocities.get(200)[X], 1e-5);
    }
  }

  @Test
  void aSphereEndsUpRollingAtTheSpeedThatKeepsItsAngularMomentum() {
    Sole ball = new Sole("block", HEIGHT, List.of(new Sole.Point(0, 0)));
    setup = new SpatialSetup("block", ball, ball, HEIGHT, G);
    start.setVelocity(0.5, 0, 0);
    run(on(0.3, 0.2));
    double rolling = 0.5 / (1 + INERTIA / (MASS * HEIGHT * HEIGHT));
    assertEquals(rolling / HEIGHT, last(velocities)[PITCH], 2e-3);
  }

  @Test
  void iceUnderOneEdgeHalvesTheBrakingAndTurnsIt() {
    start.setVelocity(1, 0, 0);
    run(
        on(0.2, 0.01)
            .withRegion(new Region(Region.EVERYWHERE, new Range(0, 1), new CoulombFloor(1e-9, 0))));
    double braking = 0.2 * MASS * G / 2;
    assertEquals(1 - 0.001 * braking / MASS, velocities.get(1)[X], 1e-6);
    assertEquals(-0.001 * braking * HALF / (INERTIA - ROTOR), velocities.get(1)[5], 1e-5);
  }

  @Test
  void aPayloadAddsItsWeightAndItsInertia() {
    run(pushed(on(0.1, 0.2).withPayload(1), "base_x", 6));
    assertEquals(3 * G, last(loads), 1e-2);
    assertEquals(0.1 * (6.0 / 3 - 0.1 * G), velocities.get(100)[X], 1e-5);
  }

  @Test
  void aLightJointKeepsItsDampingFrictionStopsAndTorqueLimit() {
    // Δt b / I is 100: explicit damping would explode.
    setup =
        setup
            .withJoint("spin", new JointSettings(0, new Range(-0.02, 0.03), 100, 1, 0.1))
            .withTorqueLimit("spin", 0.3);
    torque = 0.099;
    run(on(1, 0.1));
    assertEquals(0, last(positions)[SPIN], 1e-7);
    torque = 5;
    SpatialResult result = run(on(1, 0.3));
    assertEquals((0.3 - 0.1) / 1, velocities.get(50)[SPIN], 1e-5);
    assertEquals(0.03, last(positions)[SPIN], 1e-7);
    assertEquals(new SpatialResult.Peak("spin", 0.3, 0), result.peakTorque());
    torque = -5;
    run(on(1, 0.3));
    assertEquals(-0.02, last(positions)[SPIN], 1e-7);
  }
}
