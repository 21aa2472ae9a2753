package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import java.util.Arrays;

/**
 * Solves M u = r for the torques. With fewer rows than torques, u is sought in the span of given
 * directions, which are M's own rows for the solution of least norm. Allocates nothing.
 */
final class RowSolver {
  /** Rows are scaled to a largest entry of 1; a smaller pivot than this then counts as zero. */
  private static final double LEAST_PIVOT = 1e-10;

  private final int inputs;

  /** [−r, M]. */
  private final double[][] rows;

  private final double[][] directions;

  /** [−r, M directionsᵀ], whose solution weights the directions. */
  private final double[][] projected;

  private final double[] weights;

  RowSolver(int count, int inputs) {
    this.inputs = inputs;
    rows = new double[count][1 + inputs];
    directions = new double[count][inputs];
    projected = new double[count][1 + count];
    weights = new double[count];
  }

  /** Asks that {@code coefficients} · (1, u) = {@code target}. */
  void setRow(int index, double[] coefficients, double target) {
    double largest = 0;
    for (int j = 1; j <= inputs; j++) {
      double size = Math.abs(coefficients[j]);
      largest = size > largest ? size : largest;
    }
    double scale = largest > 0 ? 1 / largest : 0;
    double[] row = rows[index];
    row[0] = (coefficients[0] - target) * scale;
    for (int j = 1; j <= inputs; j++) {
      row[j] = coefficients[j] * scale;
    }
    if (rows.length < inputs) {
      System.arraycopy(row, 1, directions[index], 0, inputs);
    }
  }

  /** Replaces a row's direction by the matching row of the paper's 𝒜. */
  void setDirection(int index, StanceTerms terms, int termsRow) {
    for (int j = 0; j < inputs; j++) {
      directions[index][j] = terms.byInput(termsRow, j);
    }
  }

  /** Uses up the rows, which must all have been set. */
  Status solve(double[] torque) {
    for (double[] row : rows) {
      if (!Double.isFinite(row[0])) {
        return Status.NOT_FINITE;
      }
    }
    if (!(rows.length == inputs ? eliminate(rows, torque) : solveAlongDirections(torque))) {
      return Status.SINGULAR;
    }
    return Vectors.allFinite(torque) ? Status.OK : Status.NOT_FINITE;
  }

  private boolean solveAlongDirections(double[] torque) {
    for (int i = 0; i < rows.length; i++) {
      projected[i][0] = rows[i][0];
      for (int k = 0; k < rows.length; k++) {
        double sum = 0;
        for (int j = 0; j < inputs; j++) {
          sum += rows[i][1 + j] * directions[k][j];
        }
        projected[i][1 + k] = sum;
      }
    }
    if (!eliminate(projected, weights)) {
      return false;
    }
    Arrays.fill(torque, 0);
    for (int k = 0; k < rows.length; k++) {
      for (int j = 0; j < inputs; j++) {
        torque[j] += weights[k] * directions[k][j];
      }
    }
    return true;
  }

  /**
   * Finds the x at which each row · (1, x) = 0, by Gaussian elimination with partial pivoting, last
   * unknown first. At a biped's sizes this takes under half the time of EJML's LU.
   */
  private static boolean eliminate(double[][] system, double[] x) {
    for (int column = x.length; column > 0; column--) {
      int last = column - 1;
      int best = last;
      double largest = Math.abs(system[last][column]);
      for (int i = 0; i < last; i++) {
        double size = Math.abs(system[i][column]);
        if (size > largest) {
          best = i;
          largest = size;
        }
      }
      if (!(largest > LEAST_PIVOT)) {
        return false;
      }
      double[] pivot = system[best];
      if (best != last) {
        system[best] = system[last];
        system[last] = pivot;
      }
      double inverse = 1 / pivot[column];
      pivot[column] = inverse;
      for (int i = 0; i < last; i++) {
        double[] row = system[i];
        double factor = row[column] * inverse;
        for (int j = 0; j < column; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
    for (int i = 0; i < x.length; i++) {
      double[] row = system[i];
      double sum = row[0];
      for (int j = 0; j < i; j++) {
        sum += row[1 + j] * x[j];
      }
      x[i] = -sum * row[1 + i];
    }
    return true;
  }
}
