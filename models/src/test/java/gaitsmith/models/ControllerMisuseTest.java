package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.TorqueLimits;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Violation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The controller under absurd states, bad samples and calls in any order. */
class ControllerMisuseTest {
  private final WalkingModel model = new SevenLinkSlip();
  private final Setup setup = SevenLinkSlip.setup();
  private final double[] q = setup.start().orElseThrow().q();
  private final double[] v = setup.start().orElseThrow().v();
  private final double[] torque = new double[SevenLinkSlip.INPUTS];

  private double[] tick(WalkingController controller, Leg leg) {
    double[][] state = {q.clone(), v.clone()};
    if (leg == Leg.RIGHT) {
      model.swapLegs(q, state[0]);
      model.swapLegs(v, state[1]);
    }
    double[] found = new double[torque.length];
    assertTrue(controller.compute(leg, state[0], state[1], found).hasTorque());
    return found;
  }

  @ParameterizedTest
  @CsvSource({"base_pitch, 1.5708", "left_knee, 6.2832", "right_knee, 6.2832"})
  void anAbsurdTorqueGetsAStatusAndIsNotGiven(String coordinate, double offset) {
    q[model.coordinates().indexOf(coordinate)] += offset;
    assertEquals(
        Status.EXCESSIVE, new WalkingController(model, setup).compute(Leg.LEFT, q, v, torque));
    assertArrayEquals(new double[torque.length], torque);
    Setup unbounded = setup.withoutTorqueCeilings();
    assertEquals(
        Status.OK, new WalkingController(model, unbounded).compute(Leg.LEFT, q, v, torque));
    assertTrue(Vectors.maxAbs(torque) > 2000);
  }

  @Test
  void noPoseNearTheGaitGetsAnAbsurdTorque() {
    WalkingController controller = new WalkingController(model, setup);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      double[] pose = q.clone();
      for (int i = 0; i < pose.length; i++) {
        pose[i] += random.nextDouble(-0.3, 0.3);
      }
      refused += controller.compute(Leg.LEFT, pose, v, torque) == Status.EXCESSIVE ? 1 : 0;
      assertTrue(Vectors.maxAbs(torque) < 1100);
    }
    assertTrue(refused > 0 && refused < 20_000, refused + " were refused");
  }

  @Test
  void theCeilingIsThreeWeightsAtTheCentreOfMass() {
    model.setParameter("torso_mass", 200);
    double[] energy = new double[2];
    model.energy(q, v, energy);
    // The sole is on the floor, so m g h is the potential energy.
    assertEquals(3 * energy[1], new TorqueLimits(model, setup).ceiling(1), 1e-3);
  }

  @Test
  void aWalkThatNeedsAnAbsurdTorqueIsNotAdmissible() {
    // The knee is driven back so hard that its motor's ceiling is passed at once.
    Setup stiff =
        Walks.under(Rabbit.setup(), control -> control.withOutputLaw(new LinearLaw(1e8, 2e4)));
    double[] pose = stiff.start().orElseThrow().q();
    pose[Rabbit.RIGHT_KNEE] += 1e-4;
    State start = new State(pose, stiff.start().orElseThrow().v());
    Setup anyFriction = Walks.on(stiff, new NoSlipFloor()).withStart(start);
    SimulationSettings brief = SimulationSettings.defaults().withStepTimeLimit(1e-3);
    Violation first = new Simulator(new Rabbit(), anyFriction, brief).walk(1).violations().get(0);
    assertEquals(Violation.Cause.TORQUE_LIMIT, first.cause(), first.detail());
  }

  @ParameterizedTest
  @CsvSource({
    "right_knee, 30, false",
    "left_knee, 30, true",
    "right_knee, 2, false",
    "base_x, 0.5, true"
  })
  void aCorrectionFromOneBadSampleIsMadeAgain(String coordinate, double rate, boolean limited) {
    Setup corrected = Walks.under(setup, control -> control.withCorrection(true));
    for (String actuator : limited ? model.actuators() : List.<String>of()) {
      corrected = corrected.withTorqueLimit(actuator, 300);
    }
    WalkingController controller = new WalkingController(model, corrected);
    double[] spoilt = v.clone();
    spoilt[model.coordinates().indexOf(coordinate)] += rate;
    controller.compute(Leg.LEFT, q, spoilt, torque);
    assertArrayEquals(
        tick(new WalkingController(model, corrected), Leg.LEFT), tick(controller, Leg.LEFT));
  }

  @Test
  void theObserverRecoversFromOneBadSample() {
    Setup observed =
        Walks.under(setup, control -> control.withRate(1000).withForceSource(ForceSource.OBSERVER));
    WalkingController controller = new WalkingController(model, observed);
    double[] first = tick(controller, Leg.LEFT);
    double[] spoilt = v.clone();
    spoilt[SevenLinkSlip.LEFT_KNEE] = 30;
    assertEquals(Status.EXCESSIVE, controller.compute(Leg.LEFT, q, spoilt, torque));
    assertArrayEquals(first, tick(controller, Leg.LEFT));
  }

  @Test
  void resetForgetsAllThatWasSet() {
    Setup sensing = Walks.under(setup, control -> control.withForceSource(ForceSource.SENSOR));
    WalkingController controller = new WalkingController(model, sensing);

    controller.setSlipLevel(Double.NaN);
    controller.setFloor(new SmoothFloor(0.1, 0.2));
    controller.measureForce(new double[] {1, 2, 3});
    controller.reset();
    assertArrayEquals(
        tick(new WalkingController(model, sensing), Leg.LEFT), tick(controller, Leg.LEFT));
  }

  @Test
  void warmingUpKeepsTheQueuedGaitAndWhatWasSet() {
    Gait next = setup.gait().withCurve("torso", Bezier.of(0.1));
    WalkingController warm = new WalkingController(model, setup);
    WalkingController cold = new WalkingController(model, setup);
    for (WalkingController controller : List.of(warm, cold)) {
      controller.queueGait(next);
      controller.setSlipLevel(0.01);
      controller.setFloor(new SmoothFloor(0.25, 0.1));
    }
    warm.warmUp();
    assertArrayEquals(tick(cold, Leg.LEFT), tick(warm, Leg.LEFT));
    assertArrayEquals(tick(cold, Leg.RIGHT), tick(warm, Leg.RIGHT));
    assertSame(next, warm.gait());
  }

  @Test
  void aForceReachesTheNextTickThroughAChangeOfLeg() {
    WalkingController controller =
        new WalkingController(
            model, Walks.under(setup, control -> control.withForceSource(ForceSource.SENSOR)));
    tick(controller, Leg.LEFT);
    double[] measured = {-90, 400, 1};
    controller.measureForce(measured);
    tick(controller, Leg.RIGHT);
    double[] used = new double[3];
    controller.expectedForce(used);
    assertArrayEquals(measured, used);
    // The step after has no reading of its own, and does not use the other foot's.
    tick(controller, Leg.LEFT);
    controller.expectedForce(used);
    assertTrue(Math.abs(used[1] - measured[1]) > 1);
  }

  @Test
  @SuppressWarnings("NullAway")
  void aNullLegIsRefused() {
    WalkingController controller = new WalkingController(model, setup);
    assertThrows(NullPointerException.class, () -> controller.compute(null, q, v, torque));
  }

  @Test
  void tuningAndTicksOnAMeasurementAllocateNothing() {
    WalkingController controller = new WalkingController(model, setup);
    Measurement measurement = new Measurement(model);
    System.arraycopy(q, 0, measurement.state().q, 0, q.length);
    measurement.setGround(setup.terrain().at(1, 0));
    double[] wrench = {-90, 0, 400, 0, 1, 0};
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The JVM itself allocates a little when it loads and compiles, so the best round counts.
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int tick = 0; tick < 100; tick++) {
        model.setParameter("torso_mass", 20 + 0.01 * tick);
        measurement.setWrench(Leg.LEFT, wrench);
        controller.compute(measurement, torque);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
    assertTrue(Vectors.maxAbs(torque) > 0);
  }
}
