package gaitsmith.runtime.wholebody;

import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves B u = τ. The first m rows give the torques, u = B⁺ τ. The others are what no motor gives,
 * (I − B B⁺) τ, and must be zero: the base's six rows, and those of passive joints. A stiff spring
 * gives whatever is needed, and so has no row.
 */
final class Transmission {
  private static final double ROUNDING = 1e-12;

  /** By row: its non-zeros' places and values. */
  private final int[][] coordinates;

  private final double[][] weights;

  /** Takes terms that were evaluated. B is constant. */
  Transmission(WholeBodyTerms terms, JointRoles roles) {
    List<double[]> rows = new ArrayList<>();
    DMatrixRMaj unmoved = CommonOps_DDRM.identity(terms.size());
    if (terms.inputs() > 0) {
      DMatrixRMaj input = new DMatrixRMaj(terms.size(), terms.inputs(), true, terms.input);
      DMatrixRMaj inverse = new DMatrixRMaj(terms.inputs(), terms.size());
      CommonOps_DDRM.pinv(input, inverse);
      rows.addAll(Arrays.asList(inverse.get2DData()));
      CommonOps_DDRM.multAdd(-1, input, inverse, unmoved);
    }
    IntStream.range(0, terms.size())
        .filter(i -> !roles.isStiff(i))
        .mapToObj(i -> CommonOps_DDRM.extractRow(unmoved, i, null).data)
        .filter(row -> Vectors.maxAbs(row) > ROUNDING)
        .forEach(rows::add);
    coordinates = new int[rows.size()][];
    weights = new double[rows.size()][];
    for (int k = 0; k < rows.size(); k++) {
      double[] row = rows.get(k);
      double least = ROUNDING * Vectors.maxAbs(row);
      coordinates[k] =
          IntStream.range(0, row.length).filter(i -> Math.abs(row[i]) > least).toArray();
      weights[k] = Arrays.stream(coordinates[k]).mapToDouble(i -> row[i]).toArray();
    }
  }

  int rows() {
    return weights.length;
  }

  /** One row applied to τ. */
  double apply(int row, double[] tau) {
    int[] used = coordinates[row];
    double value = 0;
    for (int k = 0; k < used.length; k++) {
      value += weights[row][k] * tau[used[k]];
    }
    return value;
  }

  /** Adds the same for any motion and forces to a row's coefficients, and returns its constant. */
  double addRow(int row, GeneralisedForce force, double[] motion, double[] forces) {
    double constant = 0;
    for (int k = 0; k < coordinates[row].length; k++) {
      constant += force.addRow(coordinates[row][k], weights[row][k], motion, forces);
    }
    return constant;
  }
}
