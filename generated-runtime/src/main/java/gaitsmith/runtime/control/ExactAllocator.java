package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * Meets every task exactly, by the paper's formula x = 𝒜⁻¹ (wanted − drift). With fewer tasks than
 * unknowns, x is the one of least norm, or lies in the span of the tasks' {@link Tasks#setDirection
 * directions}. It knows no limits, and weights make no difference to it. Allocates nothing after
 * construction.
 */
public final class ExactAllocator implements Allocator {
  /** Rows are scaled to a largest entry of 1; a smaller pivot than this then counts as zero. */
  private static final double LEAST_PIVOT = 1e-10;

  private final int unknowns;

  /** [drift − wanted, 𝒜], each row scaled. */
  private final double[][] rows;

  private final double[][] directions;

  /** [drift − wanted, 𝒜 directionsᵀ], whose solution says how far to go in each direction. */
  private final double[][] projected;

  private final double[] distances;
  private final double[] solution;

  /** Makes room for as many tasks as there are unknowns. */
  public ExactAllocator(int unknowns) {
    this.unknowns = unknowns;
    rows = new double[unknowns][1 + unknowns];
    directions = new double[unknowns][unknowns];
    projected = new double[unknowns][1 + unknowns];
    distances = new double[unknowns];
    solution = new double[unknowns];
  }

  /**
   * {@inheritDoc}
   *
   * @return {@code OK}, {@code SINGULAR} if the rows are dependent, or {@code NOT_FINITE}
   * @throws IllegalArgumentException if there are more tasks than unknowns
   */
  @Override
  public Status solve(Tasks tasks, double[] x) {
    Vectors.requireLength("x", x, unknowns);
    int count = tasks.size();
    if (tasks.unknowns() != unknowns || count > unknowns) {
      throw misfit(tasks);
    }
    for (int i = 0; i < count; i++) {
      loadScaled(tasks, i);
      if (!Double.isFinite(rows[i][0])) {
        return Status.NOT_FINITE;
      }
    }
    boolean regular =
        count == unknowns ? eliminate(rows, count, solution) : solveAlongDirections(tasks);
    if (!regular) {
      return Status.SINGULAR;
    }
    if (!Vectors.allFinite(solution)) {
      return Status.NOT_FINITE;
    }
    System.arraycopy(solution, 0, x, 0, unknowns);
    return Status.OK;
  }

  private IllegalArgumentException misfit(Tasks tasks) {
    return new IllegalArgumentException(
        "an exact allocator for "
            + unknowns
            + " unknowns cannot meet "
            + tasks.size()
            + " tasks in "
            + tasks.unknowns());
  }

  private void loadScaled(Tasks tasks, int index) {
    double[] source = tasks.coefficients;
    int first = index * (1 + unknowns);
    double largest = 0;
    for (int j = 1; j <= unknowns; j++) {
      double size = Math.abs(source[first + j]);
      largest = size > largest ? size : largest;
    }
    double scale = largest > 0 ? 1 / largest : 0;
    double[] row = rows[index];
    row[0] = (source[first] - tasks.wanted(index)) * scale;
    for (int j = 1; j <= unknowns; j++) {
      row[j] = source[first + j] * scale;
    }
  }

  private boolean solveAlongDirections(Tasks tasks) {
    int count = tasks.size();
    for (int k = 0; k < count; k++) {
      if (tasks.hasDirection(k)) {
        System.arraycopy(tasks.directions, k * unknowns, directions[k], 0, unknowns);
      } else {
        System.arraycopy(rows[k], 1, directions[k], 0, unknowns);
      }
    }
    for (int i = 0; i < count; i++) {
      projected[i][0] = rows[i][0];
      for (int k = 0; k < count; k++) {
        double sum = 0;
        for (int j = 0; j < unknowns; j++) {
          sum += rows[i][1 + j] * directions[k][j];
        }
        projected[i][1 + k] = sum;
      }
    }
    if (!eliminate(projected, count, distances)) {
      return false;
    }
    Arrays.fill(solution, 0);
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < unknowns; j++) {
        solution[j] += distances[k] * directions[k][j];
      }
    }
    return true;
  }

  /**
   * Finds the x at which each row · (1, x) = 0, by Gaussian elimination with partial pivoting, last
   * unknown first. At a biped's sizes this takes under half the time of EJML's LU.
   */
  private static boolean eliminate(double[][] system, int size, double[] x) {
    for (int column = size; column > 0; column--) {
      int last = column - 1;
      int best = last;
      double largest = Math.abs(system[last][column]);
      for (int i = 0; i < last; i++) {
        double entry = Math.abs(system[i][column]);
        if (entry > largest) {
          best = i;
          largest = entry;
        }
      }
      if (!(largest > LEAST_PIVOT)) {
        return false;
      }
      double[] pivot = system[best];
      if (best != last) {
        system[best] = system[last];
        system[last] = pivot;
      }
      double inverse = 1 / pivot[column];
      pivot[column] = inverse;
      for (int i = 0; i < last; i++) {
        double[] row = system[i];
        double factor = row[column] * inverse;
        for (int j = 0; j < column; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
    substituteBack(system, size, x);
    return true;
  }

  /** Row i is left with the first i + 1 unknowns, and the inverse of its pivot in place of it. */
  private static void substituteBack(double[][] system, int size, double[] x) {
    for (int i = 0; i < size; i++) {
      double[] row = system[i];
      double sum = row[0];
      for (int j = 0; j < i; j++) {
        sum += row[1 + j] * x[j];
      }
      x[i] = -sum * row[1 + i];
    }
  }
}
