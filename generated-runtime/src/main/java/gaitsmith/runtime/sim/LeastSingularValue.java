package gaitsmith.runtime.sim;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The least singular value over a series of matrices, with an SVD only where it gets smaller. */
final class LeastSingularValue {
  private final DMatrixRMaj shifted = new DMatrixRMaj(0, 0);
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private double least = Double.NaN;

  /** σ_min of a matrix with no more rows than columns; NaN if it is empty or not finite. */
  static double of(DMatrixRMaj matrix) {
    if (matrix.getNumElements() == 0 || MatrixFeatures_DDRM.hasUncountable(matrix)) {
      return Double.NaN;
    }
    double[] values = SingularOps_DDRM.singularValues(matrix);
    return values[values.length - 1];
  }

  void add(DMatrixRMaj matrix) {
    if (matrix.getNumElements() == 0 || (!Double.isNaN(least) && exceedsLeast(matrix))) {
      return;
    }
    double sigma = of(matrix);
    least = sigma < least || Double.isNaN(least) ? sigma : least;
  }

  /** M Mᵀ − σ² I is positive definite exactly when σ_min(M) > σ. A new least must beat rounding. */
  private boolean exceedsLeast(DMatrixRMaj matrix) {
    CommonOps_DDRM.multOuter(matrix, shifted);
    for (int i = 0; i < shifted.numRows; i++) {
      shifted.add(i, i, -least * least * (1 - 1e-6));
    }
    return cholesky.decompose(shifted);
  }

  double value() {
    return least;
  }
}
