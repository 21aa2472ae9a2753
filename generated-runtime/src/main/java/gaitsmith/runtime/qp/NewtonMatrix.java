package gaitsmith.runtime.qp;

import java.util.stream.IntStream;

/**
 * A small symmetric matrix that may be singular, and one solve with it. Its lower triangle is
 * packed by rows and eliminated from the last, so each pivot updates one run of entries.
 */
final class NewtonMatrix {
  /** A pivot is at least this share of its row's scale, so rows may be redundant. */
  private static final double LEAST_PIVOT = 1e-13;

  /** Entry (i, j ≤ i) is at i (i + 1) / 2 + j. A solve overwrites them. */
  final double[] entries;

  /** By row: no less than its diagonal entry. */
  final double[] scales;

  /** The right side, which a solve replaces by the answer. */
  final double[] x;

  /** By entry: its i and its j. */
  private final int[] rows;

  private final int[] columns;
  private final double[] factors;

  NewtonMatrix(int mostRows) {
    rows =
        IntStream.range(0, mostRows)
            .flatMap(i -> IntStream.rangeClosed(0, i).map(j -> i))
            .toArray();
    columns = IntStream.range(0, mostRows).flatMap(i -> IntStream.rangeClosed(0, i)).toArray();
    entries = new double[rows.length];
    scales = new double[mostRows];
    x = new double[mostRows];
    factors = new double[mostRows];
  }

  void solve(int size) {
    for (int k = size - 1; k >= 0; k--) {
      int first = k * (k + 1) / 2;
      double least = LEAST_PIVOT * scales[k] + Double.MIN_NORMAL;
      double inverse = 1 / (entries[first + k] > least ? entries[first + k] : least);
      entries[first + k] = inverse;
      for (int j = 0; j < k; j++) {
        factors[j] = inverse * entries[first + j];
        x[j] -= factors[j] * x[k];
      }
      for (int at = 0; at < first; at++) {
        entries[at] -= factors[rows[at]] * entries[first + columns[at]];
      }
    }
    for (int k = 0; k < size; k++) {
      int first = k * (k + 1) / 2;
      double rest = x[k];
      for (int j = 0; j < k; j++) {
        rest -= entries[first + j] * x[j];
      }
      x[k] = rest * entries[first + k];
    }
  }
}
