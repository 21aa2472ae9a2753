package gaitsmith.runtime.stability;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Differences, null spaces and spectra, for matrices that may have no rows or columns. */
final class Matrices {
  /** A singular value this small a share of the largest is rounding. */
  private static final double ROUNDING = 1e-12;

  private Matrices() {}

  /**
   * A⁻¹ B, or nothing if A is singular. EJML's own solve reports success on such a matrix.
   *
   * @param error the uncertainty of A's entries; a singular value no larger counts as zero
   */
  static Optional<DMatrixRMaj> solve(DMatrixRMaj a, DMatrixRMaj b, double error) {
    DMatrixRMaj solution = new DMatrixRMaj(a.numCols, b.numCols);
    if (a.numRows == 0) {
      return Optional.of(solution);
    }
    if (MatrixFeatures_DDRM.hasUncountable(a) || MatrixFeatures_DDRM.hasUncountable(b)) {
      return Optional.empty();
    }
    double[] values = SingularOps_DDRM.singularValues(a);
    boolean regular = values[values.length - 1] > Math.max(error, ROUNDING * values[0]);
    return regular && CommonOps_DDRM.solve(a, b, solution)
        ? Optional.of(solution)
        : Optional.empty();
  }

  /** The derivative of f at x along each column of {@code directions}, by central differences. */
  static DMatrixRMaj derivative(
      UnaryOperator<double[]> f, int outputs, double[] x, DMatrixRMaj directions, double step) {
    DMatrixRMaj result = new DMatrixRMaj(outputs, directions.numCols);
    for (int j = 0; j < directions.numCols; j++) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      for (int i = 0; i < x.length; i++) {
        ahead[i] += step * directions.get(i, j);
        behind[i] -= step * directions.get(i, j);
      }
      double[] high = f.apply(ahead);
      double[] low = f.apply(behind);
      for (int i = 0; i < outputs; i++) {
        result.set(i, j, (high[i] - low[i]) / (2 * step));
      }
    }
    return result;
  }

  static DMatrixRMaj jacobian(UnaryOperator<double[]> f, double[] x) {
    return derivative(f, f.apply(x).length, x, CommonOps_DDRM.identity(x.length), 1e-5);
  }

  /** An orthonormal basis of the directions in which the constraints stay as they are. */
  static DMatrixRMaj tangentSpace(UnaryOperator<double[]> constraints, double[] x) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(false, true, false);
    svd.decompose(jacobian(constraints, x));
    return SingularOps_DDRM.nullSpace(svd, null, 1e-7);
  }

  /** The point near x at which the constraints are zero, by Gauss–Newton. */
  static double[] project(UnaryOperator<double[]> constraints, double[] x) {
    double[] point = x.clone();
    for (int iteration = 0; iteration < 6; iteration++) {
      DMatrixRMaj basis = tangentSpace(constraints, point);
      DMatrixRMaj normal = CommonOps_DDRM.identity(x.length);
      if (basis.numCols > 0) {
        CommonOps_DDRM.multAddTransB(-1, basis, basis, normal);
      }
      DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
      CommonOps_DDRM.pinv(times(jacobian(constraints, point), normal), inverse);
      DMatrixRMaj move = times(inverse, new DMatrixRMaj(constraints.apply(point)));
      for (int i = 0; i < point.length; i++) {
        point[i] -= move.get(i);
      }
    }
    return point;
  }

  static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    DMatrixRMaj product = new DMatrixRMaj(left.numRows, right.numCols);
    return product.getNumElements() == 0 || left.numCols == 0
        ? product
        : CommonOps_DDRM.mult(left, right, product);
  }

  static DMatrixRMaj transposeTimes(DMatrixRMaj left, DMatrixRMaj right) {
    return times(CommonOps_DDRM.transpose(left, null), right);
  }

  static double spectralNorm(DMatrixRMaj matrix) {
    return matrix.getNumElements() == 0 ? 0 : SingularOps_DDRM.singularValues(matrix)[0];
  }

  /** The eigenvalues, largest in modulus first. */
  static List<Eigenvalue> spectrum(DMatrixRMaj matrix) {
    if (matrix.numRows == 0) {
      return List.of();
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, false);
    if (!eigen.decompose(matrix.copy())) {
      throw new ArithmeticException("the eigenvalues did not converge");
    }
    return IntStream.range(0, matrix.numRows)
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Eigenvalue(value.real, value.imaginary))
        .sorted(Eigenvalue.LARGEST_FIRST)
        .toList();
  }
}
