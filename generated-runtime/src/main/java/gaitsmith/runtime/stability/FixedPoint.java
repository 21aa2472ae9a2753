package gaitsmith.runtime.stability;

import gaitsmith.runtime.internal.Vectors;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Solves P(x) = x on the section by Newton's method, which finds unstable orbits as well. */
final class FixedPoint {
  private static final int ITERATIONS = 30;
  private static final double SHORTEST_STRIDE = 1.0 / 64;

  /** Newton's method stops at this residual, or where it makes no more progress. */
  private static final double AIM = 1e-10;

  /** The largest residual of a point that counts as fixed. */
  private static final double ACCEPTED = 1e-7;

  /** The least error that central differences leave in DP. */
  private static final double DIFFERENCING_ERROR = 1e-9;

  private FixedPoint() {}

  /** The fixed point that Newton's method reaches from a guess, if it reaches one. */
  static Optional<double[]> near(ReturnMap map, double[] guess) {
    double[] x = guess;
    double error = residual(map, x);
    for (int i = 0; i < ITERATIONS && error > AIM && Double.isFinite(error); i++) {
      Optional<double[]> better = improve(map, x, error);
      if (better.isEmpty()) {
        break;
      }
      x = better.get();
      error = residual(map, x);
    }
    return error < ACCEPTED ? Optional.of(x) : Optional.empty();
  }

  /** ‖P(x) − x‖∞, and infinite where P is not defined. */
  static double residual(ReturnMap map, double[] x) {
    try {
      return Vectors.maxAbs(gap(map, x).data);
    } catch (ReturnMap.Undefined e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static DMatrixRMaj gap(ReturnMap map, double[] x) {
    return CommonOps_DDRM.subtract(new DMatrixRMaj(map.apply(x)), new DMatrixRMaj(x), null);
  }

  private static Optional<double[]> improve(ReturnMap map, double[] x, double error) {
    DMatrixRMaj move;
    try {
      move = newtonStep(map, x);
    } catch (ReturnMap.Undefined e) {
      return Optional.empty();
    }
    for (double stride = 1; stride >= SHORTEST_STRIDE; stride /= 2) {
      double[] trial = x.clone();
      for (int i = 0; i < x.length; i++) {
        trial[i] += stride * move.get(i);
      }
      if (Vectors.allFinite(trial) && residual(map, trial) < error * (1 - stride / 10)) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }

  /** With N a basis of the section and r = P(x) − x: δ = r + N ((I − Nᵀ DP N)⁻¹ − I) Nᵀ r. */
  private static DMatrixRMaj newtonStep(ReturnMap map, double[] x) {
    DMatrixRMaj gap = gap(map, x);
    DMatrixRMaj basis = Matrices.tangentSpace(map::section, x);
    DMatrixRMaj system = CommonOps_DDRM.identity(basis.numCols);
    CommonOps_DDRM.subtractEquals(system, map.linearise(x, basis));
    DMatrixRMaj along = Matrices.transposeTimes(basis, gap);
    Optional<DMatrixRMaj> newton = Matrices.solve(system, along, DIFFERENCING_ERROR);
    if (newton.isEmpty()) {
      // An eigenvalue of DP is 1, so fall back on x ← P(x).
      return gap;
    }
    DMatrixRMaj solved = newton.get();
    CommonOps_DDRM.subtractEquals(solved, along);
    CommonOps_DDRM.multAdd(basis, solved, gap);
    return gap;
  }
}
