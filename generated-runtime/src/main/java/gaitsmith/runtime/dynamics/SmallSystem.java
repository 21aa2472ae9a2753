package gaitsmith.runtime.dynamics;

import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The {@link ConstraintSolver}'s short cut for up to three rows that are clearly independent, as
 * one point or one planar foot has. At that size loops cost more than the arithmetic, so the system
 * is padded to 3 × 3 and inverted by EJML's unrolled code.
 *
 * <p>Row i of the system is W's if it is held, and λᵢ − ratio · λ_normal = 0 if it is tied. Its
 * determinant is that of W S. Three rows have at most one sliding normal, so they are consistent
 * exactly when it is positive.
 */
final class SmallSystem {
  static final int SIZE = 3;

  /** Below this share of the product of the held rows' scales, a rank test has to decide. */
  private static final double CLEAR_DETERMINANT = 1e-5;

  private final double[] system = new double[SIZE * SIZE];
  private final DMatrix3x3 matrix = new DMatrix3x3();
  private final DMatrix3x3 inverse = new DMatrix3x3();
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
    matrix.setTo(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
    if (!(held[0] || held[1] || held[2]) || !isClear(CommonOps_DDF3.det(matrix))) {
      return false;
    }
    CommonOps_DDF3.invert(matrix, inverse);
    double[] force0 = forces[0];
    double[] force1 = forces[1];
    double[] force2 = forces[2];
    for (int j = 0; j < force0.length; j++) {
      // A tied row's right-hand side is zero.
      double b0 = held[0] ? -response[j] : 0;
      double b1 = held[1] ? -response[stride + j] : 0;
      double b2 = held[2] ? -response[2 * stride + j] : 0;
      force0[j] = inverse.a11 * b0 + inverse.a12 * b1 + inverse.a13 * b2;
      force1[j] = inverse.a21 * b0 + inverse.a22 * b1 + inverse.a23 * b2;
      force2[j] = inverse.a31 * b0 + inverse.a32 * b1 + inverse.a33 * b2;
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
