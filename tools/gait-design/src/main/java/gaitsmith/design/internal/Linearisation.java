package gaitsmith.design.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.MathArrays;

/**
 * A program's residuals r + J d around a point, and the step d that minimises ½ ‖r + J d‖² + ½
 * damping ‖d‖², where an inequality counts only while it is negative. Rows come weighted.
 */
final class Linearisation {
  private static final int MOST_ACTIVE_SETS = 100;

  private final DMatrixRMaj jacobian;
  private final boolean[] oneSided;

  /** JᵀJ over the rows in {@link #counted}: the lower triangle. */
  private final DMatrixRMaj normal;

  private final boolean[] counted;
  private final LinearSolverDense<DMatrixRMaj> cholesky;

  Linearisation(DMatrixRMaj jacobian, boolean[] oneSided) {
    this.jacobian = jacobian;
    this.oneSided = oneSided;
    normal = new DMatrixRMaj(jacobian.numCols, jacobian.numCols);
    counted = new boolean[jacobian.numRows];
    cholesky = LinearSolverFactory_DDRM.chol(jacobian.numCols);
  }

  /** ½ ‖r‖², without the inequalities that hold. */
  static double merit(double[] residuals, boolean[] oneSided) {
    double sum = 0;
    for (int row = 0; row < residuals.length; row++) {
      sum += oneSided[row] && residuals[row] > 0 ? 0 : residuals[row] * residuals[row];
    }
    return sum / 2;
  }

  /** r + J d. */
  double[] predict(double[] residuals, double[] step) {
    DMatrixRMaj sum = new DMatrixRMaj(residuals);
    CommonOps_DDRM.multAdd(jacobian, DMatrixRMaj.wrap(step.length, 1, step), sum);
    return sum.data;
  }

  /** Newton's method on the piecewise quadratic, which ends once the active set is right. */
  double[] step(double[] residuals, double damping) {
    double[] step = new double[jacobian.numCols];
    double[] predicted = residuals;
    for (int i = 0; i < MOST_ACTIVE_SETS && (activate(predicted) || i == 0); i++) {
      double[] move = MathArrays.ebeSubtract(solve(residuals, damping), step);
      double[] change = predict(new double[residuals.length], move);
      double share =
          lineMinimum(predicted, change, damping * dot(step, move), damping * dot(move, move));
      step = MathArrays.ebeAdd(step, MathArrays.scale(share, move));
      predicted = MathArrays.ebeAdd(predicted, MathArrays.scale(share, change));
    }
    return step;
  }

  /**
   * The t in [0, 1] that minimises merit(values + t change) + slope t + ½ curvature t². It must be
   * exact: an inequality that blocks a long move at once would otherwise never become active.
   */
  private double lineMinimum(double[] values, double[] change, double slope, double curvature) {
    UnivariateFunction derivative =
        t -> {
          double sum = slope + curvature * t;
          for (int row = 0; row < values.length; row++) {
            double value = values[row] + t * change[row];
            sum += oneSided[row] && value > 0 ? 0 : value * change[row];
          }
          return sum;
        };
    if (!(derivative.value(0) < 0)) {
      return 0;
    }
    return derivative.value(1) > 0
        ? new BrentSolver(1e-10, 1e-14, 0).solve(10_000, derivative, 0, 1)
        : 1;
  }

  /** Counts exactly the rows that are active at these values, and says whether any changed. */
  private boolean activate(double[] values) {
    boolean changed = false;
    int size = jacobian.numCols;
    for (int row = 0; row < values.length; row++) {
      boolean active = !oneSided[row] || values[row] < 0;
      if (active != counted[row]) {
        changed = true;
        counted[row] = active;
        int first = row * size;
        for (int i = 0; i < size; i++) {
          double factor = active ? jacobian.data[first + i] : -jacobian.data[first + i];
          for (int j = 0; j <= i; j++) {
            normal.data[i * size + j] += factor * jacobian.data[first + j];
          }
        }
      }
    }
    return changed;
  }

  private double[] solve(double[] residuals, double damping) {
    int size = jacobian.numCols;
    DMatrixRMaj pull = new DMatrixRMaj(residuals.length, 1);
    for (int row = 0; row < residuals.length; row++) {
      pull.data[row] = counted[row] ? -residuals[row] : 0;
    }
    DMatrixRMaj system = normal.copy();
    CommonOps_DDRM.symmLowerToFull(system);
    for (int i = 0; i < size; i++) {
      system.add(i, i, damping);
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    if (cholesky.setA(system)) {
      cholesky.solve(CommonOps_DDRM.multTransA(jacobian, pull, null), step);
    }
    return step.data;
  }

  private static double dot(double[] first, double[] second) {
    return CommonOps_DDRM.dot(
        DMatrixRMaj.wrap(first.length, 1, first), DMatrixRMaj.wrap(second.length, 1, second));
  }
}
