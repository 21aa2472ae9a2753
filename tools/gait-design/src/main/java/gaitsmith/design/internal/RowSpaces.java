package gaitsmith.design.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Linear algebra on the rows of small matrices. */
final class RowSpaces {
  private RowSpaces() {}

  /** The given rows of a matrix. */
  static DMatrixRMaj rows(DMatrixRMaj matrix, int[] indices) {
    int[] columns = IntStream.range(0, matrix.numCols).toArray();
    return CommonOps_DDRM.extract(matrix, indices, indices.length, columns, columns.length, null);
  }

  /** The projection onto the directions that the rows leave free: I − A⁺ A. */
  static DMatrixRMaj freedom(DMatrixRMaj rows) {
    DMatrixRMaj inverse = new DMatrixRMaj(rows.numCols, rows.numRows);
    CommonOps_DDRM.pinv(rows, inverse);
    DMatrixRMaj projection = CommonOps_DDRM.identity(rows.numCols);
    CommonOps_DDRM.multAdd(-1, inverse, rows, projection);
    return projection;
  }

  /**
   * The coordinates whose unit rows best complete the given rows to a basis, earlier ones first
   * among near equals. There are more than columns − rows if the rows depend on each other.
   */
  static int[] completion(DMatrixRMaj rows) {
    DMatrixRMaj free = freedom(rows);
    int[] chosen = new int[(int) Math.round(CommonOps_DDRM.trace(free))];
    for (int k = 0; k < chosen.length; k++) {
      int best = 0;
      for (int i = 1; i < free.numRows; i++) {
        best = free.get(i, i) > 2 * free.get(best, best) ? i : best;
      }
      chosen[k] = best;
      DMatrixRMaj column = CommonOps_DDRM.extractColumn(free, best, null);
      CommonOps_DDRM.multAddTransB(-1 / free.get(best, best), column, column, free);
    }
    return chosen;
  }
}
