package com.example;

import gaitsmith.runtime.control.JointCommand;

/** The robot's clock, sensors and motors, in SI units. Arrays follow {@link Scout}'s order. */
public interface Hardware {
  /** Waits for the next sample, and returns when it was taken, in seconds. */
  double awaitSample();

  /** Fills in each joint's position and velocity. */
  void readEncoders(double[] positions, double[] velocities);

  /** Fills in the IMU's angular velocity and specific force, in its own axes. */
  void readImu(double[] gyro, double[] accelerometer);

  /**
   * Fills in the torque that each drive believes that it gives, at its joint.
   *
   * @return false if the drives do not say
   */
  default boolean readTorques(double[] torques) {
    return false;
  }

  /**
   * Fills in the floor's force on the left foot and then on the right, each in its sole's axes.
   *
   * @return false if the robot has no such sensors; the forces are then found from the torques
   */
  default boolean readFootForces(double[] forces) {
    return false;
  }

  /**
   * Gives each drive its q, v, torque, kp and kd, to hold until the next tick. A drive with no loop
   * of its own takes {@link JointCommand#plainTorque} instead.
   */
  void write(JointCommand command);
}
