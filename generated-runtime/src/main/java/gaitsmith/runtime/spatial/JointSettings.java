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

  /** In rad/s: {@link #loss} has all of the dry friction above this speed, and none at rest. */
  private static final double CREEP = 0.2;

  /** Checks the numbers. */
  public JointSettings {
    if (!(speedLimit > 0 && damping >= 0 && friction >= 0)
        || !Double.isFinite(posture + damping + friction)) {
      throw new IllegalArgumentException(
          "a joint needs a finite posture, a speed limit > 0, and damping and friction ≥ 0");
    }
  }

  /**
   * The force that friction is expected to take.
   *
   * @param intended the velocity that decides the dry friction, which a stuck joint has yet to
   *     reach
   */
  public double loss(double velocity, double intended) {
    return damping * velocity + friction * Vectors.clamp(intended / CREEP, -1, 1);
  }
}
