package gaitsmith.runtime.internal;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A robot's D, factored. Allocates nothing after construction. */
public final class MassFactors {
  /** A pivot this small beside its entry of D is zero but for rounding. */
  private static final double LEAST_PIVOT = 1e-13;

  private final WholeBodyTerms terms;
  private final int size;
  private final TreeCholesky cholesky;

  /** Makes room for some terms' D. */
  public MassFactors(WholeBodyTerms terms) {
    this.terms = terms;
    size = terms.size();
    cholesky = new TreeCholesky(terms.model().parents());
  }

  /**
   * Factors D as it now is, and returns whether it is finite.
   *
   * @throws SingularMassMatrixException if a coordinate moves no mass
   */
  public boolean factor() {
    int massless = cholesky.factor(terms.mass, 0, size, LEAST_PIVOT);
    if (massless >= 0 && Double.isFinite(cholesky.pivot(massless))) {
      throw singular(massless);
    }
    return massless < 0;
  }

  private SingularMassMatrixException singular(int coordinate) {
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

  /** Room for a {@link TreeCholesky half}. */
  public double[] newHalf() {
    return new double[cholesky.halfSize()];
  }

  /** Fills in the half of x. The dot product of two such is xᵀ D⁻¹ y. */
  public void solveFirstHalf(double[] x, double[] half) {
    cholesky.solveFirstHalf(x, half);
  }

  /** Fills in D⁻¹ x, and overwrites the half of x. */
  public void solveSecondHalf(double[] half, double[] x) {
    cholesky.solveSecondHalf(half, x);
  }

  /** Room for rows that only these frames' motions enter. */
  public RowTriple rowsOf(String... frames) {
    return new RowTriple(
        terms,
        cholesky,
        Arrays.stream(frames)
            .mapToInt(frame -> terms.model().carriers().get(terms.model().frames().indexOf(frame)))
            .filter(coordinate -> coordinate >= 0));
  }

  /** Room for the rates of the coordinates in one's group. */
  public RowTriple rowsOf(int coordinate) {
    return new RowTriple(terms, cholesky, IntStream.of(coordinate));
  }

  /** How many groups of coordinates there are. */
  public int groups() {
    return cholesky.paths.length;
  }

  /** Three times a coordinate's group, plus its row among the group's. */
  public int placeOf(int coordinate) {
    return cholesky.placeOf(coordinate);
  }

  /** Room for any rows. */
  public RowTriple anyRows() {
    return new RowTriple(terms, cholesky, IntStream.range(0, size));
  }
}
