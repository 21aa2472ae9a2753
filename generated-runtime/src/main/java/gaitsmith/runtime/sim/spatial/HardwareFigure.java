package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.Bounds;
import java.util.Locale;

/**
 * One way in which a real robot differs from its description. L is a joint's torque limit, and h
 * the height of the centre of mass. A figure marked ± is the bound of an even draw, which follows
 * the seed: each seed is another robot off the production line.
 */
public enum HardwareFigure {
  /** From a sample until its answer acts, in seconds. It is rounded to whole ticks. */
  DELAY(0, 0.008, 0, 0.1),

  /** At each joint, in s² × L. It varies by ± 30%. */
  ROTOR_INERTIA(0, 1.5e-4, 0, 0.01),

  /** As a share of L. It varies by ± 60%. */
  DRY_FRICTION(0, 0.0125, 0, 0.5),

  /** As a share of L for each rad/s. It varies by ± 60%. */
  VISCOUS_FRICTION(0, 0.00125, 0, 0.1),

  /** ± the share by which a motor's true torque differs from what its drive believes. */
  STRENGTH_ERROR(0, 0.1, 0, 0.9),

  /** The time constant of a drive's current loop, in seconds. */
  LAG(0, 0.001, 0, 0.1),

  /** The share of its speed limit up to which a motor has all its torque. */
  CORNER_SPEED(1, 0.6, 0, 10),

  /** The share at which it has none. It must not be below the corner. */
  NO_LOAD_SPEED(1, 1.2, 0.01, 10),

  /** On the trunk, as a share of the robot's mass. */
  EXTRA_MASS(0, 0.08, 0, 10),

  /** ± the error of the centre of mass along each axis, in h. */
  CENTRE_OFFSET(0, 0.01, 0, 0.1),

  /** ± each encoder's zero, in radians. */
  JOINT_OFFSET(0, 0.01, 0, 0.3),

  /** ± the error of the IMU's orientation about each axis, in radians. */
  IMU_OFFSET(0, 0.01, 0, 0.3),

  /** ± on each axis, in rad/s. */
  GYRO_BIAS(0, 0.005, 0, 1),

  /** As a multiple of a low-cost robot's, on every sensor. */
  NOISE(0, 1, 0, 100),

  /** 1 if the feet have force sensors, else 0. */
  FOOT_SENSORS(1, 0, 0, 1),

  /** 1 if the drives measure their torque. */
  TORQUE_SENSORS(0, 1, 0, 1),

  /** 1 if the drives close loops of their own, at each time step; 0 if they take a plain torque. */
  SERVOS(0, 1, 0, 1);

  final double ideal;
  final double real;
  private final double least;
  private final double most;

  HardwareFigure(double ideal, double real, double least, double most) {
    this.ideal = ideal;
    this.real = real;
    this.least = least;
    this.most = most;
  }

  /** How it is spelt as a key: DRY_FRICTION is dry_friction. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  void requireValid(double value) {
    Bounds.require(key(), value, least, most);
    boolean isSwitch = compareTo(FOOT_SENSORS) >= 0;
    if (isSwitch && value != 0 && value != 1) {
      throw new IllegalArgumentException(key() + " must be 0 or 1, not " + value);
    }
  }
}
