package com.example;

import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.spatial.SpatialController;

/** Sensors to torques, once a tick, without allocating. Use it from one thread. */
public final class ControlLoop {
  private final Scout robot = new Scout();
  private final SpatialController controller = new SpatialController(robot, Scout.setup());
  private final Measurement measurement = new Measurement(robot);
  private final double[] torque = new double[Scout.INPUTS];

  /** The pose to set the robot down in, before the first tick. */
  public RobotState standingPose() {
    return controller.standingPose();
  }

  /** Asks for speeds in m/s, in the robot's own heading, and a turn to the left in rad/s. */
  public void steer(double forward, double leftward, double turnRate) {
    controller.setCommand(forward, leftward, turnRate);
  }

  /** One tick. If it gives no torque the motors keep their last, and the caller should stop. */
  public Status tick(Hardware hardware) {
    hardware.read(measurement);
    Status status = controller.compute(measurement, torque);
    if (status.hasTorque()) {
      hardware.write(torque);
    }
    return status;
  }
}
