package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, pushes and measurements belong to a leg, whichever role it has. */
class PhysicalLegsTest {
  private static final SimulationSettings CALM = SimulationSettings.defaults();
  private static final int LEFT_KNEE_MOTOR = 1;
  private static final int RIGHT_KNEE_MOTOR = 4;

  private final WalkingModel model = new SevenLinkSlip();
  private final Setup setup = SevenLinkSlip.setup();
  private final Setup sampled = Walks.under(setup, control -> control.withRate(1000));

  private double[] swapped(double[] values) {
    double[] swapped = new double[values.length];
    model.swapLegs(values, swapped);
    return swapped;
  }

  @Test
  void aTorqueLimitStaysWithItsMotorInRightStance() {
    State start = setup.start().orElseThrow();
    double[] q = swapped(start.q());
    double[] v = swapped(start.v());
    double[] expected = new double[SevenLinkSlip.INPUTS];
    new WalkingController(model, setup).compute(Leg.RIGHT, q, v, expected);
    assertTrue(Math.abs(expected[RIGHT_KNEE_MOTOR]) > 20);
    expected[RIGHT_KNEE_MOTOR] = Math.copySign(2, expected[RIGHT_KNEE_MOTOR]);
    double[] torque = new double[SevenLinkSlip.INPUTS];
    assertEquals(
        Status.SATURATED,
        new WalkingController(model, setup.withTorqueLimit("right_knee", 2))
            .compute(Leg.RIGHT, q, v, torque));
    assertArrayEquals(expected, torque);
  }

  private List<Integer> stepsWith(Violation.Cause cause, Setup limited, SimulationSettings how) {
    return new Simulator(model, limited, how)
        .walk(4).violations().stream()
            .filter(violation -> violation.cause() == cause)
            .map(Violation::step)
            .toList();
  }

  private double fastestRightKnee(Setup walked) {
    int knee = model.coordinates().indexOf("right_knee");
    return Walks.record(
            new Simulator(model, walked),
            4,
            at -> Math.abs((at.stance() == Leg.LEFT ? at.v() : swapped(at.v()))[knee]))
        .stream()
        .reduce(0.0, Math::max);
  }

  @Test
  void aSpeedLimitIsCheckedOnItsOwnLegAndKeptWhereTheControlAsks() {
    double limit = 0.9 * fastestRightKnee(sampled);
    Setup limited = sampled.withSpeedLimit("right_knee", limit);
    assertEquals(2, stepsWith(Violation.Cause.SPEED_LIMIT, limited, CALM).size());
    Setup kept = Walks.under(limited, control -> control.withSpeedLimiting(true));
    assertEquals(0.98 * limit, fastestRightKnee(kept), 0.01 * limit);
    assertTrue(new Simulator(model, kept).walk(4).completed());
  }

  @Test
  void aSimulatedKneeMeetsItsLimitsOnEveryOtherStep() {
    // A knee bends most as it swings, and works hardest in stance.
    Setup stiff = setup.withJointLimit("right_knee", new Range(-1, 0.45));
    assertEquals(List.of(1, 3), stepsWith(Violation.Cause.JOINT_LIMIT, stiff, CALM));
    double peak =
        Walks.record(new Simulator(model, setup), 1, at -> Math.abs(at.torque()[LEFT_KNEE_MOTOR]))
            .stream()
            .reduce(0.0, Math::max);
    Setup weak = setup.withTorqueLimit("right_knee", 0.95 * peak);
    assertEquals(List.of(2, 4), stepsWith(Violation.Cause.TORQUE_LIMIT, weak, CALM));
    assertEquals(
        List.of(1, 2, 3, 4),
        stepsWith(Violation.Cause.JOINT_LIMIT, stiff, CALM.withMirroring(true)));
  }

  private double timeWithPush(String joint, SimulationSettings settings) {
    // This push falls in the second step.
    List<Push> pushes = List.of(new Push(0.9, 0.2, joint, 3));
    return new Simulator(model, setup, settings.withPushes(pushes)).walk(2).time();
  }

  @Test
  void aPushStaysWithItsLeg() {
    double onStanceKnee = timeWithPush("left_knee", CALM.withMirroring(true));
    assertEquals(onStanceKnee, timeWithPush("right_knee", CALM), 1e-8);
    assertTrue(Math.abs(onStanceKnee - timeWithPush("left_knee", CALM)) > 1e-4);
  }

  @Test
  void mirroringChangesNothingForLikeLegs() {
    SimulationSettings delayed = CALM.withDelay(1);
    assertEquals(
        new Simulator(model, sampled, delayed).walk(3).time(),
        new Simulator(model, sampled, delayed.withMirroring(true)).walk(3).time(),
        1e-9);
  }

  /** A controller of an app's own, which passes on what a filter leaves of each measurement. */
  private Controller filtered(BiConsumer<Measurement, Measurement> filter) {
    WalkingController inner = new WalkingController(model.copy(), sampled);
    Measurement passed = new Measurement(model);
    return new Controller() {
      @Override
      public Status compute(Measurement measurement, double[] torque) {
        passed.state().set(measurement.state());
        filter.accept(measurement, passed);
        return inner.compute(passed, torque);
      }

      @Override
      public void reset() {
        inner.reset();
      }
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1000})
  void anyControllerCanBeSimulated(double rate) {
    Setup atRate = Walks.under(setup, control -> control.withRate(rate));
    Controller own = filtered((given, passed) -> passed.setStance(given.stance()));
    WalkResult expected = new Simulator(model, atRate).walk(3);
    WalkResult found = new Simulator(model, atRate, CALM, own).walk(3);
    assertEquals(expected.time(), found.time(), 1e-9);
    assertEquals(
        expected.indicators().meanAbsSlipError(), found.indicators().meanAbsSlipError(), 1e-9);
  }

  @Test
  void aControllerSeesJointsThatNeverJumpAndTheLoadOnTheRightFoot() {
    List<double[]> poses = new ArrayList<>();
    List<Leg> legs = new ArrayList<>();
    Controller watching =
        filtered(
            (given, passed) -> {
              passed.setStance(given.stance());
              poses.add(given.state().q.clone());
              assertEquals((poses.size() - 1) * 1e-3, given.time(), 1e-9);
              if (given.hasWrench(Leg.LEFT)) {
                Leg loaded = given.wrench(Leg.LEFT)[2] > 0 ? Leg.LEFT : Leg.RIGHT;
                assertEquals(given.stance(), loaded);
                legs.add(loaded);
              }
            });
    new Simulator(model, sampled, CALM, watching).walk(2);
    assertEquals(List.of(Leg.LEFT, Leg.RIGHT), legs.stream().distinct().toList());
    for (int tick = 1; tick < poses.size(); tick++) {
      assertArrayEquals(
          Arrays.copyOfRange(poses.get(tick - 1), SevenLinkSlip.BASE_Z, model.coordinates().size()),
          Arrays.copyOfRange(poses.get(tick), SevenLinkSlip.BASE_Z, model.coordinates().size()),
          0.01);
    }
  }

  @Test
  void theStanceLegFollowsFromTheWrenches() {
    Controller untold =
        filtered(
            (given, passed) -> {
              passed.clearWrenches();
              for (Leg leg : Leg.values()) {
                if (given.hasWrench(leg)) {
                  passed.setWrench(leg, given.wrench(leg));
                }
              }
            });
    assertEquals(
        new Simulator(model, sampled).walk(3).time(),
        new Simulator(model, sampled, CALM, untold).walk(3).time(),
        1e-9);
  }

  @Test
  void theStanceLegFollowsFromTheStateAlone() {
    WalkingController told = new WalkingController(model, setup);
    WalkingController untold = new WalkingController(model, setup);
    Measurement measurement = new Measurement(model);
    double[] expected = new double[SevenLinkSlip.INPUTS];
    double[] found = new double[SevenLinkSlip.INPUTS];
    List<Boolean> agreements =
        Walks.record(
            new Simulator(model, setup),
            3,
            sample -> {
              boolean left = sample.stance() == Leg.LEFT;
              double[] q = left ? sample.q() : swapped(sample.q());
              double[] v = left ? sample.v() : swapped(sample.v());
              System.arraycopy(q, 0, measurement.state().q, 0, q.length);
              System.arraycopy(v, 0, measurement.state().v, 0, v.length);
              told.compute(sample.stance(), q, v, expected);
              untold.compute(measurement, found);
              return Arrays.equals(expected, found);
            });
    // At the instant of each touchdown, either leg is a fair answer.
    assertTrue(agreements.size() > 400);
    assertTrue(agreements.stream().filter(agrees -> !agrees).count() <= 3);
  }

  @Test
  void theMotorsCutAControllerThatIgnoresTheirLimits() {
    Controller own = filtered((given, passed) -> passed.setStance(given.stance()));
    Simulator simulator = new Simulator(model, setup.withTorqueLimit("left_knee", 20), CALM, own);
    List<Double> torques = Walks.record(simulator, 1, at -> Math.abs(at.torque()[LEFT_KNEE_MOTOR]));
    assertEquals(20, torques.stream().reduce(0.0, Math::max));
  }
}
