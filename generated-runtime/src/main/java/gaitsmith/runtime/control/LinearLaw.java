package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** ÿ = −Kd ẏ − Kp y, with scalar gains or symmetric positive definite matrices. */
public final class LinearLaw implements OutputLaw {
  private final DMatrixRMaj kp;
  private final DMatrixRMaj kd;

  /** The same gains for every output. */
  public LinearLaw(double kp, double kd) {
    this(new double[][] {{kp}}, new double[][] {{kd}});
  }

  /** Gain matrices, with a row for each output. A 1 × 1 matrix stands for a scalar. */
  public LinearLaw(double[][] kp, double[][] kd) {
    this.kp = positiveDefinite("kp", kp);
    this.kd = positiveDefinite("kd", kd);
  }

  private static DMatrixRMaj positiveDefinite(String name, double[][] rows) {
    if (rows.length == 0
        || !Arrays.stream(rows)
            .allMatch(row -> row.length == rows.length && Vectors.allFinite(row))) {
      throw new IllegalArgumentException(name + " must be a finite number or a square matrix");
    }
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    if (!(matrix.get(0, 0) > 0)
        || !MatrixFeatures_DDRM.isSymmetric(matrix, 1e-12)
        || !DecompositionFactory_DDRM.chol(rows.length, true).decompose(matrix.copy())) {
      throw new IllegalArgumentException(
          name + " must be " + (rows.length == 1 ? "positive" : "symmetric and positive definite"));
    }
    return matrix;
  }

  /** Refuses gain matrices of another size than the number of outputs. */
  public void requireSize(int outputs) {
    for (DMatrixRMaj gain : List.of(kp, kd)) {
      if (gain.numRows != 1 && gain.numRows != outputs) {
        throw new IllegalArgumentException(
            "a gain matrix has " + gain.numRows + " rows, but there are " + outputs + " outputs");
      }
    }
  }

  /** Kp as it was given, 1 × 1 for a scalar. */
  public double[][] kp() {
    return kp.get2DData();
  }

  /** Kd as it was given, 1 × 1 for a scalar. */
  public double[][] kd() {
    return kd.get2DData();
  }

  @Override
  public void acceleration(double[] y, double[] rate, double[] acceleration) {
    for (int i = 0; i < y.length; i++) {
      acceleration[i] = -rowTimes(kp, i, y) - rowTimes(kd, i, rate);
    }
  }

  private static double rowTimes(DMatrixRMaj gain, int row, double[] x) {
    if (gain.numRows == 1) {
      return gain.data[0] * x[row];
    }
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += gain.unsafe_get(row, j) * x[j];
    }
    return sum;
  }
}
