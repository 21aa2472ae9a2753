package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * How impulses move a robot whose loops stay closed. The loops' own impulses are eliminated
 * exactly, since their light rods would make an iteration crawl. Allocates nothing after
 * construction.
 */
final class Mobility {
  private final WholeBodyTerms terms;
  private final RowBlock loops;
  private final MassFactors factors;

  /** Its inputs are the rows' rates, so it gives the impulses that cancel any. */
  private final ConstraintSolver solver;

  private final double[][] jacobian;

  /** D⁻¹ Jᵀ, by loop row. */
  private final double[][] motion;

  private final double[] response;
  private final double[] excess;
  private final double[] impulses;

  Mobility(WholeBodyTerms terms) {
    this.terms = terms;
    loops = terms.loops();
    int rows = loops.size();
    factors = new MassFactors(terms.size());
    solver = new ConstraintSolver(rows, rows);
    jacobian = new double[rows][terms.size()];
    motion = new double[rows][terms.size()];
    response = new double[rows * (1 + 2 * rows)];
    excess = new double[rows];
    impulses = new double[rows];
  }

  /** Takes in the terms as they now are. */
  void factor() {
    factors.factor(terms);
    int rows = loops.size();
    int stride = 1 + 2 * rows;
    for (int row = 0; row < rows; row++) {
      Arrays.fill(jacobian[row], 0);
      loops.addJacobianRow(row, 1, jacobian[row], 0);
      System.arraycopy(jacobian[row], 0, motion[row], 0, terms.size());
      factors.solve(motion[row]);
    }
    for (int row = 0; row < rows; row++) {
      response[row * stride + 1 + row] = 1;
      for (int other = 0; other < rows; other++) {
        response[row * stride + 1 + rows + other] = Vectors.dot(jacobian[row], motion[other]);
      }
    }
    solver.solve(response, stride, rows);
  }

  /** Replaces a generalised impulse by the change in velocity that it makes. */
  void respond(double[] impulse) {
    factors.solve(impulse);
    holdLoops(impulse, 0);
  }

  /** Changes a velocity so that it opens no loop at the end of a step of this length. */
  void holdLoops(double[] velocity, double seconds) {
    for (int row = 0; row < excess.length; row++) {
      excess[row] = Vectors.dot(jacobian[row], velocity) + seconds * loops.bias(row);
    }
    cancelExcess(velocity);
  }

  /** The widest of the loops' gaps along any axis, in metres. */
  double widestGap() {
    double widest = 0;
    for (int row = 0; row < excess.length; row++) {
      widest = Math.max(widest, Math.abs(loops.value(row)));
    }
    return widest;
  }

  /** One step of Newton's method towards closed loops, by the Jacobian that was last factored. */
  void closeLoops(double[] displacement) {
    Arrays.fill(displacement, 0);
    for (int row = 0; row < excess.length; row++) {
      excess[row] = loops.value(row);
    }
    cancelExcess(displacement);
  }

  private void cancelExcess(double[] change) {
    solver.evaluate(excess, impulses);
    for (int row = 0; row < impulses.length; row++) {
      Vectors.addScaled(impulses[row], motion[row], change);
    }
  }
}
