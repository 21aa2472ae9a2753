package gaitsmith.runtime.internal;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyTerms;

/** A robot's D, factored. Allocates nothing after construction. */
public final class MassFactors {
  /** A pivot this small beside its entry of D is zero but for rounding. */
  private static final double LEAST_PIVOT = 1e-13;

  private final int size;
  private final SkylineMatrix mass;
  private final SparseCholesky cholesky;

  /** Makes room for n coordinates. */
  public MassFactors(int size) {
    this.size = size;
    mass = new SkylineMatrix(size);
    cholesky = new SparseCholesky(size);
  }

  /**
   * Factors the terms' D.
   *
   * @throws SingularMassMatrixException if a coordinate moves no mass
   */
  public void factor(WholeBodyTerms terms) {
    mass.set(terms.mass);
    int massless = cholesky.factor(mass, LEAST_PIVOT);
    if (massless >= 0) {
      throw singular(terms, massless);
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

  /** Replaces x by D⁻¹ x. */
  public void solve(double[] x) {
    cholesky.solve(x);
  }

  /**
   * With D = Lᵀ L, replaces x by L⁻ᵀ x. The dot product of two such is xᵀ D⁻¹ y.
   *
   * @return where its non-zeros end, which for a foot's row is with its leg
   */
  public int solveFirstHalf(double[] x) {
    int end = size;
    while (end > 0 && x[end - 1] == 0) {
      end--;
    }
    cholesky.solveTransposed(x, 0, end);
    return end;
  }

  /** Replaces x by L⁻¹ x, which completes a solve. */
  public void solveSecondHalf(double[] x) {
    cholesky.solveLower(x);
  }
}
