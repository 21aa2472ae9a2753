package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.internal.Vectors;

/**
 * What the controller and the simulator know of one joint, beyond the rigid-body model. Units are
 * those of the joint: rad and N·m, or m and N.
 *
 * @param posture where it rests. A leg's is only the first guess at the standing pose.
 * @param speedLimit the largest |v|; infinite if there is none
 * @param damping its viscous friction, as a force for each unit of speed
 * @param friction its dry friction, as a force
 */
public record JointSettings(
    double posture, Range range, double speedLimit, double damping, double friction) {
  /** A joint that rests at zero, without limits or friction. */
  public static final JointSettings FREE =
      new JointSettings(
          0,
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          Double.POSITIVE_INFINITY,
          0,
          0);

  /** In rad/s: a joint has all of its dry friction above this speed, and none at rest. */
  private static final double CREEP = 0.2;

  /** In radians: a stop is soft, and an encoder's zero is a little off. */
  private static final double STOP_MARGIN = 0.03;

  /** Checks the numbers. */
  public JointSettings {
    if (!(speedLimit > 0 && damping >= 0 && friction >= 0)
        || !Double.isFinite(posture + damping + friction)) {
      throw new IllegalArgumentException(
          "a joint needs a finite posture, a speed limit > 0, and damping and friction ≥ 0");
    }
  }

  /** Whether a joint at this position may be resting on one of its stops. */
  public boolean isAtStop(double position) {
    return position < range.lower() + STOP_MARGIN || position > range.upper() - STOP_MARGIN;
  }

  /** The sign of a joint's velocity, smoothed over speeds that noise could give. */
  public static double slidingSign(double velocity) {
    return Vectors.clamp(velocity * (1 / CREEP), -1, 1);
  }
}
