package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.Vectors;

/**
 * Speeds up an iteration towards a fixed point by Anderson's method (1965): it goes on from the mix
 * of its last results whose residuals cancel best. The map is piecewise smooth, so the history is
 * dropped when a residual grows. Allocates nothing after construction.
 */
final class Extrapolation {
  /** A foot that sticks needs six, one for each way in which it can move. */
  private static final int MOST_DIFFERENCES = 8;

  /** A difference that keeps less of its square than this follows from the earlier ones. */
  private static final double LEAST_PIVOT = 1e-8;

  /** The differences from each result to the next, and those of their residuals, F. */
  private final double[][] resultSteps;

  private final double[][] residualSteps;
  private final double[] lastResult;
  private final double[] lastResidual;

  /** Fᵀ F = L Lᵀ, with one over L's diagonal in its place. */
  private final double[][] lower = new double[MOST_DIFFERENCES][MOST_DIFFERENCES];

  /** L⁻¹ Fᵀ times the last residual. */
  private final double[] projection = new double[MOST_DIFFERENCES];

  private final double[] shares = new double[MOST_DIFFERENCES];
  private int count;
  private double lastSquare;

  /** Makes room for results and residuals of up to this length. */
  Extrapolation(int capacity) {
    resultSteps = new double[MOST_DIFFERENCES][capacity];
    residualSteps = new double[MOST_DIFFERENCES][capacity];
    lastResult = new double[capacity];
    lastResidual = new double[capacity];
  }

  /** Starts on another problem. */
  void restart() {
    lastSquare = Double.NaN;
  }

  /** Replaces the first entries of a result by where the next iteration should start. */
  void improve(double[] result, int length, double[] residual, int residuals) {
    double square = Vectors.dot(residual, residual, 0, residuals);
    boolean continues = square <= lastSquare;
    if (!continues || count == MOST_DIFFERENCES) {
      count = 0;
    }
    lastSquare = square;
    replace(lastResult, result, length, resultSteps[count]);
    replace(lastResidual, residual, residuals, residualSteps[count]);
    count = continues && factorNewest(residuals) ? count + 1 : 0;
    for (int k = count - 1; k >= 0; k--) {
      double share = projection[k];
      for (int later = k + 1; later < count; later++) {
        share -= lower[later][k] * shares[later];
      }
      shares[k] = share * lower[k][k];
      Vectors.addScaled(-shares[k], resultSteps[k], result, 0, length);
    }
  }

  private static void replace(double[] last, double[] next, int length, double[] difference) {
    for (int i = 0; i < length; i++) {
      difference[i] = next[i] - last[i];
      last[i] = next[i];
    }
  }

  /** Gives L its next row, and returns whether the newest difference brings anything new. */
  private boolean factorNewest(int residuals) {
    double[] newest = residualSteps[count];
    double[] row = lower[count];
    double square = Vectors.dot(newest, newest, 0, residuals);
    double pivot = square;
    double along = Vectors.dot(newest, lastResidual, 0, residuals);
    for (int k = 0; k < count; k++) {
      double entry = Vectors.dot(newest, residualSteps[k], 0, residuals);
      for (int earlier = 0; earlier < k; earlier++) {
        entry -= lower[k][earlier] * row[earlier];
      }
      row[k] = entry * lower[k][k];
      pivot -= row[k] * row[k];
      projection[k] += row[k];
      along -= row[k] * projection[k];
    }
    row[count] = 1 / Math.sqrt(pivot);
    projection[count] = along * row[count];
    return pivot > LEAST_PIVOT * Math.max(square, lastSquare);
  }
}
