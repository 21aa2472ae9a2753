package gaitsmith.design.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One evaluation of a constrained least-squares problem. Every entry is scaled to be of order 1.
 */
final class Residuals {
  /** What is asked of an entry. */
  enum Kind {
    SMALL,
    ZERO,
    POSITIVE
  }

  private double[] values = new double[256];
  private Kind[] kinds = new Kind[values.length];
  private String[] names = new String[values.length];
  private int size;

  /** Adds ½ value² to the cost. */
  void minimise(double value) {
    add(Kind.SMALL, "", value);
  }

  void requireZero(String name, double value) {
    add(Kind.ZERO, name, value);
  }

  void requirePositive(String name, double value) {
    add(Kind.POSITIVE, name, value);
  }

  /** Says that the problem has no value at this point. */
  void undefined(String cause) {
    requireZero(cause, Double.NaN);
  }

  private void add(Kind kind, String name, double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      kinds = Arrays.copyOf(kinds, 2 * size);
      names = Arrays.copyOf(names, 2 * size);
    }
    kinds[size] = kind;
    names[size] = name;
    values[size++] = value;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  Kind kind(int row) {
    return kinds[row];
  }

  double value(int row) {
    return values[row];
  }

  boolean defined() {
    for (int row = 0; row < size; row++) {
      if (!Double.isFinite(values[row])) {
        return false;
      }
    }
    return true;
  }

  double cost() {
    double sum = 0;
    for (int row = 0; row < size; row++) {
      sum += kinds[row] == Kind.SMALL ? values[row] * values[row] / 2 : 0;
    }
    return sum;
  }

  /** By how much the worst constraint is missed. */
  double violation() {
    return IntStream.range(0, size).mapToDouble(this::violation).max().orElse(0);
  }

  private double violation(int row) {
    if (!Double.isFinite(values[row])) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (kinds[row]) {
      case SMALL -> 0;
      case ZERO -> Math.abs(values[row]);
      case POSITIVE -> Math.max(0, -values[row]);
    };
  }

  /**
   * The names of the constraints that are missed by at least this much: inequalities, which are the
   * ones that a user can ease, and then equalities, each with the worst first.
   */
  List<String> missedBy(double amount) {
    return IntStream.range(0, size)
        .filter(row -> kinds[row] != Kind.SMALL && violation(row) >= amount)
        .boxed()
        .sorted(
            Comparator.comparing((Integer row) -> kinds[row] == Kind.ZERO)
                .thenComparingDouble(row -> -violation(row)))
        .map(row -> names[row])
        .distinct()
        .toList();
  }
}
