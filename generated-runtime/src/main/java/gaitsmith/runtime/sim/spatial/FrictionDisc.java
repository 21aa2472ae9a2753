package gaitsmith.runtime.sim.spatial;

/**
 * Solves a {@link Cone}'s two tangents together. With A their block of the coupling and s the slip
 * without them, p = −(A + α I)⁻¹ s leaves the slip −α p. α is zero if that sticks within the disc.
 * Otherwise Newton's method on 1 / |p| finds it (Moré and Sorensen, 1983), from the last sweep's.
 */
final class FrictionDisc {
  private static final int MOST_NEWTON_STEPS = 20;

  /** As a share of the radius. */
  private static final double ON_EDGE = 1e-9;

  /** The impulse that the last {@link #rub} found. */
  double x;

  double y;

  /** One over the normal's own coupling. */
  double normalMass;

  private double friction;
  private double xx;
  private double xy;
  private double yy;

  /** α, and one over the determinant of A + α I. */
  private double shift;

  private double inverse;

  /** Takes μ, and the contact's block of the coupling, which starts at an entry. */
  void set(double coefficient, double[] coupling, int at, int stride) {
    friction = coefficient;
    normalMass = 1 / coupling[at];
    xx = coupling[at + stride + 1];
    xy = coupling[at + stride + 2];
    yy = coupling[at + 2 * stride + 2];
    shiftTo(0);
  }

  private void shiftTo(double value) {
    shift = value;
    inverse = 1 / ((xx + shift) * (yy + shift) - xy * xy);
  }

  /** Takes the normal impulse, and the tangents' rates under their present impulses. */
  void rub(double load, double rateX, double rateY, double impulseX, double impulseY) {
    double radius = friction * load;
    if (radius <= 0) {
      x = 0;
      y = 0;
      return;
    }
    double slipX = rateX - xx * impulseX - xy * impulseY;
    double slipY = rateY - xy * impulseX - yy * impulseY;
    for (int step = 0; ; step++) {
      x = (xy * slipY - (yy + shift) * slipX) * inverse;
      y = (xy * slipX - (xx + shift) * slipY) * inverse;
      double square = x * x + y * y;
      if (shift == 0 && square <= radius * radius) {
        return;
      }
      double length = Math.sqrt(square);
      if (Math.abs(length - radius) < ON_EDGE * radius || step == MOST_NEWTON_STEPS) {
        x *= radius / length;
        y *= radius / length;
        return;
      }
      double curvature = ((yy + shift) * x * x - 2 * xy * x * y + (xx + shift) * y * y) * inverse;
      double next = shift + (length - radius) * (square / (radius * curvature));
      shiftTo(next > 0 ? next : 0);
    }
  }
}
