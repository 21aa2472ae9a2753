package gaitsmith.design.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.util.MathArrays;

/**
 * Solves a {@link Program} by the augmented Lagrangian method. Each round minimises ½ ‖cost‖² + ½ ρ
 * ‖constraints + shift‖² by Levenberg–Marquardt, then moves the shifts, which are the multipliers
 * over ρ. It needs no feasible start, and redundant equalities do it no harm.
 */
final class Optimiser {
  /** Where the search ended, feasible or not. */
  record Solution(double[] x, Residuals residuals, int iterations) {
    boolean feasible() {
      return residuals.violation() < ACCEPTED;
    }

    List<String> unmet() {
      return residuals.missedBy(Math.max(ACCEPTED, residuals.violation() / 200));
    }
  }

  private static final double AIM = 1e-7;
  private static final double ACCEPTED = 2e-4;
  private static final double FIRST_PENALTY = 10;

  /** A start that is nearly feasible is kept so, or the first round would leave it for the cost. */
  private static final double WARM_PENALTY = 1e3;

  private static final double LAST_PENALTY = 1e8;
  private static final int ROUNDS = 20;
  private static final int ITERATIONS_A_ROUND = 12;

  /** A round ends at an iteration that gains less than this share of the merit. */
  private static final double LEAST_GAIN = 1e-3;

  private final Program program;
  private final Residuals here = new Residuals();
  private final Residuals trial = new Residuals();
  private final double[] shifts;
  private final boolean[] oneSided;
  private double[] x;
  private double penalty;
  private double damping = 1;
  private int iterations;

  private Optimiser(Program program, double[] start, double penalty) {
    this.penalty = penalty;
    this.program = program;
    x = start;
    evaluate(x, here);
    shifts = new double[here.size()];
    oneSided = new boolean[here.size()];
    for (int row = 0; row < oneSided.length; row++) {
      oneSided[row] = here.kind(row) == Residuals.Kind.POSITIVE;
    }
  }

  /** A local minimum near the start, or else the point that came nearest to being feasible. */
  static Solution minimise(Program program, double[] start) {
    return minimise(program, start, FIRST_PENALTY);
  }

  /** The same from a start that solves a nearby program. */
  static Solution refine(Program program, double[] start) {
    return minimise(program, start, WARM_PENALTY);
  }

  private static Solution minimise(Program program, double[] start, double penalty) {
    Optimiser optimiser = new Optimiser(program, start, penalty);
    if (optimiser.here.defined()) {
      optimiser.moveTo(start);
      optimiser.search();
    }
    return new Solution(optimiser.x, optimiser.here, optimiser.iterations);
  }

  private void search() {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && penalty <= LAST_PENALTY; round++) {
      boolean gaining = true;
      for (int i = 0; i < ITERATIONS_A_ROUND && gaining; i++) {
        gaining = iterate();
      }
      double violation = here.violation();
      if (violation < AIM) {
        return;
      }
      double growth = violation < before / 4 ? 1 : 5;
      for (int row = 0; row < shifts.length; row++) {
        double shifted = here.kind(row) == Residuals.Kind.SMALL ? 0 : here.value(row) + shifts[row];
        shifts[row] = (oneSided[row] ? Math.min(0, shifted) : shifted) / growth;
      }
      penalty *= growth;
      before = violation;
    }
  }

  /** Takes one step, and says whether another is worth taking. */
  private boolean iterate() {
    iterations++;
    double[] residuals = weighted(here);
    double merit = Linearisation.merit(residuals, oneSided);
    Linearisation linear = new Linearisation(weightedJacobian(), oneSided);
    for (int attempt = 0; attempt < 12; attempt++) {
      double[] step = linear.step(residuals, damping);
      double promised = merit - Linearisation.merit(linear.predict(residuals, step), oneSided);
      if (!(promised > 1e-10 * merit)) {
        return false;
      }
      double gained = merit - meritAfter(step);
      for (int i = 0; i < 2 && gained < 0.75 * promised && trial.defined(); i++) {
        // The constraints curve. Solving again with the error just seen bends the step along them.
        double[] curved = linear.predict(weighted(trial), MathArrays.scale(-1, step));
        double[] bent = linear.step(curved, damping);
        double bentGain = merit - meritAfter(bent);
        if (!(bentGain > gained)) {
          break;
        }
        step = bent;
        gained = bentGain;
      }
      damping *= gained > 0.7 * promised ? 0.25 : gained > 0.3 * promised ? 1 : 4;
      if (gained > 0) {
        moveTo(MathArrays.ebeAdd(x, step));
        return Math.max(gained, promised) > LEAST_GAIN * merit;
      }
    }
    return false;
  }

  private double meritAfter(double[] step) {
    evaluate(MathArrays.ebeAdd(x, step), trial);
    return trial.defined()
        ? Linearisation.merit(weighted(trial), oneSided)
        : Double.POSITIVE_INFINITY;
  }

  private void moveTo(double[] point) {
    x = point;
    evaluate(x, here);
    program.accept();
    evaluate(x, here);
  }

  private DMatrixRMaj weightedJacobian() {
    DMatrixRMaj jacobian = program.jacobian(x, here);
    double[] weights = new double[here.size()];
    Arrays.setAll(weights, row -> here.kind(row) == Residuals.Kind.SMALL ? 1 : Math.sqrt(penalty));
    CommonOps_DDRM.multRows(weights, jacobian);
    return jacobian;
  }

  private double[] weighted(Residuals residuals) {
    double weight = Math.sqrt(penalty);
    double[] values = new double[shifts.length];
    for (int row = 0; row < values.length; row++) {
      double value = residuals.value(row);
      values[row] =
          residuals.kind(row) == Residuals.Kind.SMALL ? value : weight * (value + shifts[row]);
    }
    return values;
  }

  private void evaluate(double[] point, Residuals residuals) {
    residuals.clear();
    program.evaluate(point, residuals);
  }
}
