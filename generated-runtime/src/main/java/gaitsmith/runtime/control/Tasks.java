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
  private final int unknowns;

  /** capacity × (1 + unknowns): each row's coefficients of (1, x). */
  final double[] coefficients;

  /** capacity × unknowns, for the rows that {@link #hasDirection}. */
  final double[] directions;

  private final double[] wanted;
  private final double[] weights;
  private final boolean[] directed;

  /** By row: the one unknown that it has, or −1 if it may have any. */
  private final int[] soleUnknowns;

  private int size;

  /** An empty list, with room for {@code mostRows} rows. */
  public Tasks(int mostRows, int unknowns) {
    this.unknowns = unknowns;
    coefficients = new double[mostRows * (1 + unknowns)];
    directions = new double[mostRows * unknowns];
    wanted = new double[mostRows];
    weights = new double[mostRows];
    directed = new boolean[mostRows];
    soleUnknowns = new int[mostRows];
    Arrays.fill(soleUnknowns, -1);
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

  /** Adds the row x[unknown] = {@code value}, which costs an allocator less than a general one. */
  public int addUnknown(int unknown, double value, double weight) {
    requireRoom(weight);
    Objects.checkIndex(unknown, unknowns);
    if (soleUnknowns[size] != unknown) {
      int first = size * (1 + unknowns);
      Arrays.fill(coefficients, first, first + 1 + unknowns, 0);
      coefficients[first + 1 + unknown] = 1;
    }
    int row = finishRow(value, weight);
    soleUnknowns[row] = unknown;
    return row;
  }

  /**
   * * Adds a row for each of the values. The rows are affine in (1, x, λ), lie {@code stride} apart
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
    soleUnknowns[size] = -1;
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
    double sum = constant(Objects.checkIndex(row, size)) - wanted[row];
    for (int j = 0; j < unknowns; j++) {
      sum += coefficient(row, j) * x[j];
    }
    return sum;
  }

  /** A row's value at x = 0. */
  double constant(int row) {
    return coefficients[row * (1 + unknowns)];
  }

  /** A row's coefficient of one unknown. */
  double coefficient(int row, int unknown) {
    return coefficients[row * (1 + unknowns) + 1 + unknown];
  }

  int soleUnknown(int row) {
    return soleUnknowns[row];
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
