package com.example;

/** The robot's clock, sensors and motors, in SI units. Arrays follow {@link Scout}'s order. */
public interface Hardware {
  /** Waits for the next sample, and returns when it was taken, in seconds. */
  double awaitSample();

  /** Fills in each joint's position and velocity. */
  void readEncoders(double[] positions, double[] velocities);

  /** Fills in the IMU's angular velocity and specific force, in its own axes. */
  void readImu(double[] gyro, double[] accelerometer);

  /**
   * Fills in the floor's force on the left foot and then on the right, each in its sole's axes.
   *
   * @return false if the robot has no such sensors; the forces are then found from the torques
   */
  default boolean readFootForces(double[] forces) {
    return false;
  }

  /** Holds these torques until the next tick. */
  void write(double[] torque);
}
