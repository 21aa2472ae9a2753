package gaitsmith.runtime.dynamics;

/**
 * The {@link ConstraintSolver}'s short cut for up to three rows that are clearly independent, as
 * one point or one planar foot has. At that size loops cost more than the arithmetic, so the system
 * is padded to 3 × 3 and inverted by cofactors.
 *
 * <p>Row i of the system is W's if it is held, and λᵢ − ratio · λ_normal = 0 if it is tied. Its
 * determinant is that of W S. Three rows have at most one sliding normal, so they are consistent
 * exactly when it is positive.
 */
final class ThreeRows {
  static final int SIZE = 3;

  /** Below this share of the product of the held rows' scales, a rank test has to decide. */
  private static final double CLEAR_DETERMINANT = 1e-5;

  private final double[] system = new double[SIZE * SIZE];
  private final boolean[] held = new boolean[SIZE];

  /** Gives a held row its coefficients of λ, which start at {@code first}. */
  void hold(int row, double[] response, int first, int count) {
    system[row * SIZE] = response[first];
    system[row * SIZE + 1] = count > 1 ? response[first + 1] : 0;
    system[row * SIZE + 2] = count > 2 ? response[first + 2] : 0;
    held[row] = true;
  }

  void tie(int row, int normal, double ratio) {
    system[row * SIZE] = 0;
    system[row * SIZE + 1] = 0;
    system[row * SIZE + 2] = 0;
    system[row * SIZE + normal] = -ratio;
    system[row * SIZE + row] = 1;
    held[row] = false;
  }

  /**
   * Fills three rows of {@code forces} with what cancels the held rows' coefficients of (1, u).
   * Returns false, and fills nothing, unless the determinant is clearly positive.
   */
  boolean solve(double[] response, int stride, double[][] forces) {
    double[] a = system;
    double minor0 = a[4] * a[8] - a[5] * a[7];
    double minor1 = a[5] * a[6] - a[3] * a[8];
    double minor2 = a[3] * a[7] - a[4] * a[6];
    double determinant = a[0] * minor0 + a[1] * minor1 + a[2] * minor2;
    if (!(held[0] || held[1] || held[2]) || !isClear(determinant)) {
      return false;
    }
    // K = −system⁻¹, without the columns of tied rows, whose right-hand side is zero.
    double factor = -1 / determinant;
    double by0 = held[0] ? factor : 0;
    double by1 = held[1] ? factor : 0;
    double by2 = held[2] ? factor : 0;
    double k00 = minor0 * by0;
    double k10 = minor1 * by0;
    double k20 = minor2 * by0;
    double k01 = (a[2] * a[7] - a[1] * a[8]) * by1;
    double k11 = (a[0] * a[8] - a[2] * a[6]) * by1;
    double k21 = (a[1] * a[6] - a[0] * a[7]) * by1;
    double k02 = (a[1] * a[5] - a[2] * a[4]) * by2;
    double k12 = (a[2] * a[3] - a[0] * a[5]) * by2;
    double k22 = (a[0] * a[4] - a[1] * a[3]) * by2;
    double[] force0 = forces[0];
    double[] force1 = forces[1];
    double[] force2 = forces[2];
    // A tied row counts for nothing, so it reads a held row, which is sure to be there.
    int first0 = held[0] ? 0 : held[1] ? stride : 2 * stride;
    int first1 = held[1] ? stride : first0;
    int first2 = held[2] ? 2 * stride : first0;
    for (int j = 0; j < force0.length; j++) {
      double b0 = response[first0 + j];
      double b1 = response[first1 + j];
      double b2 = response[first2 + j];
      force0[j] = k00 * b0 + k01 * b1 + k02 * b2;
      force1[j] = k10 * b0 + k11 * b1 + k12 * b2;
      force2[j] = k20 * b0 + k21 * b1 + k22 * b2;
    }
    return true;
  }

  private boolean isClear(double determinant) {
    double scale0 = system[0];
    double scale1 = system[4];
    double scale2 = system[8];
    double leastScale = PseudoInverse.LEAST_SCALE * (scale0 + scale1 + scale2);
    boolean noZeroRow = scale0 > leastScale && scale1 > leastScale && scale2 > leastScale;
    return noZeroRow
        && determinant > CLEAR_DETERMINANT * scale0 * scale1 * scale2
        && determinant < Double.POSITIVE_INFINITY;
  }
}
