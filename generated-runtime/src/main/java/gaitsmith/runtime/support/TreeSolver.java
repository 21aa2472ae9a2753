package gaitsmith.runtime.support;

import gaitsmith.runtime.model.RobotModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the derivatives of inverse dynamics into those of forward dynamics, ∂q̈/∂x = −D⁻¹ ∂τ/∂x.
 * All the right-hand sides lie side by side, so the work is in loops that HotSpot vectorises.
 * Straight-line code would not fit the instruction cache.
 */
public final class TreeSolver {
  /**
   * Rows that one pass takes. Fewer cost more in the loops' overhead, and six are not vectorised.
   */
  private static final int PASS = 3;

  private final int size;
  private final int inputs;

  /** The non-zeros of B. An actuator usually drives one coordinate. */
  private final Drive[] drives;

  /** Each row is [∂τ/∂q, ∂τ/∂v, −I], and is solved with −D. */
  private final double[][] rows;

  private final double[] zeros;

  /** By coordinate, the non-zeros of its row of L, and of its column. */
  private final Terms[] above;

  private final Terms[] below;

  private record Drive(int coordinate, int actuator, double gear) {}

  /** A sum of multiples of rows. Rows of zeros fill its last pass. */
  private final class Terms {
    final double[] weights = new double[size];
    final int[] sources = new int[size];
    int count;

    void add(int source, double weight) {
      sources[count] = source;
      weights[count++] = weight;
    }

    double weight(int term) {
      return term < count ? weights[term] : 0;
    }

    double[] row(int term) {
      return term < count ? rows[sources[term]] : zeros;
    }

    void subtractFrom(double[] target) {
      for (int k = 0; k < count; k += PASS) {
        subtract(target, weight(k), row(k), weight(k + 1), row(k + 1), weight(k + 2), row(k + 2));
      }
    }
  }

  /** Makes room for a model, and reads its B. */
  public TreeSolver(RobotModel model) {
    size = model.coordinates().size();
    inputs = model.actuators().size();
    double[] input = new double[size * inputs];
    model.inputMatrix(input);
    drives =
        IntStream.range(0, input.length)
            .filter(i -> input[i] != 0)
            .mapToObj(i -> new Drive(i / inputs, i % inputs, input[i]))
            .toArray(Drive[]::new);
    rows = new double[size][3 * size];
    zeros = new double[3 * size];
    above = Stream.generate(Terms::new).limit(size).toArray(Terms[]::new);
    below = Stream.generate(Terms::new).limit(size).toArray(Terms[]::new);
  }

  /**
   * Replaces ∂τ/∂q and ∂τ/∂v by ∂q̈/∂q and ∂q̈/∂v, and fills the other two.
   *
   * @param factors n × n, for D = Lᵀ Δ L: L below the diagonal and Δ⁻¹ on it
   */
  public void solve(double[] factors, double[] byQ, double[] byV, double[] byTau, double[] byU) {
    gather(factors);
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      System.arraycopy(byQ, i * size, row, 0, size);
      System.arraycopy(byV, i * size, row, size, size);
      System.arraycopy(zeros, 0, row, 2 * size, size);
      row[2 * size + i] = -1;
      below[i].subtractFrom(row);
    }
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      scale(row, -factors[i * size + i]);
      above[i].subtractFrom(row);
      System.arraycopy(row, 0, byQ, i * size, size);
      System.arraycopy(row, size, byV, i * size, size);
      System.arraycopy(row, 2 * size, byTau, i * size, size);
    }
    timesInputMatrix(byTau, byU);
  }

  private void gather(double[] factors) {
    for (int i = 0; i < size; i++) {
      above[i].count = 0;
      below[i].count = 0;
      for (int k = 0; k < i; k++) {
        double entry = factors[i * size + k];
        if (entry != 0) {
          above[i].add(k, entry);
          below[k].add(i, entry);
        }
      }
    }
  }

  private static void scale(double[] row, double factor) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= factor;
    }
  }

  private static void subtract(
      double[] target, double a, double[] x, double b, double[] y, double c, double[] z) {
    for (int j = 0; j < target.length; j++) {
      target[j] -= a * x[j] + b * y[j] + c * z[j];
    }
  }

  private void timesInputMatrix(double[] inverse, double[] product) {
    Arrays.fill(product, 0);
    for (int i = 0; i < size; i++) {
      for (Drive drive : drives) {
        product[i * inputs + drive.actuator()] +=
            inverse[i * size + drive.coordinate()] * drive.gear();
      }
    }
  }
}
