package gaitsmith.runtime.sim;

/**
 * The first moment of a step at which one admissibility condition failed.
 *
 * @param step the first is 1
 * @param time in seconds since the run began
 * @param detail the cause in words, with the value that failed and the step's worst
 */
public record Violation(int step, double time, Cause cause, String detail) {
  /** The conditions under which the model describes a real robot. */
  public enum Cause {
    NORMAL_FORCE,
    FRICTION,
    CENTRE_OF_PRESSURE,
    CLEARANCE,
    LIFT_OFF,
    TORQUE_LIMIT,
    JOINT_LIMIT,
    PHASE,
    SPEED_LIMIT
  }
}
