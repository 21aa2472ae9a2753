package gaitsmith.runtime.internal;

/**
 * A = Lᵀ L for a symmetric positive definite matrix, eliminating from the last unknown to the
 * first. That fills in none of the zeros between a tree's branches (Featherstone, 2005), and the
 * solves skip them. Allocates nothing after construction.
 */
public final class SparseCholesky {
  private final int size;

  /** By row k of L: the columns of its non-zeros left of the diagonal, their values and count. */
  private final int[][] columns;

  private final double[][] entries;
  private final int[] counts;
  private final double[] inverseDiagonal;
  private final double[] work;

  /** Makes room for n unknowns. */
  public SparseCholesky(int size) {
    this.size = size;
    columns = new int[size][size];
    entries = new double[size][size];
    counts = new int[size];
    inverseDiagonal = new double[size];
    work = new double[size * size];
  }

  /**
   * Factors a matrix, reading it on and below the diagonal.
   *
   * @param leastPivot a pivot counts as zero below this share of its diagonal entry
   * @return −1, or the unknown whose pivot is not positive
   */
  public int factor(double[] matrix, double leastPivot) {
    System.arraycopy(matrix, 0, work, 0, work.length);
    for (int k = size - 1; k >= 0; k--) {
      double pivot = work[k * size + k];
      if (pivot <= leastPivot * Math.abs(matrix[k * size + k])) {
        return k;
      }
      inverseDiagonal[k] = 1 / Math.sqrt(pivot);
      int[] above = columns[k];
      double[] row = entries[k];
      int count = 0;
      for (int i = 0; i < k; i++) {
        if (work[k * size + i] != 0) {
          above[count] = i;
          row[count++] = work[k * size + i] * inverseDiagonal[k];
        }
      }
      counts[k] = count;
      for (int a = 0; a < count; a++) {
        int first = above[a] * size;
        for (int b = 0; b <= a; b++) {
          work[first + above[b]] -= row[a] * row[b];
        }
      }
    }
    return -1;
  }

  /** Replaces the n entries of x that start at {@code at} by A⁻¹ x. */
  public void solve(double[] x, int at) {
    solveTransposed(x, at);
    solveLower(x, at);
  }

  /** The first half of a solve: L⁻ᵀ x. */
  public void solveTransposed(double[] x, int at) {
    for (int k = size - 1; k >= 0; k--) {
      double value = x[at + k] * inverseDiagonal[k];
      x[at + k] = value;
      if (value != 0) {
        int[] above = columns[k];
        double[] row = entries[k];
        for (int a = 0; a < counts[k]; a++) {
          x[at + above[a]] -= row[a] * value;
        }
      }
    }
  }

  /** The second half: L⁻¹ x. */
  public void solveLower(double[] x, int at) {
    for (int k = 0; k < size; k++) {
      int[] above = columns[k];
      double[] row = entries[k];
      int count = counts[k];
      // Two sums run side by side.
      double even = 0;
      double odd = count % 2 == 1 ? row[count - 1] * x[at + above[count - 1]] : 0;
      for (int a = 0; a < count - 1; a += 2) {
        even += row[a] * x[at + above[a]];
        odd += row[a + 1] * x[at + above[a + 1]];
      }
      x[at + k] = (x[at + k] - even - odd) * inverseDiagonal[k];
    }
  }
}
