package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Status;

/** What a {@link Supervisor} found at one tick. The command is defined in every case. */
public enum Condition {
  OK,

  /** A motor is at its limit. */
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

  /** The robot has tilted past 60°. It stops at once. */
  FALLEN,

  /** A drive reports a fault. It stops at once. */
  MOTOR_FAULT,

  /** A sensor's units, signs or axes seem wrong, so it does not balance. */
  MISWIRED,

  /** The command is more than the robot can safely do, so it goes as fast as it can. */
  SLOWED,

  /** The motors cannot stop some joint before its limit, and brake it as hard as they can. */
  RELAXED,

  /** A foot's force sensor disagrees with the leg's torques, which are used in its place. */
  FORCES_IGNORED,

  /** The operator or the app asks for a stop. It stops at once. */
  STOP_ASKED,
  /** The ground ahead cannot be crossed, so it stops before that. */
  BLOCKED,

  /** Maps of the ground have stopped coming. It goes no further than it has seen. */
  STALE_MAP,

  /** The latest map has no cells, or an impossible number. It is ignored, as if it had not come. */
  BAD_MAP;

  /** Whether the sample was used, and the command is the one that the mode asks for. */
  public boolean isControlled() {
    return switch (this) {
      case OK, SATURATED, LATE, SLOWED, RELAXED, FORCES_IGNORED, BLOCKED, STALE_MAP, BAD_MAP ->
          true;
      default -> false;
    };
  }

  /** What a controller's status means on board. */
  static Condition of(Status status) {
    return switch (status) {
      case OK -> OK;
      case SATURATED -> SATURATED;
      case SLOWED -> SLOWED;
      case RELAXED -> RELAXED;
      case BLOCKED -> BLOCKED;
      default -> SOLVE_FAILED;
    };
  }
}
