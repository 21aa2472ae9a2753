package gaitsmith.runtime.control;

import gaitsmith.runtime.channel.Channels;

/** Turns what a robot measures into its motors' torques. The simulators drive any of these. */
public interface Controller {
  /**
   * One tick. Must not change the measurement, and should not allocate.
   *
   * @param torque receives u in N·m, in the order of the model's actuators; untouched unless the
   *     status {@link Status#hasTorque has torque}
   */
  Status compute(Measurement measurement, double[] torque);

  /**
   * The same tick, for motors that close loops of their own. By default it gives them no gains. A
   * controller that wraps another should pass this on too.
   *
   * @param command untouched unless the status has torque
   */
  default Status compute(Measurement measurement, JointCommand command) {
    Status status = compute(measurement, command.motorTorques);
    if (status.hasTorque()) {
      command.setMotorTorques(command.motorTorques);
    }
    return status;
  }

  /**
   * Says that a foot has landed, before the new step's first tick. The simulator calls this; an app
   * need not if its measurements show the change of leg.
   */
  default void startStep() {}

  /** Whether the last tick meant to keep both feet where they are. */
  default boolean isStanding() {
    return false;
  }

  /** Why the last tick's status was {@link Status#BLOCKED}, in words. */
  default String obstacle() {
    return "";
  }

  /** Adds a channel for each thing that it has found out, for logs and reports. */
  default void publish(Channels channels) {}

  /** Forgets everything that earlier ticks have left, as before a new run. */
  void reset();
}
