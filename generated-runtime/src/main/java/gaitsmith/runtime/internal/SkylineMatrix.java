package gaitsmith.runtime.internal;

import java.util.Arrays;

/**
 * A symmetric matrix that knows where each column's non-zeros end. In a tree's matrix, with each
 * subtree numbered in one run, a column ends with its subtree and has no zeros before. Allocates
 * nothing after construction.
 */
public final class SkylineMatrix {
  /** By column j: the entries from row j up to {@code ends[j]}. Those after are zero. */
  final double[][] columns;

  final int[] ends;

  /** A zero matrix, n × n. */
  public SkylineMatrix(int size) {
    columns = new double[size][size];
    ends = new int[size];
    clear();
  }

  /** Makes it zero. */
  public void clear() {
    for (int j = 0; j < ends.length; j++) {
      columns[j][j] = 0;
      if (ends[j] > j + 1) {
        Arrays.fill(columns[j], j + 1, ends[j], 0);
      }
      ends[j] = j + 1;
    }
  }

  /** Copies a symmetric matrix, n × n by rows. */
  public void set(double[] matrix) {
    int size = ends.length;
    for (int j = 0; j < size; j++) {
      int end = size;
      while (end > j + 1 && matrix[j * size + end - 1] == 0) {
        end--;
      }
      System.arraycopy(matrix, j * size + j, columns[j], j, Math.max(end, ends[j]) - j);
      ends[j] = end;
    }
  }

  public double get(int row, int column) {
    return columns[Math.min(row, column)][Math.max(row, column)];
  }

  /** Adds to an entry on or below the diagonal, and so to its mirror image. */
  public void add(int row, int column, double value) {
    columns[column][row] += value;
    ends[column] = Math.max(ends[column], row + 1);
  }

  /**
   * Adds weight · r rᵀ, for the r whose non-zeros are listed from {@code from} up to {@code end}.
   *
   * @param places where they are in r, in rising order
   */
  public void addOuter(double weight, int[] places, double[] values, int from, int end) {
    for (int a = from; a < end; a++) {
      double[] column = columns[places[a]];
      double weighted = weight * values[a];
      for (int b = a; b < end; b++) {
        column[places[b]] += weighted * values[b];
      }
      ends[places[a]] = Math.max(ends[places[a]], places[end - 1] + 1);
    }
  }
}
