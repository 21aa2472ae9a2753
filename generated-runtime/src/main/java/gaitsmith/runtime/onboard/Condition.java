package gaitsmith.runtime.onboard;

/** What a {@link Supervisor} found at one tick. The torques are defined in every case. */
public enum Condition {
  OK,
  /** A motor is at its limit. The torques are the controller's. */
  SATURATED,
  /** The sample came more than twice the usual time after the last. It was used. */
  LATE,
  /** The clock or a sensor repeats itself while the robot moves. */
  STALE,
  /** A required channel is absent, or some number is NaN or infinite. */
  NOT_FINITE,
  /** Some number is beyond what the robot can do. */
  OUT_OF_RANGE,
  /** A position or an angle has moved further than its rate explains, or the clock has run back. */
  JUMP,
  /** The controller found no torques. */
  SOLVE_FAILED,
  /** The robot has tilted past 60°. The joints are damped at once. */
  FALLEN;

  /** Whether this tick's torques are the controller's own. */
  public boolean isControlled() {
    return this == OK || this == SATURATED || this == LATE;
  }
}
