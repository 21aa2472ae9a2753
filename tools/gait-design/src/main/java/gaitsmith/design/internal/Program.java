package gaitsmith.design.internal;

import org.ejml.data.DMatrixRMaj;

/** A sum of squares to minimise, subject to equalities and inequalities. */
@FunctionalInterface
interface Program {
  /** The step of a forward difference. */
  double DIFFERENCE = 1e-6;

  /** Adds the same entries in the same order at every point where the program is defined. */
  void evaluate(double[] x, Residuals residuals);

  /** Says that the search has moved to the point last evaluated, so the next will be near it. */
  default void accept() {}

  /**
   * The entries' derivatives at x, by forward differences unless a program knows better. A variable
   * that cannot be moved gets a column of zeros.
   *
   * @param here the evaluation at x
   */
  default DMatrixRMaj jacobian(double[] x, Residuals here) {
    DMatrixRMaj jacobian = new DMatrixRMaj(here.size(), x.length);
    Residuals there = new Residuals();
    for (int column = 0; column < x.length; column++) {
      double[] moved = x.clone();
      moved[column] += DIFFERENCE;
      there.clear();
      evaluate(moved, there);
      int rows = there.defined() ? here.size() : 0;
      for (int row = 0; row < rows; row++) {
        jacobian.unsafe_set(row, column, (there.value(row) - here.value(row)) / DIFFERENCE);
      }
    }
    return jacobian;
  }
}
