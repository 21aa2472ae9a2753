package gaitsmith.runtime.model;

/** D cannot be inverted, because a coordinate moves no mass of its own. */
public final class SingularMassMatrixException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** Names the coordinate whose pivot is zero. */
  public SingularMassMatrixException(String coordinate) {
    super(
        "the mass matrix is singular: joint '"
            + coordinate
            + "' moves no mass or inertia that other joints do not");
  }
}
