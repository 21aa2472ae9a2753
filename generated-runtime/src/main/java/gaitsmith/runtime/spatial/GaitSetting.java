package gaitsmith.runtime.spatial;

import gaitsmith.runtime.internal.Bounds;
import java.util.Locale;

/** The numbers that shape a walk in 3D. Lengths are in metres, and times in seconds. */
public enum GaitSetting {
  /** Of the centre of mass above the soles. Every other default scales with it. */
  HEIGHT(1e-3, 100),
  /** From the hip to the sole, with the knee straight. */
  LEG_LENGTH(1e-3, 100),
  /** How much shorter the legs are when standing. Steps that need more lower the body. */
  CROUCH(0, 100),
  /** From one touchdown to the next. A push or a slippery floor shortens it. */
  STEP_TIME(0.02, 100),
  /** The share of a step with both feet on the floor. */
  DOUBLE_SUPPORT(0, 0.5),
  /** Between the soles' centres. */
  WIDTH(0, 100),
  /** How high the swing foot rises. */
  LIFT(1e-4, 100),
  /** The farthest that a foot lands from the other. */
  LONGEST_STEP(1e-3, 100),
  /** The most that it steps up or down, where it sees the ground. Before more it stops. */
  HIGHEST_STEP(0, 100),

  /** How fast the speed follows its command, in m/s². */
  ACCELERATION(1e-3, 1000),
  /** The most friction that the controller counts on. */
  FRICTION(1e-3, 10),
  /** The least that it comes to believe in. Set both alike to turn the estimate off. */
  LEAST_FRICTION(1e-3, 10),
  /** If it is not zero, steps take as long as this length needs, within their usual range. */
  STEP_LENGTH(0, 100),
  /** If it is not zero, the hips are held this high, as far as the legs reach. */
  HIP_HEIGHT(0, 100),
  /** Of the trunk, in radians. Positive leans forward. */
  TORSO_PITCH(-0.8, 0.8),

  /** From a sample until its answer acts. It counts until the drives' measured torques show it. */
  DELAY(0, 0.05),

  /** Of the drives' own loops, in Hz. Their gains are sized for it. */
  SERVO_RATE(100, 1e5),

  /** The gyro's noise density, in rad/s/√Hz. */
  GYRO_NOISE(1e-6, 1),

  /** The accelerometer's, in m/s²/√Hz. */
  ACCELEROMETER_NOISE(1e-5, 10),

  /** Of one sample of the IMU's own orientation, in radians. */
  ORIENTATION_NOISE(1e-5, 1),

  /** Of a planted foot's velocity as the encoders and the gyro give it, in m/s. */
  KINEMATIC_NOISE(1e-4, 10);

  private final double least;
  private final double most;

  GaitSetting(double least, double most) {
    this.least = least;
    this.most = most;
  }

  void requireValid(double value) {
    Bounds.require(name().toLowerCase(Locale.ROOT), value, least, most);
  }

  /** The usual value for a robot whose centre of mass is this high, under this gravity. */
  public double usualValue(double height, double gravity) {
    return switch (this) {
      case HEIGHT -> height;
      case LEG_LENGTH -> 1.05 * height;
      case CROUCH -> 0.06 * height;
      case STEP_TIME -> 1.25 * Math.sqrt(height / gravity);
      case DOUBLE_SUPPORT -> 0.12;
      case WIDTH -> 0.24 * height;
      case LIFT -> 0.06 * height;
      case LONGEST_STEP -> 0.95 * height;
      case HIGHEST_STEP -> 0.3 * height;
      case ACCELERATION -> 0.1 * gravity;
      case FRICTION -> 0.6;
      case LEAST_FRICTION -> 0.01;
      case STEP_LENGTH, HIP_HEIGHT, TORSO_PITCH, DELAY -> 0;
      case SERVO_RATE -> 1000;
      case GYRO_NOISE -> 1e-3;
      case ACCELEROMETER_NOISE -> 0.01;
      case ORIENTATION_NOISE -> 2e-3;
      case KINEMATIC_NOISE -> 0.03;
    };
  }
}
