package gaitsmith.runtime.dynamics;

import java.util.Arrays;

/**
 * Inverts a square matrix in place by the sweep operator (Gauss–Jordan on diagonal pivots), with an
 * explicit rank test. Allocates nothing after construction.
 *
 * <p>Sweeping the rows I of A leaves A_II⁻¹ in their block, A_II⁻¹ A_IJ beside it and −A_JI A_II⁻¹
 * below it. If the other rows J are redundant, those two blocks give both null spaces, and
 * projecting them out of A_II⁻¹ gives the pseudo-inverse.
 */
final class PseudoInverse {
  /** A pivot that has fallen to this share of its row's scale is rounding. */
  private static final double LEAST_PIVOT = 1e-10;

  /** A row whose scale is this small a share of the largest is a zero row. */
  static final double LEAST_SCALE = 1e-20;

  /** size × size: A before {@link #sweep}, and its inverse after. */
  final double[] matrix;

  /** The size that each row's pivot has when no other row has taken from it. */
  final double[] scales;

  /** The rows that are swept only when no other can be. */
  final boolean[] deferred;

  private final boolean[] swept;
  private final double[] leftNullVectors;
  private final double[] rightNullVectors;
  private final double[] ones;
  private int size;

  PseudoInverse(int capacity) {
    matrix = new double[capacity * capacity];
    scales = new double[capacity];
    deferred = new boolean[capacity];
    swept = new boolean[capacity];
    leftNullVectors = new double[capacity * capacity];
    rightNullVectors = new double[capacity * capacity];
    ones = new double[capacity];
    Arrays.fill(ones, 1);
  }

  /** Sweeps rows for as long as one has a positive pivot, and returns how many did. */
  int sweep(int rows) {
    size = rows;
    double largestScale = 0;
    for (int i = 0; i < size; i++) {
      swept[i] = false;
      largestScale = Math.max(largestScale, scales[i]);
    }
    int rank = 0;
    while (rank < size) {
      int pivot = bestPivot(false, LEAST_SCALE * largestScale);
      if (pivot < 0) {
        pivot = bestPivot(true, LEAST_SCALE * largestScale);
      }
      if (pivot < 0) {
        break;
      }
      sweepRow(pivot);
      rank++;
    }
    return rank;
  }

  /** The unswept row that has kept most of its scale, or −1 if all are down to rounding. */
  private int bestPivot(boolean amongDeferred, double leastScale) {
    int best = -1;
    double bestShare = LEAST_PIVOT;
    for (int i = 0; i < size; i++) {
      if (!swept[i] && deferred[i] == amongDeferred && scales[i] > leastScale) {
        double share = matrix[i * size + i] / scales[i];
        if (share > bestShare) {
          best = i;
          bestShare = share;
        }
      }
    }
    return best;
  }

  private void sweepRow(int pivot) {
    int pivotRow = pivot * size;
    double inverse = 1 / matrix[pivotRow + pivot];
    matrix[pivotRow + pivot] = 1;
    for (int j = 0; j < size; j++) {
      matrix[pivotRow + j] *= inverse;
    }
    for (int i = 0; i < size; i++) {
      if (i != pivot) {
        double factor = matrix[i * size + pivot];
        matrix[i * size + pivot] = 0;
        for (int j = 0; j < size; j++) {
          matrix[i * size + j] -= factor * matrix[pivotRow + j];
        }
      }
    }
    swept[pivot] = true;
  }

  /**
   * After a sweep that left redundant rows: makes x = matrix · b the least-squares solution of A x
   * = b with the least Σ weights[i] x[i]².
   */
  void removeNullSpaces(double[] weights) {
    int nullity = 0;
    for (int redundant = 0; redundant < size; redundant++) {
      if (!swept[redundant]) {
        extractNullVectors(redundant, nullity * size);
        nullity++;
      }
    }
    orthonormalise(leftNullVectors, nullity, ones);
    orthonormalise(rightNullVectors, nullity, weights);
    for (int row = 0; row < size; row++) {
      project(matrix, row * size, 1, leftNullVectors, nullity, ones);
    }
    for (int column = 0; column < size; column++) {
      project(matrix, column, size, rightNullVectors, nullity, weights);
    }
  }

  /** Moves a redundant row and its column out of the matrix, as a null vector on each side. */
  private void extractNullVectors(int redundant, int first) {
    for (int i = 0; i < size; i++) {
      leftNullVectors[first + i] = swept[i] ? matrix[redundant * size + i] : 0;
      rightNullVectors[first + i] = swept[i] ? -matrix[i * size + redundant] : 0;
      matrix[redundant * size + i] = 0;
      matrix[i * size + redundant] = 0;
    }
    leftNullVectors[first + redundant] = 1;
    rightNullVectors[first + redundant] = 1;
  }

  /** Modified Gram–Schmidt, in the inner product that the weights give. */
  private void orthonormalise(double[] vectors, int count, double[] weights) {
    for (int k = 0; k < count; k++) {
      int first = k * size;
      project(vectors, first, 1, vectors, k, weights);
      double square = 0;
      for (int i = 0; i < size; i++) {
        square += weights[i] * vectors[first + i] * vectors[first + i];
      }
      double inverseNorm = 1 / Math.sqrt(square);
      for (int i = 0; i < size; i++) {
        vectors[first + i] *= inverseNorm;
      }
    }
  }

  /** Takes from the vector at (first, step) its part along each of some orthonormal vectors. */
  private void project(
      double[] target, int first, int step, double[] basis, int count, double[] weights) {
    for (int k = 0; k < count; k++) {
      double along = 0;
      for (int i = 0; i < size; i++) {
        along += weights[i] * basis[k * size + i] * target[first + i * step];
      }
      for (int i = 0; i < size; i++) {
        target[first + i * step] -= along * basis[k * size + i];
      }
    }
  }
}
