package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * Meets every task exactly, by the paper's formula x = 𝒜⁻¹ (wanted − drift). With fewer tasks than
 * unknowns, x is the one of least norm, or lies in the span of the tasks' {@link Tasks#setDirection
 * directions}. It knows no limits, and weights make no difference to it. Allocates nothing after
 * construction.
 *
 * <p>At a biped's sizes, starting a loop costs more than running it, so two rows share each pass.
 */
public final class ExactAllocator implements Allocator {
  /** A pivot counts as zero below this share of the sum of its row's entries' sizes. */
  private static final double LEAST_PIVOT = 1e-10;

  private final int unknowns;

  /** [drift − wanted, 𝒜, scale], where a row's scale is 1 over its 1-norm in 𝒜. */
  private final double[][] rows;

  private final double[][] directions;

  /**
   * [drift − wanted, 𝒜 directionsᵀ, scale], whose solution says how far to go in each direction.
   */
  private final double[][] projected;

  private final double[] distances;
  private final double[] solution;

  /** Makes room for as many tasks as there are unknowns. */
  public ExactAllocator(int unknowns) {
    this.unknowns = unknowns;
    rows = new double[unknowns][2 + unknowns];
    directions = new double[unknowns][unknowns];
    projected = new double[unknowns][2 + unknowns];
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
    tasks.writeOut();
    for (int i = 0; i < count; i += 2) {
      if (!load(tasks, i, Math.min(i + 1, count - 1))) {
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

  /** Copies two tasks, or one twice, and returns whether their drifts and targets are finite. */
  private boolean load(Tasks tasks, int upperIndex, int lowerIndex) {
    double[] source = tasks.coefficients;
    int upperStart = upperIndex * (1 + unknowns);
    int lowerStart = lowerIndex * (1 + unknowns);
    double[] upper = rows[upperIndex];
    double[] lower = rows[lowerIndex];
    double upperNorm = 0;
    double lowerNorm = 0;
    for (int j = 1; j <= unknowns; j++) {
      double upperEntry = source[upperStart + j];
      double lowerEntry = source[lowerStart + j];
      upper[j] = upperEntry;
      lower[j] = lowerEntry;
      upperNorm += Math.abs(upperEntry);
      lowerNorm += Math.abs(lowerEntry);
    }
    return setEnds(upper, source[upperStart] - tasks.wanted(upperIndex), upperNorm)
        && setEnds(lower, source[lowerStart] - tasks.wanted(lowerIndex), lowerNorm);
  }

  private static boolean setEnds(double[] row, double error, double norm) {
    row[0] = error;
    row[row.length - 1] = norm > 0 ? 1 / norm : 0;
    return Double.isFinite(error);
  }

  private boolean solveAlongDirections(Tasks tasks) {
    int count = tasks.size();
    for (int k = 0; k < count; k++) {
      if (tasks.hasDirection(k)) {
        System.arraycopy(tasks.directions, k * unknowns, directions[k], 0, unknowns);
      } else {
        for (int j = 0; j < unknowns; j++) {
          directions[k][j] = rows[k][1 + j] * scaleOf(rows[k]);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      projected[i][0] = rows[i][0];
      projected[i][1 + unknowns] = scaleOf(rows[i]);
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
   * Finds the x at which each row · (1, x) = 0, by Gaussian elimination with scaled partial
   * pivoting, last unknown first. At a biped's sizes this takes under half the time of EJML's LU.
   */
  private static boolean eliminate(double[][] system, int size, double[] x) {
    if (size < 2) {
      return size == 0 || solveOne(system[0], x);
    }
    for (int column = size; column > 2; column--) {
      if (!raisePivot(system, column)) {
        return false;
      }
      clearColumn(system, column);
    }
    if (!solveTwo(system[0], system[1], x)) {
      return false;
    }
    for (int i = 2; i < size; i++) {
      x[i] = substituteBack(system[i], i, x);
    }
    return true;
  }

  /** Among the first {@code column} rows, puts last the one that is largest in that column. */
  private static boolean raisePivot(double[][] system, int column) {
    int last = column - 1;
    int best = last;
    double largest = share(system[last], column);
    for (int i = 0; i < last; i++) {
      double entry = share(system[i], column);
      if (entry > largest) {
        best = i;
        largest = entry;
      }
    }
    if (best != last) {
      double[] pivot = system[best];
      system[best] = system[last];
      system[last] = pivot;
    }
    return largest > LEAST_PIVOT;
  }

  /** Takes the pivot's row from those before it, and leaves the pivot's inverse in its place. */
  private static void clearColumn(double[][] system, int column) {
    double[] pivot = system[column - 1];
    double inverse = 1 / pivot[column];
    pivot[column] = inverse;
    for (int i = column - 2; i >= 0; i -= 2) {
      double[] upper = system[i];
      double[] lower = i > 0 ? system[i - 1] : upper;
      double upperFactor = upper[column] * inverse;
      double lowerFactor = lower[column] * inverse;
      for (int j = 0; j < column; j++) {
        double upperEntry = upper[j] - upperFactor * pivot[j];
        lower[j] -= lowerFactor * pivot[j];
        upper[j] = upperEntry;
      }
    }
  }

  private static boolean solveTwo(double[] first, double[] second, double[] x) {
    boolean inOrder = !(share(first, 2) > share(second, 2));
    double[] pivot = inOrder ? second : first;
    double[] other = inOrder ? first : second;
    if (!(share(pivot, 2) > LEAST_PIVOT)) {
      return false;
    }
    double inverse = 1 / pivot[2];
    double factor = other[2] * inverse;
    other[0] -= factor * pivot[0];
    other[1] -= factor * pivot[1];
    boolean regular = solveOne(other, x);
    x[1] = -(pivot[0] + pivot[1] * x[0]) * inverse;
    return regular;
  }

  private static boolean solveOne(double[] row, double[] x) {
    x[0] = -row[0] / row[1];
    return share(row, 1) > LEAST_PIVOT;
  }

  /** The unknown whose pivot is in this row, given those before it. */
  private static double substituteBack(double[] row, int unknown, double[] x) {
    double sum = row[0];
    for (int j = 0; j < unknown; j++) {
      sum += row[1 + j] * x[j];
    }
    return -sum * row[1 + unknown];
  }

  /** An entry's size, as a share of the norm that its row began with. */
  private static double share(double[] row, int column) {
    return Math.abs(row[column]) * scaleOf(row);
  }

  private static double scaleOf(double[] row) {
    return row[row.length - 1];
  }
}
