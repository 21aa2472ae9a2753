package gaitsmith.runtime.control;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import java.util.Arrays;
import java.util.Objects;

/**
 * What a controller wants at one tick: a list of rows, each asking that a quantity which is affine
 * in the unknowns x take a wanted value. For a planar walker x is the torques, and a row is η̇ or
 * an output's ÿ. An {@link Allocator} finds x.
 *
 * <p>{@link #clear} it and fill it again on each tick. Nothing allocates after construction.
 */
public final class Tasks {
  private static final int WHOLE = -1;

  private final int unknowns;

  /** capacity × (1 + unknowns): the coefficients of (1, x) of each row that was given whole. */
  final double[] coefficients;

  /** The terms of the rows that were given term by term, one row after another. */
  final int[] termUnknowns;

  final double[] termCoefficients;

  /** capacity × unknowns, for the rows that {@link #hasDirection}. */
  final double[] directions;

  private final double[] wanted;
  private final double[] weights;
  private final boolean[] directed;

  /** By row: where its terms start, or {@link #WHOLE}; and where they end. */
  private final int[] firstTerms;

  private final int[] termEnds;
  private int size;
  private int terms;

  /** An empty list, with room for {@code mostRows} rows. */
  public Tasks(int mostRows, int unknowns) {
    this.unknowns = unknowns;
    coefficients = new double[mostRows * (1 + unknowns)];
    directions = new double[mostRows * unknowns];
    wanted = new double[mostRows];
    weights = new double[mostRows];
    directed = new boolean[mostRows];
    termUnknowns = new int[mostRows * unknowns];
    termCoefficients = new double[mostRows * unknowns];
    firstTerms = new int[mostRows];
    termEnds = new int[mostRows];
  }

  /** The length of x. */
  public int unknowns() {
    return unknowns;
  }

  /** How many rows there is room for. */
  public int capacity() {
    return wanted.length;
  }

  /** How many rows there are. */
  public int size() {
    return size;
  }

  /** Removes every row. */
  public void clear() {
    size = 0;
    terms = 0;
  }

  /**
   * Adds the row {@code row} · (1, x) = {@code value}, and returns its index.
   *
   * @param row is copied
   * @param weight what the square of the row's error costs, where not every row can be met
   */
  public int add(double[] row, double value, double weight) {
    return add(row, 0, value, weight);
  }

  /** The same, for a row whose 1 + n coefficients start at {@code first} in a larger array. */
  public int add(double[] source, int first, double value, double weight) {
    requireRoom(weight);
    System.arraycopy(source, first, coefficients, size * (1 + unknowns), 1 + unknowns);
    return finishRow(value, weight);
  }

  /**
   * Adds the row r · x = {@code value} with no terms yet, for {@link #addTerm} to fill, and returns
   * its index. A sparse row is quicker given so.
   */
  public int begin(double value, double weight) {
    requireRoom(weight);
    int row = finishRow(value, weight);
    firstTerms[row] = terms;
    termEnds[row] = terms;
    return row;
  }

  /** Gives the row that was just begun a term. Its unknowns must come in rising order. */
  public void addTerm(int unknown, double coefficient) {
    int first = size > 0 ? firstTerms[size - 1] : WHOLE;
    if (first == WHOLE || (terms > first && unknown <= termUnknowns[terms - 1])) {
      throw new IllegalStateException("a term must follow begin(), or a lower unknown's term");
    }
    Objects.checkIndex(unknown, unknowns);
    if (coefficient != 0) {
      termUnknowns[terms] = unknown;
      termCoefficients[terms++] = coefficient;
      termEnds[size - 1] = terms;
    }
  }

  /**
   * Adds a row for each of the values. The rows are affine in (1, x, λ), lie {@code stride} apart
   * from {@code first} on, and get the λ(x) that a solver has found. Returns the first one's index.
   */
  public int addAll(
      ConstraintSolver forces,
      double[] source,
      int first,
      int stride,
      double[] values,
      double weight) {
    int index = size;
    for (double value : values) {
      requireRoom(weight);
      finishRow(value, weight);
    }
    forces.substitute(source, first, stride, values.length, coefficients, index * (1 + unknowns));
    return index;
  }

  private void requireRoom(double weight) {
    if (size == wanted.length || !(weight >= 0)) {
      throw refusal(weight);
    }
  }

  private RuntimeException refusal(double weight) {
    return size == wanted.length
        ? new IllegalStateException("there is room for " + size + " tasks only")
        : new IllegalArgumentException("a task's weight must not be negative, but is " + weight);
  }

  private int finishRow(double value, double weight) {
    wanted[size] = value;
    weights[size] = weight;
    directed[size] = false;
    firstTerms[size] = WHOLE;
    return size++;
  }

  /**
   * With fewer rows than unknowns, an {@link ExactAllocator} meets each row by moving x along one
   * direction. This replaces a row's own coefficients, which give the least norm, as that
   * direction.
   *
   * @param first where the direction's n entries start in {@code source}
   */
  public void setDirection(int row, double[] source, int first) {
    System.arraycopy(source, first, directions, Objects.checkIndex(row, size) * unknowns, unknowns);
    directed[row] = true;
  }

  /** A row's value at x, less its wanted value. */
  public double error(int row, double[] x) {
    writeOut(Objects.checkIndex(row, size));
    double sum = constant(row) - wanted[row];
    for (int j = 0; j < unknowns; j++) {
      sum += coefficient(row, j) * x[j];
    }
    return sum;
  }

  /** Fills in {@link #coefficients} for the rows that were given term by term. */
  void writeOut() {
    for (int row = 0; row < size; row++) {
      writeOut(row);
    }
  }

  private void writeOut(int row) {
    if (!isWhole(row)) {
      int first = row * (1 + unknowns);
      Arrays.fill(coefficients, first, first + 1 + unknowns, 0);
      for (int k = firstTerms[row]; k < termEnds[row]; k++) {
        coefficients[first + 1 + termUnknowns[k]] = termCoefficients[k];
      }
    }
  }

  /** Whether a row has a {@link #constant} and {@link #coefficient}s, in place of terms. */
  boolean isWhole(int row) {
    return firstTerms[row] == WHOLE;
  }

  /** A row's value at x = 0. */
  double constant(int row) {
    return coefficients[row * (1 + unknowns)];
  }

  /** A row's coefficient of one unknown. */
  double coefficient(int row, int unknown) {
    return coefficients[row * (1 + unknowns) + 1 + unknown];
  }

  int firstTerm(int row) {
    return firstTerms[row];
  }

  int termEnd(int row) {
    return termEnds[row];
  }

  double wanted(int row) {
    return wanted[row];
  }

  double weight(int row) {
    return weights[row];
  }

  boolean hasDirection(int row) {
    return directed[row];
  }
}
