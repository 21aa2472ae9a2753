package gaitsmith.report.internal.motion;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.FootContact;
import gaitsmith.runtime.sim.spatial.Tick;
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

  /** Vectors are in world axes. */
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

  static SpatialMoment of(Tick tick, int actuators, double leftEstimate, double rightEstimate) {
    double cos = Math.cos(tick.heading());
    double sin = Math.sin(tick.heading());
    double[] velocity = copy(3, tick.centreOfMass()::rate);
    return new SpatialMoment(
        tick.time(),
        tick.command(),
        tick.state().q.clone(),
        tick.state().v.clone(),
        copy(actuators, tick::torque),
        copy(3, tick.centreOfMass()::value),
        cos * velocity[0] + sin * velocity[1],
        cos * velocity[1] - sin * velocity[0],
        tick.heading(),
        tick.status().hasTorque(),
        Foot.of(tick.foot(Leg.LEFT), leftEstimate),
        Foot.of(tick.foot(Leg.RIGHT), rightEstimate));
  }

  Foot foot(Leg leg) {
    return leg == Leg.LEFT ? left : right;
  }

  private static double[] copy(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).toArray();
  }
}
