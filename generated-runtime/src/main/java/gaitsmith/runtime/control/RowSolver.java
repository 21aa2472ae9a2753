package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * Solves M u = r for the torques. With fewer rows than torques, u is sought in the span of given
 * directions, which are M's own rows for the solution of least norm. Allocates nothing.
 */
final class RowSolver {
  /** Rows are scaled to a largest entry of 1; a smaller pivot than this then counts as zero. */
  private static final double LEAST_PIVOT = 1e-10;

  private final DMatrixRMaj matrix;
  private final DMatrixRMaj directions;
  private final DMatrixRMaj gram;
  private final DMatrixRMaj wanted;
  private final DMatrixRMaj solution;
  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);

  RowSolver(int rows, int inputs) {
    matrix = new DMatrixRMaj(rows, inputs);
    directions = new DMatrixRMaj(rows, inputs);
    gram = new DMatrixRMaj(rows, rows);
    wanted = new DMatrixRMaj(rows, 1);
    solution = new DMatrixRMaj(rows, 1);
    factors.setExpectedMaxSize(rows, rows);
  }

  /** Asks that {@code coefficients} · (1, u) = {@code target}. */
  void setRow(int row, double[] coefficients, double target) {
    int inputs = matrix.numCols;
    double largest = 0;
    for (int j = 1; j <= inputs; j++) {
      double size = Math.abs(coefficients[j]);
      largest = size > largest ? size : largest;
    }
    double scale = largest > 0 ? 1 / largest : 0;
    for (int j = 0; j < inputs; j++) {
      matrix.data[row * inputs + j] = coefficients[j + 1] * scale;
    }
    if (matrix.numRows < inputs) {
      System.arraycopy(matrix.data, row * inputs, directions.data, row * inputs, inputs);
    }
    wanted.data[row] = (target - coefficients[0]) * scale;
  }

  /** Replaces a row's direction by the matching row of the paper's 𝒜. */
  void setDirection(int row, StanceTerms terms, int termsRow) {
    for (int j = 0; j < matrix.numCols; j++) {
      directions.unsafe_set(row, j, terms.byInput(termsRow, j));
    }
  }

  Status solve(double[] torque) {
    if (matrix.numRows == 0) {
      Arrays.fill(torque, 0);
      return Status.OK;
    }
    if (!Vectors.allFinite(wanted.data)) {
      return Status.NOT_FINITE;
    }
    boolean square = matrix.numRows == matrix.numCols;
    if (!square) {
      CommonOps_DDRM.multTransB(matrix, directions, gram);
    }
    solver.setA(square ? matrix : gram);
    DMatrixRMaj lu = factors.getLU();
    for (int i = 0; i < matrix.numRows; i++) {
      if (!(Math.abs(lu.unsafe_get(i, i)) > LEAST_PIVOT)) {
        return Status.SINGULAR;
      }
    }
    solver.solve(wanted, solution);
    for (int j = 0; j < torque.length; j++) {
      torque[j] = square ? solution.data[j] : alongDirections(j);
    }
    return Vectors.allFinite(torque) ? Status.OK : Status.NOT_FINITE;
  }

  private double alongDirections(int input) {
    double sum = 0;
    for (int row = 0; row < matrix.numRows; row++) {
      sum += directions.unsafe_get(row, input) * solution.data[row];
    }
    return sum;
  }
}
