package gaitsmith.runtime.spatial;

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

  private final List<int[]> coordinates = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();

  /** Takes terms that were evaluated. B is constant. */
  Transmission(WholeBodyTerms terms, JointRoles roles) {
    DMatrixRMaj unmoved = CommonOps_DDRM.identity(terms.size());
    if (terms.inputs() > 0) {
      DMatrixRMaj input = new DMatrixRMaj(terms.size(), terms.inputs(), true, terms.input);
      DMatrixRMaj inverse = new DMatrixRMaj(terms.inputs(), terms.size());
      CommonOps_DDRM.pinv(input, inverse);
      Arrays.stream(inverse.get2DData()).forEach(this::addRow);
      CommonOps_DDRM.multAdd(-1, input, inverse, unmoved);
    }
    IntStream.range(0, terms.size())
        .filter(i -> !roles.isStiff(i))
        .mapToObj(i -> CommonOps_DDRM.extractRow(unmoved, i, null).data)
        .filter(row -> Vectors.maxAbs(row) > ROUNDING)
        .forEach(this::addRow);
  }

  private void addRow(double[] row) {
    double least = ROUNDING * Vectors.maxAbs(row);
    int[] used = IntStream.range(0, row.length).filter(i -> Math.abs(row[i]) > least).toArray();
    coordinates.add(used);
    weights.add(Arrays.stream(used).mapToDouble(i -> row[i]).toArray());
  }

  int rows() {
    return weights.size();
  }

  /** One row applied to τ, whose entries are each a list of coefficients. It may use the spare. */
  double[] combine(int row, double[][] forces, double[] spare) {
    int[] used = coordinates.get(row);
    double[] shares = weights.get(row);
    if (used.length == 1 && shares[0] == 1) {
      return forces[used[0]];
    }
    Arrays.fill(spare, 0);
    for (int k = 0; k < used.length; k++) {
      Vectors.addScaled(shares[k], forces[used[k]], spare);
    }
    return spare;
  }
}
