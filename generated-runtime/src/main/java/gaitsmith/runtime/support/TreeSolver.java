package gaitsmith.runtime.support;

import gaitsmith.runtime.model.WholeBodyModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the derivatives of inverse dynamics into those of forward dynamics, ∂q̈/∂x = −D⁻¹ ∂τ/∂x.
 * All the right-hand sides lie side by side, so the work is in loops that HotSpot vectorises.
 * Straight-line code would not fit the instruction cache.
 */
public final class TreeSolver {
  /** Rows to a pass. Fewer spend more on starting loops, and six are not vectorised. */
  private static final int SOURCES = 4;

  private final int size;
  private final int inputs;

  /** By coordinate: where its row of L is not zero, and where its column is not. */
  private final int[][] ancestors;

  private final int[][] descendants;

  /** B's non-zeros: their rows, their columns and their values. */
  private final int[] driven;

  private final int[] drivers;
  private final double[] gears;

  /** Each row starts as [∂τ/∂q, ∂τ/∂v, 0], and ends as [∂q̈/∂q, ∂q̈/∂v, D⁻¹]. */
  private final double[][] rows;

  /** Makes room for a model, and reads its B. */
  public TreeSolver(WholeBodyModel model) {
    size = model.coordinates().size();
    inputs = model.actuators().size();
    List<Integer> parents = model.parents();
    ancestors = new int[size][];
    Arrays.setAll(
        ancestors,
        i -> IntStream.iterate(parents.get(i), k -> k >= 0, parents::get).sorted().toArray());
    descendants = new int[size][];
    Arrays.setAll(
        descendants,
        i ->
            IntStream.range(i, size)
                .filter(k -> Arrays.binarySearch(ancestors[k], i) >= 0)
                .toArray());
    double[] input = new double[size * inputs];
    model.inputMatrix(input);
    int[] entries = IntStream.range(0, input.length).filter(entry -> input[entry] != 0).toArray();
    driven = Arrays.stream(entries).map(entry -> entry / inputs).toArray();
    drivers = Arrays.stream(entries).map(entry -> entry % inputs).toArray();
    gears = Arrays.stream(entries).mapToDouble(entry -> input[entry]).toArray();
    // With its header a row then fills whole vectors of four, so that all rows are aligned alike.
    rows = new double[size][3 * size + Math.floorMod(2 - 3 * size, 4)];
  }

  /**
   * Replaces ∂τ/∂q and ∂τ/∂v by ∂q̈/∂q and ∂q̈/∂v, and fills the other two.
   *
   * @param factors n × n, for D = Lᵀ Δ L: L below the diagonal and Δ⁻¹ on it
   */
  public void solve(double[] factors, double[] byQ, double[] byV, double[] byTau, double[] byU) {
    int inverse = 2 * size;
    for (int i = size - 1; i >= 0; i--) {
      System.arraycopy(byQ, i * size, rows[i], 0, size);
      System.arraycopy(byV, i * size, rows[i], size, size);
      subtractRows(rows[i], inverse, descendants[i], factors, i, size);
    }
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double scale = -factors[i * size + i];
      for (int j = 0; j < inverse; j++) {
        row[j] *= scale;
      }
      Arrays.fill(row, inverse, inverse + i, 0);
      subtractRows(row, inverse + i, ancestors[i], factors, i * size, 1);
      completeInverse(i, factors);
      System.arraycopy(row, 0, byQ, i * size, size);
      System.arraycopy(row, size, byV, i * size, size);
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(rows[i], inverse, byTau, i * size, size);
    }
    timesInputMatrix(byU);
  }

  /**
   * By Takahashi's recurrence, L D⁻¹ = Δ⁻¹ L⁻ᵀ, a row of D⁻¹ follows from those above it, up to the
   * diagonal. This gives it its diagonal entry, and the rows above their mirror images.
   */
  private void completeInverse(int i, double[] factors) {
    int inverse = 2 * size;
    double[] row = rows[i];
    double diagonal = factors[i * size + i];
    for (int k : ancestors[i]) {
      diagonal -= factors[i * size + k] * row[inverse + k];
    }
    row[inverse + i] = diagonal;
    for (int k = 0; k < i; k++) {
      rows[k][inverse + i] = row[inverse + k];
    }
  }

  /** Subtracts Σ factors[start + k · stride] · rows[k] from a row's first entries. */
  private void subtractRows(
      double[] target, int length, int[] sources, double[] factors, int start, int stride) {
    int last = sources.length - 1;
    for (int next = 0; next <= last; next += SOURCES) {
      // The last source fills up a pass, without weight.
      int w = sources[next];
      int x = sources[Math.min(next + 1, last)];
      int y = sources[Math.min(next + 2, last)];
      int z = sources[Math.min(next + 3, last)];
      double a = factors[start + w * stride];
      double b = x > w ? factors[start + x * stride] : 0;
      if (y == x) {
        subtract(target, length, a, rows[w], b, rows[x]);
      } else {
        double d = z > y ? factors[start + z * stride] : 0;
        subtract(
            target,
            length,
            a,
            rows[w],
            b,
            rows[x],
            factors[start + y * stride],
            rows[y],
            d,
            rows[z]);
      }
    }
  }

  private static void subtract(
      double[] target, int length, double a, double[] w, double b, double[] x) {
    for (int j = 0; j < length; j++) {
      target[j] -= a * w[j] + b * x[j];
    }
  }

  private static void subtract(
      double[] target,
      int length,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z) {
    for (int j = 0; j < length; j++) {
      target[j] -= (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
    }
  }

  private void timesInputMatrix(double[] product) {
    Arrays.fill(product, 0);
    for (int entry = 0; entry < gears.length; entry++) {
      double[] column = rows[driven[entry]];
      double gear = gears[entry];
      for (int i = 0, at = drivers[entry]; i < size; i++, at += inputs) {
        product[at] += gear * column[2 * size + i];
      }
    }
  }
}
