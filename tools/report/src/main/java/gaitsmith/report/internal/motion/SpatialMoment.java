package gaitsmith.report.internal.motion;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.FootContact;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A copy of one tick of a run in 3D.
 *
 * @param centre where the centre of mass is
 * @param forward its speed along the robot's heading
 */
record SpatialMoment(
    double time,
    Command command,
    double[] q,
    double[] v,
    double[] torque,
    double[] centre,
    double forward,
    double leftward,
    double heading,
    boolean hasTorque,
    Foot left,
    Foot right) {

  /** Vectors are in world axes. The true friction is NaN in a replay. */
  record Foot(
      double[] position,
      double[] velocity,
      double[] force,
      double[] pressure,
      double load,
      double slipSpeed,
      double friction,
      double estimate) {
    static Foot of(FootContact foot, double estimate) {
      return new Foot(
          copy(3, foot::position),
          copy(3, foot::velocity),
          copy(3, foot::wrench),
          copy(3, foot::centreOfPressure),
          foot.load(),
          foot.slipSpeed(),
          foot.friction(),
          estimate);
    }
  }

  static SpatialMoment of(Tick tick, int actuators, SpatialController controller) {
    return of(
        tick.time(),
        tick.command(),
        tick.state(),
        copy(actuators, tick::torque),
        tick.centreOfMass(),
        tick.heading(),
        tick.status().hasTorque(),
        Foot.of(tick.foot(Leg.LEFT), controller.friction(Leg.LEFT)),
        Foot.of(tick.foot(Leg.RIGHT), controller.friction(Leg.RIGHT)));
  }

  static SpatialMoment of(
      double time,
      Command command,
      RobotState state,
      double[] torque,
      RowBlock centre,
      double heading,
      boolean hasTorque,
      Foot left,
      Foot right) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    return new SpatialMoment(
        time,
        command,
        state.q.clone(),
        state.v.clone(),
        torque,
        copy(3, centre::value),
        cos * centre.rate(0) + sin * centre.rate(1),
        cos * centre.rate(1) - sin * centre.rate(0),
        heading,
        hasTorque,
        left,
        right);
  }

  Foot foot(Leg leg) {
    return leg == Leg.LEFT ? left : right;
  }

  static double[] copy(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).toArray();
  }
}
