package gaitsmith.runtime.qp;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * The limits that a {@link QuadraticProgram} holds as equations nᵢ · y = dᵢ, with their multipliers
 * and the factors N = Q R of their normals. Allocates nothing after construction.
 */
final class ActiveSet {
  final int[] slots;

  /** 1 at a lower bound, −1 at an upper one. */
  final int[] signs;

  final double[] multipliers;

  /** After {@link #split}: the part of the normal that is square to every active one. */
  final double[] remainder;

  /** After {@link #findShares}: the rest of it, as a sum of the active normals. */
  final double[] shares;

  private final double[] targets;
  private final double[][] basis;

  /** By basis vector: it is zero outside these entries. Limits on separate unknowns never meet. */
  private final int[] starts;

  private final int[] ends;

  /** R by columns. */
  private final double[][] triangle;

  private final double[] along;
  private int size;

  /** The same for the remainder. */
  private int start;

  private int end;

  ActiveSet(int unknowns) {
    slots = new int[unknowns];
    signs = new int[unknowns];
    multipliers = new double[unknowns];
    targets = new double[unknowns];
    remainder = new double[unknowns];
    shares = new double[unknowns];
    along = new double[unknowns];
    starts = new int[unknowns];
    ends = new int[unknowns];
    basis = new double[unknowns][unknowns];
    triangle = new double[unknowns][unknowns];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /**
   * Takes from a normal its parts along the active ones, leaving {@link #remainder}, by
   * Gram–Schmidt. It is zero outside the entries {@code from} up to {@code to}.
   *
   * @return the remainder's squared length; zero if the normal depends on the active ones
   */
  double split(double[] normal, int from, int to) {
    System.arraycopy(normal, 0, remainder, 0, remainder.length);
    start = from;
    end = to;
    double whole = Vectors.dot(normal, normal, start, end);
    for (int i = 0; i < size; i++) {
      along[i] = removeFromRemainder(i);
    }
    double left = Vectors.dot(remainder, remainder, start, end);
    if (left < 1e-4 * whole) {
      // Digits were lost, and a second pass restores them.
      for (int i = 0; i < size; i++) {
        along[i] += removeFromRemainder(i);
      }
      left = Vectors.dot(remainder, remainder, start, end);
    }
    return size < remainder.length && left > 1e-20 * whole ? left : 0;
  }

  /** Fills {@link #shares} for the normal that was last split. */
  void findShares() {
    solveTriangle(along, shares);
  }

  private double removeFromRemainder(int i) {
    double length =
        Vectors.dot(basis[i], remainder, Math.max(start, starts[i]), Math.min(end, ends[i]));
    if (length != 0) {
      Vectors.addScaled(-length, basis[i], remainder, starts[i], ends[i]);
      start = Math.min(start, starts[i]);
      end = Math.max(end, ends[i]);
    }
    return length;
  }

  /** Adds the normal that was last split, whose remainder had this squared length. */
  void add(int slot, int sign, double target, double multiplier, double squaredLength) {
    double length = Math.sqrt(squaredLength);
    double inverse = 1 / length;
    for (int j = 0; j < remainder.length; j++) {
      basis[size][j] = remainder[j] * inverse;
    }
    starts[size] = start;
    ends[size] = end;
    System.arraycopy(along, 0, triangle[size], 0, size);
    triangle[size][size] = length;
    slots[size] = slot;
    signs[size] = sign;
    targets[size] = target;
    multipliers[size++] = multiplier;
  }

  /** Removes one, and makes R triangular again by Givens rotations. */
  void remove(int index) {
    size--;
    double[] spare = triangle[index];
    for (int i = index; i < size; i++) {
      triangle[i] = triangle[i + 1];
      slots[i] = slots[i + 1];
      signs[i] = signs[i + 1];
      targets[i] = targets[i + 1];
      multipliers[i] = multipliers[i + 1];
    }
    triangle[size] = spare;
    for (int i = index; i < size; i++) {
      double diagonal = triangle[i][i];
      double below = triangle[i][i + 1];
      double length = Math.sqrt(diagonal * diagonal + below * below);
      double cos = diagonal / length;
      double sin = below / length;
      for (int column = i; column < size; column++) {
        double upper = triangle[column][i];
        triangle[column][i] = cos * upper + sin * triangle[column][i + 1];
        triangle[column][i + 1] = cos * triangle[column][i + 1] - sin * upper;
      }
      double[] first = basis[i];
      double[] second = basis[i + 1];
      int from = Math.min(starts[i], starts[i + 1]);
      int to = Math.max(ends[i], ends[i + 1]);
      Arrays.fill(starts, i, i + 2, from);
      Arrays.fill(ends, i, i + 2, to);
      for (int j = from; j < to; j++) {
        double upper = first[j];
        first[j] = cos * upper + sin * second[j];
        second[j] = cos * second[j] - sin * upper;
      }
    }
  }

  /** Moves y to the nearest point that meets every active limit, and sets their multipliers. */
  void project(double[] y) {
    // With Rᵀ w = d, the move is Q (w − Qᵀ y) = N multipliers.
    for (int i = 0; i < size; i++) {
      double sum = targets[i];
      for (int j = 0; j < i; j++) {
        sum -= triangle[i][j] * shares[j];
      }
      shares[i] = sum / triangle[i][i];
      along[i] = shares[i] - Vectors.dot(basis[i], y, starts[i], ends[i]);
      Vectors.addScaled(along[i], basis[i], y, starts[i], ends[i]);
    }
    solveTriangle(along, multipliers);
  }

  /** R⁻¹ right. */
  private void solveTriangle(double[] right, double[] solution) {
    System.arraycopy(right, 0, solution, 0, size);
    for (int i = size - 1; i >= 0; i--) {
      solution[i] /= triangle[i][i];
      Vectors.addScaled(-solution[i], triangle[i], solution, 0, i);
    }
  }
}
