package gaitsmith.runtime.control;

/** How a control tick ended. Unless it {@link #hasTorque}, the torque array is untouched. */
public enum Status {
  OK,
  /** Some torque was cut to its limit, so the outputs do not follow their law exactly. */
  SATURATED,
  /** The matrix to invert is singular or nearly so. */
  SINGULAR,
  /** Sliding contact has no solution, or several (Painlevé's paradox). */
  CONTACT_INCONSISTENT,
  /** The state, a measurement or a formula's value is NaN or infinite. */
  NOT_FINITE;

  public boolean hasTorque() {
    return this == OK || this == SATURATED;
  }
}
