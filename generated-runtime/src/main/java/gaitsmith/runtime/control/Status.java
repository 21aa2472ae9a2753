package gaitsmith.runtime.control;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.planar.TorqueLimits;

/** How a control tick ended. Unless it {@link #hasTorque}, the torque array is untouched. */
public enum Status {
  OK,
  /** Some torque was cut to its limit, so the outputs do not follow their law exactly. */
  SATURATED,
  /** The command is more than the robot can safely do, so it goes as fast as it can. */
  SLOWED,

  /** The ground ahead cannot be crossed, so it stops before that. */
  BLOCKED,

  /** The motors cannot stop some joint before its limit, and brake it as hard as they can. */
  RELAXED,

  /** A controller that needs the force on each foot was not given it. */
  NO_FORCES,

  /** The matrix to invert is singular or nearly so. */
  SINGULAR,
  /** Sliding contact has no solution, or several (Painlevé's paradox). */
  CONTACT_INCONSISTENT,
  /** The state, a measurement or a formula's value is NaN or infinite. */
  NOT_FINITE,

  /**
   * A motor without a limit would need a torque out of all proportion to the robot: see {@link
   * TorqueLimits}. The state is far from the gait or near a singular pose, or a sensor is wrong.
   */
  EXCESSIVE,
  /** A {@link ConstrainedAllocator}'s limits contradict each other. */
  INFEASIBLE,
  /** A {@link ConstrainedAllocator} ran out of iterations. */
  UNSOLVED;

  /** What a solve for the contact forces means for a tick. */
  public static Status of(ConstraintSolver.Result result) {
    if (result.solved()) {
      return OK;
    }
    return result == ConstraintSolver.Result.INCONSISTENT ? CONTACT_INCONSISTENT : NOT_FINITE;
  }

  public boolean hasTorque() {
    return this == OK || this == SATURATED || this == SLOWED || this == RELAXED || this == BLOCKED;
  }
}
