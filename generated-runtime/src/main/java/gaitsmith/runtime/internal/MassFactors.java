package gaitsmith.runtime.internal;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyTerms;

/**
 * D = Lᵀ Δ L, eliminating from the last coordinate to the first, which fills in none of the zeros
 * between a tree's branches (Featherstone, 2005). Allocates nothing after construction.
 */
public final class MassFactors {
  /** A pivot this small beside its entry of D is zero but for rounding. */
  private static final double LEAST_PIVOT = 1e-13;

  private final int size;

  /** By row k of L: the columns of its non-zeros, their values, and how many there are. */
  private final int[][] columns;

  private final double[][] entries;
  private final int[] counts;
  private final double[] inversePivots;
  private final double[] work;

  /** Makes room for n coordinates. */
  public MassFactors(int size) {
    this.size = size;
    columns = new int[size][size];
    entries = new double[size][size];
    counts = new int[size];
    inversePivots = new double[size];
    work = new double[size * size];
  }

  /**
   * Factors the terms' D.
   *
   * @throws SingularMassMatrixException if a coordinate moves no mass
   */
  public void factor(WholeBodyTerms terms) {
    System.arraycopy(terms.mass, 0, work, 0, work.length);
    for (int k = size - 1; k >= 0; k--) {
      double pivot = work[k * size + k];
      if (Math.abs(pivot) <= LEAST_PIVOT * Math.abs(terms.mass[k * size + k])) {
        throw singular(terms, k);
      }
      inversePivots[k] = 1 / pivot;
      int[] above = columns[k];
      int count = 0;
      for (int i = 0; i < k; i++) {
        if (work[k * size + i] != 0) {
          above[count++] = i;
        }
      }
      counts[k] = count;
      for (int a = 0; a < count; a++) {
        double factor = work[k * size + above[a]] * inversePivots[k];
        entries[k][a] = factor;
        for (int b = 0; b <= a; b++) {
          work[above[a] * size + above[b]] -= factor * work[k * size + above[b]];
        }
      }
    }
  }

  private SingularMassMatrixException singular(WholeBodyTerms terms, int coordinate) {
    if (terms.model().isFloating() && coordinate == RobotState.ANGULAR) {
      // At gimbal lock the columns of yaw and roll are equal, up to their sign.
      int roll = coordinate + 2;
      double own = terms.mass[coordinate * size + coordinate];
      double shared = Math.abs(terms.mass[coordinate * size + roll]);
      if (own > 0 && Math.abs(shared - own) < 1e-5 * own) {
        return SingularMassMatrixException.gimbalLock();
      }
    }
    return new SingularMassMatrixException(terms.model().coordinates().get(coordinate));
  }

  /** Replaces the n entries of x that start at {@code at} by D⁻¹ x. */
  public void solve(double[] x, int at) {
    for (int k = size - 1; k >= 0; k--) {
      double value = x[at + k];
      for (int a = 0; value != 0 && a < counts[k]; a++) {
        x[at + columns[k][a]] -= entries[k][a] * value;
      }
    }
    for (int k = 0; k < size; k++) {
      double value = x[at + k] * inversePivots[k];
      for (int a = 0; a < counts[k]; a++) {
        value -= entries[k][a] * x[at + columns[k][a]];
      }
      x[at + k] = value;
    }
  }
}
