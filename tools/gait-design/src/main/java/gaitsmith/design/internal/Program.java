package gaitsmith.design.internal;

/** A sum of squares to minimise, subject to equalities and inequalities. */
@FunctionalInterface
interface Program {
  /** Adds the same entries in the same order at every point where the program is defined. */
  void evaluate(double[] x, Residuals residuals);

  /** Says that the search has moved to the point last evaluated, so the next will be near it. */
  default void accept() {}
}
