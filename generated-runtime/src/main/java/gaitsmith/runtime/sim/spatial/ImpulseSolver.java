package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * The impulses p of one time step, for which v = v_free + D⁻¹ Jᵀ p obeys every row's law, by
 * projected Gauss–Seidel from the last step's impulses. Allocates nothing after construction.
 *
 * <p>A contact has three rows: the normal, then two tangents whose impulse lies in a disc of radius
 * μ p_n and, on its edge, opposes the slip exactly. The normal row does not see the slip, so
 * sliding lifts nothing. The single rows after the contacts each keep their impulse within bounds.
 */
final class ImpulseSolver {
  static final int CONTACT_ROWS = 3;

  /** In m/s or rad/s: the sweeps end when none changes its own row's rate by more. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_SWEEPS = 500;
  private static final int MOST_NEWTON_STEPS = 20;

  /** J, by rows. */
  final double[][] jacobian;

  /** The rate that a row has while its impulse is strictly within its bounds. */
  final double[] target;

  /** The bounds of the normal rows and of the single rows. */
  final double[] least;

  final double[] most;

  /** μ, by contact. */
  final double[] friction;

  final double[] impulse;

  private final int contactRows;
  private final double[][] response;
  private final boolean[] isActive;

  /** The rows that take part. The next two arrays are in this order. */
  private final int[] active;

  /** J D⁻¹ Jᵀ. */
  private final double[][] coupling;

  /** J v − target. */
  private final double[] excess;

  private int count;

  ImpulseSolver(int size, int contacts, int singleRows) {
    contactRows = CONTACT_ROWS * contacts;
    int rows = contactRows + singleRows;
    jacobian = new double[rows][size];
    response = new double[rows][size];
    target = new double[rows];
    least = new double[rows];
    most = new double[rows];
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    friction = new double[contacts];
    impulse = new double[rows];
    isActive = new boolean[rows];
    active = new int[rows];
    coupling = new double[rows][rows];
    excess = new double[rows];
  }

  /**
   * Turns the free velocity into the velocity after the step. A row takes part once it bears a load
   * or would be violated.
   *
   * @return whether the sweeps converged
   */
  boolean solve(Mobility mobility, double[] velocity) {
    count = 0;
    Arrays.fill(isActive, false);
    boolean converged = true;
    while (activate(mobility, velocity)) {
      for (int a = 0; a < count; a++) {
        excess[a] = rate(active[a], velocity) - target[active[a]];
      }
      applyImpulses(0, -1, velocity);
      converged = sweepUntilSettled();
      applyImpulses(0, 1, velocity);
    }
    return converged;
  }

  /** One row of J v. */
  double rate(int row, double[] velocity) {
    return Vectors.dot(jacobian[row], velocity);
  }

  private boolean activate(Mobility mobility, double[] velocity) {
    int before = count;
    for (int row = 0; row < impulse.length; row += width(row)) {
      if (!isActive[row] && (impulse[row] != 0 || least[row] < 0 || isViolated(row, velocity))) {
        for (int k = 0; k < width(row); k++) {
          add(row + k, mobility);
        }
      }
    }
    applyImpulses(before, 1, velocity);
    return count > before;
  }

  private boolean isViolated(int row, double[] velocity) {
    return target[row] > Double.NEGATIVE_INFINITY && rate(row, velocity) < target[row];
  }

  private int width(int row) {
    return row < contactRows ? CONTACT_ROWS : 1;
  }

  private void add(int row, Mobility mobility) {
    System.arraycopy(jacobian[row], 0, response[row], 0, response[row].length);
    mobility.respond(response[row]);
    isActive[row] = true;
    active[count] = row;
    for (int a = 0; a <= count; a++) {
      coupling[a][count] = rate(active[a], response[row]);
      coupling[count][a] = coupling[a][count];
    }
    count++;
  }

  private void applyImpulses(int first, double sign, double[] velocity) {
    for (int a = first; a < count; a++) {
      Vectors.addScaled(sign * impulse[active[a]], response[active[a]], velocity);
    }
  }

  private boolean sweepUntilSettled() {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double change = 0;
      for (int a = 0; a < count; a += width(active[a])) {
        int row = active[a];
        double wanted = impulse[row] - excess[a] / coupling[a][a];
        change = Math.max(change, set(a, Math.max(least[row], Math.min(most[row], wanted))));
        if (row < contactRows) {
          change = Math.max(change, rub(a + 1, friction[row / CONTACT_ROWS] * impulse[row]));
        }
      }
      if (change <= TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /**
   * Solves a contact's two tangents together. With A their block of the coupling and s the slip
   * without them, p = −(A + α I)⁻¹ s leaves the slip −α p. α is zero if that sticks within the
   * disc. Otherwise Newton's method on 1 / |p| finds it from below (Moré and Sorensen, 1983).
   */
  private double rub(int a, double radius) {
    if (radius <= 0) {
      return Math.max(set(a, 0), set(a + 1, 0));
    }
    double xx = coupling[a][a];
    double xy = coupling[a][a + 1];
    double yy = coupling[a + 1][a + 1];
    double slipX = excess[a] - xx * impulse[active[a]] - xy * impulse[active[a + 1]];
    double slipY = excess[a + 1] - xy * impulse[active[a]] - yy * impulse[active[a + 1]];
    for (int step = 0; ; step++) {
      double inverse = 1 / (xx * yy - xy * xy);
      double x = (xy * slipY - yy * slipX) * inverse;
      double y = (xy * slipX - xx * slipY) * inverse;
      double square = x * x + y * y;
      if (square <= radius * radius) {
        return Math.max(set(a, x), set(a + 1, y));
      }
      double ratio = Math.sqrt(square) / radius;
      if (ratio < 1 + 1e-9 || step == MOST_NEWTON_STEPS) {
        return Math.max(set(a, x / ratio), set(a + 1, y / ratio));
      }
      double curvature = (yy * x * x - 2 * xy * x * y + xx * y * y) * inverse;
      double increase = (ratio - 1) * square / curvature;
      xx += increase;
      yy += increase;
    }
  }

  /** Changes one impulse, and returns how much that changes its row's rate. */
  private double set(int a, double value) {
    double change = value - impulse[active[a]];
    if (change == 0) {
      return 0;
    }
    impulse[active[a]] = value;
    double[] column = coupling[a];
    for (int b = 0; b < count; b++) {
      excess[b] += change * column[b];
    }
    return Math.abs(change) * column[a];
  }

  /**
   * The rate at which a gap may close in a step: all of it, which makes an impact plastic. What
   * rounding and curvature have let through is won back over a few steps.
   */
  static double closingRate(double gap, double seconds) {
    return -(gap > 0 ? gap : 0.1 * gap) / seconds;
  }
}
