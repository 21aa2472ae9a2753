package gaitsmith.runtime.internal;

/**
 * A = Lᵀ L for a symmetric positive definite matrix, eliminating from the last unknown to the
 * first. L then has A's skyline, so none of the zeros between a tree's branches fills in
 * (Featherstone, 2005). Allocates nothing after construction.
 */
public final class SparseCholesky {
  private final int size;

  /** By column j of L: its entries after row j, up to {@code ends[j]}. */
  private final double[][] columns;

  private final int[] ends;

  /** By row of L: the column of its first non-zero. */
  private final int[] starts;

  private final double[] inverseDiagonal;

  /** Makes room for n unknowns. */
  public SparseCholesky(int size) {
    this.size = size;
    columns = new double[size][size];
    ends = new int[size];
    starts = new int[size];
    inverseDiagonal = new double[size];
  }

  /**
   * Factors a matrix.
   *
   * @param leastPivot a pivot counts as zero below this share of its diagonal entry
   * @return −1, or the unknown whose pivot is not positive
   */
  public int factor(SkylineMatrix matrix, double leastPivot) {
    System.arraycopy(matrix.ends, 0, ends, 0, size);
    int start = 0;
    for (int i = 0; i < size; i++) {
      while (ends[start] <= i) {
        start++;
      }
      starts[i] = start;
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] own = columns[i];
      double diagonal = matrix.columns[i][i];
      double pivot = less(diagonal, own, own, i, ends[i]);
      if (pivot <= leastPivot * Math.abs(diagonal)) {
        return i;
      }
      double inverse = 1 / Math.sqrt(pivot);
      inverseDiagonal[i] = inverse;
      for (int j = i - 1; j >= starts[i]; j--) {
        if (ends[j] > i) {
          int end = Math.min(ends[i], ends[j]);
          columns[j][i] = less(matrix.columns[j][i], own, columns[j], i, end) * inverse;
        }
      }
    }
    return -1;
  }

  /** value − Σ a[k] b[k], for after < k < end. The newest term comes last, so few wait for it. */
  private static double less(double value, double[] a, double[] b, int after, int end) {
    double rest = value;
    for (int k = end - 1; k > after; k--) {
      rest -= a[k] * b[k];
    }
    return rest;
  }

  /** Replaces x by A⁻¹ x. */
  public void solve(double[] x) {
    solveTransposed(x);
    solveLower(x);
  }

  /** The first half of a solve: L⁻ᵀ x. */
  public void solveTransposed(double[] x) {
    solveTransposed(x, 0, size);
  }

  /**
   * The same for an x that is zero outside the entries {@code from} up to {@code end}.
   *
   * @return where the result's non-zeros start. They end where x's did.
   */
  public int solveTransposed(double[] x, int from, int end) {
    int start = from;
    for (int j = end - 1; j >= start; j--) {
      x[j] = less(x[j], columns[j], x, j, Math.min(ends[j], end)) * inverseDiagonal[j];
      start = Math.min(start, starts[j]);
    }
    return start;
  }

  /** The second half: L⁻¹ x. */
  public void solveLower(double[] x) {
    for (int j = 0; j < size; j++) {
      double value = x[j] * inverseDiagonal[j];
      x[j] = value;
      double[] column = columns[j];
      for (int k = j + 1; k < ends[j]; k++) {
        x[k] -= value * column[k];
      }
    }
  }
}
