package gaitsmith.runtime.spatial;

/**
 * A task's law ÿ = −kp y − kd ẏ, or η̇ = −kd η for a row of velocities, and its weight beside the
 * other tasks. A weight of zero turns it off.
 *
 * @param kp in 1/s²
 * @param kd in 1/s
 * @param weight of its squared error, in m/s². An angle's error counts as that of an arc whose
 *     radius is the robot's height.
 */
public record Gains(double kp, double kd, double weight) {
  /** Checks that none is negative. */
  public Gains {
    if (!(kp >= 0 && kd >= 0 && weight >= 0 && Double.isFinite(kp + kd + weight))) {
      throw new IllegalArgumentException("kp, kd and weight must be finite and not negative");
    }
  }
}
