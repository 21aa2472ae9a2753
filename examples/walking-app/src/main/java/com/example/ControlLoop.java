package com.example;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;

/** Sensors to torques, once a tick, without allocating. */
public final class ControlLoop {
  private final WalkingController controller =
      new WalkingController(new Strider(), Strider.setup());
  private final double[] q = new double[Strider.SIZE];
  private final double[] v = new double[Strider.SIZE];
  private final double[] torque = new double[Strider.INPUTS];

  /** Takes a moment, so that the first real tick is as fast as the rest. */
  public ControlLoop() {
    controller.warmUp();
  }

  /** One tick. If it gives no torque the motors keep their last, and the caller should stop. */
  public Status tick(Hardware hardware) {
    Leg stance = hardware.read(q, v);
    Status status = controller.compute(stance, q, v, torque);
    if (status.hasTorque()) {
      hardware.write(torque);
    }
    return status;
  }
}
