package gaitsmith.runtime.control;

/** Turns what a robot measures into its motors' torques. The simulator drives any of these. */
public interface Controller {
  /**
   * One tick. Must not change the measurement, and should not allocate.
   *
   * @param torque receives u in N·m, in the order of the model's actuators; untouched unless the
   *     status {@link Status#hasTorque has torque}
   */
  Status compute(Measurement measurement, double[] torque);

  /**
   * Says that a foot has landed, before the new step's first tick. The simulator calls this; an app
   * need not if its measurements show the change of leg.
   */
  default void startStep() {}

  /** Forgets everything that earlier ticks have left, as before a new run. */
  void reset();
}
