package gaitsmith.runtime.support;

import gaitsmith.runtime.model.RobotModel;
import java.util.Arrays;

/**
 * Turns the derivatives of inverse dynamics into those of forward dynamics, ∂q̈/∂x = −D⁻¹ ∂τ/∂x.
 * All the right-hand sides lie side by side, so the work is in loops that HotSpot vectorises.
 * Straight-line code would not fit the instruction cache.
 */
public final class TreeSolver {
  private final int size;
  private final int inputs;
  private final double[] input;

  /** Each row is [∂τ/∂q, ∂τ/∂v, −I], and is solved with −D. */
  private final double[][] rows;

  /** The non-zeros of one row or column of L, and the rows that they multiply. */
  private final double[] weights;

  private final int[] sources;

  /** Makes room for a model, and reads its B. */
  public TreeSolver(RobotModel model) {
    size = model.coordinates().size();
    inputs = model.actuators().size();
    input = new double[size * inputs];
    model.inputMatrix(input);
    rows = new double[size][3 * size];
    weights = new double[size];
    sources = new int[size];
  }

  /**
   * Replaces ∂τ/∂q and ∂τ/∂v by ∂q̈/∂q and ∂q̈/∂v, and fills the other two.
   *
   * @param factors n × n, for D = Lᵀ Δ L: L below the diagonal and Δ⁻¹ on it
   */
  public void solve(double[] factors, double[] byQ, double[] byV, double[] byTau, double[] byU) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      System.arraycopy(byQ, i * size, row, 0, size);
      System.arraycopy(byV, i * size, row, size, size);
      Arrays.fill(row, 2 * size, 3 * size, 0);
      row[2 * size + i] = -1;
      subtractRows(row, i + 1, size, factors, i, size);
    }
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double scale = -factors[i * size + i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= scale;
      }
      subtractRows(row, 0, i, factors, i * size, 1);
      System.arraycopy(row, 0, byQ, i * size, size);
      System.arraycopy(row, size, byV, i * size, size);
      System.arraycopy(row, 2 * size, byTau, i * size, size);
    }
    timesInputMatrix(byTau, byU);
  }

  /**
   * Subtracts Σ factors[start + k · stride] · rows[k], for k from {@code from} up to {@code to}.
   */
  private void subtractRows(
      double[] target, int from, int to, double[] factors, int start, int stride) {
    int count = 0;
    for (int k = from; k < to; k++) {
      weights[count] = factors[start + k * stride];
      sources[count] = k;
      count += weights[count] != 0 ? 1 : 0;
    }
    // Two rows to a pass halve the loops' overhead. More gain nothing, and six are not vectorised.
    for (int next = 0; next < count; next += 2) {
      int other = Math.min(next + 1, count - 1);
      double firstWeight = weights[next];
      double secondWeight = other > next ? weights[other] : 0;
      subtract(target, firstWeight, rows[sources[next]], secondWeight, rows[sources[other]]);
    }
  }

  private static void subtract(double[] target, double a, double[] x, double b, double[] y) {
    for (int j = 0; j < target.length; j++) {
      target[j] -= a * x[j] + b * y[j];
    }
  }

  /** B is sparse: an actuator usually drives one coordinate. */
  private void timesInputMatrix(double[] inverse, double[] product) {
    Arrays.fill(product, 0);
    for (int k = 0; k < size; k++) {
      for (int j = 0; j < inputs; j++) {
        double entry = input[k * inputs + j];
        for (int i = 0; entry != 0 && i < size; i++) {
          product[i * inputs + j] += inverse[k * size + i] * entry;
        }
      }
    }
  }
}
