package gaitsmith.design.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/** A square system whose matrix is filled and factorised again and again, without allocating. */
final class LuSystem {
  final DMatrixRMaj matrix;

  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
  private final DMatrixRMaj column;

  LuSystem(int size) {
    matrix = new DMatrixRMaj(size, size);
    column = new DMatrixRMaj(size, 1);
  }

  void factorise() {
    solver.setA(matrix);
  }

  /** Replaces b by A⁻¹ b, which is not finite if A is singular. */
  void solve(double[] values) {
    System.arraycopy(values, 0, column.data, 0, column.numRows);
    solver.solve(column, column);
    System.arraycopy(column.data, 0, values, 0, column.numRows);
  }

  double determinant() {
    return factors.computeDeterminant().real;
  }
}
