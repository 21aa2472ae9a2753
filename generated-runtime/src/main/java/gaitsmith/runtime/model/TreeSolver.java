package gaitsmith.runtime.model;

import java.util.Arrays;

/**
 * For generated code: turns the derivatives of inverse dynamics into those of forward dynamics,
 * ∂q̈/∂x = −D⁻¹ ∂τ/∂x. All the right-hand sides lie side by side, so each non-zero of the factors
 * is one loop that HotSpot vectorises. Straight-line code would not fit the instruction cache.
 */
public final class TreeSolver {
  private final int size;
  private final int inputs;
  private final double[] input;

  /** Each row is [∂τ/∂q, ∂τ/∂v, −I, −B], and is solved with −D. */
  private final double[][] rows;

  /** Makes room for a model, and reads its B. */
  public TreeSolver(RobotModel model) {
    size = model.coordinates().size();
    inputs = model.actuators().size();
    input = new double[size * inputs];
    model.inputMatrix(input);
    rows = new double[size][3 * size + inputs];
  }

  /**
   * Replaces ∂τ/∂q and ∂τ/∂v by ∂q̈/∂q and ∂q̈/∂v, and fills the other two.
   *
   * @param factors n × n, for D = Lᵀ Δ L: L below the diagonal and Δ⁻¹ on it
   */
  public void solve(double[] factors, double[] byQ, double[] byV, double[] byTau, double[] byU) {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      System.arraycopy(byQ, i * size, row, 0, size);
      System.arraycopy(byV, i * size, row, size, size);
      Arrays.fill(row, 2 * size, 3 * size, 0);
      row[2 * size + i] = -1;
      for (int j = 0; j < inputs; j++) {
        row[3 * size + j] = -input[i * inputs + j];
      }
    }
    for (int k = size - 1; k > 0; k--) {
      for (int i = 0; i < k; i++) {
        subtract(rows[i], factors[k * size + i], rows[k]);
      }
    }
    for (int k = 0; k < size; k++) {
      double[] row = rows[k];
      double scale = -factors[k * size + k];
      for (int j = 0; j < row.length; j++) {
        row[j] *= scale;
      }
      for (int i = 0; i < k; i++) {
        subtract(row, factors[k * size + i], rows[i]);
      }
      System.arraycopy(row, 0, byQ, k * size, size);
      System.arraycopy(row, size, byV, k * size, size);
      System.arraycopy(row, 2 * size, byTau, k * size, size);
      System.arraycopy(row, 3 * size, byU, k * inputs, inputs);
    }
  }

  private static void subtract(double[] target, double factor, double[] source) {
    if (factor != 0) {
      for (int j = 0; j < target.length; j++) {
        target[j] -= factor * source[j];
      }
    }
  }
}
