package gaitsmith.runtime.model;

/** D cannot be inverted, because a coordinate moves no mass that the others do not. */
public final class SingularMassMatrixException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** Names the coordinate whose pivot is zero. */
  public SingularMassMatrixException(String coordinate) {
    super(
        "the mass matrix is singular: joint '"
            + coordinate
            + "' moves no mass or inertia that other joints do not");
  }

  private SingularMassMatrixException() {
    super(
        "the mass matrix is singular: base_pitch is ±90°, where base_yaw and base_roll turn about one axis (gimbal lock); evaluate a RobotState, which has no such attitude");
  }

  /** The exception for a floating base whose yaw and roll turn about the same axis. */
  public static SingularMassMatrixException gimbalLock() {
    return new SingularMassMatrixException();
  }
}
