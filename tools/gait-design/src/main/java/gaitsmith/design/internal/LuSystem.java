package gaitsmith.design.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** A square system whose matrix is filled and factorised again and again, without allocating. */
final class LuSystem {
  final DMatrixRMaj matrix;

  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();

  LuSystem(int size) {
    matrix = new DMatrixRMaj(size, size);
  }

  void factorise() {
    factors.decompose(matrix);
  }

  /** Replaces b by A⁻¹ b, which is not finite if A is singular. */
  void solve(double[] values) {
    factors._solveVectorInternal(values);
  }

  double determinant() {
    return factors.computeDeterminant().real;
  }
}
