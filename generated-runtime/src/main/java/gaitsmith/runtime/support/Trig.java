package gaitsmith.runtime.support;

/**
 * Sine and cosine together, for generated code: the nearest of 512 tabulated angles, turned by a
 * short series. The absolute error is below 3e-16. Huge and non-finite angles go to {@link Math}.
 */
public final class Trig {
  private static final int STEPS = 512;
  private static final double STEPS_PER_RADIAN = STEPS / (2 * Math.PI);

  /** 2π / STEPS in two parts. The first has 27 bits, so k times it is exact for |k| < 2²⁶. */
  private static final double STEP_HIGH = 0x1.921fb54p-7;

  private static final double STEP_LOW = 0x1.10b4611a62633p-37;
  private static final double LIMIT = 1e5;

  /** sin and cos of k steps, side by side. */
  private static final double[] TABLE = new double[2 * STEPS];

  static {
    for (int k = 0; k < STEPS; k++) {
      double sin = StrictMath.sin(k * STEP_HIGH);
      double cos = StrictMath.cos(k * STEP_HIGH);
      double rest = k * STEP_LOW;
      TABLE[2 * k] = sin + rest * (cos - rest * sin / 2);
      TABLE[2 * k + 1] = cos - rest * (sin + rest * cos / 2);
    }
  }

  private Trig() {}

  /** Stores sin(angle) at {@code out[at]} and cos(angle) at {@code out[at + 1]}. */
  public static void sincos(double angle, double[] out, int at) {
    if (!(Math.abs(angle) < LIMIT)) {
      out[at] = Math.sin(angle);
      out[at + 1] = Math.cos(angle);
      return;
    }
    // Adding 1.5 · 2⁵² rounds to a whole number, and leaves that number in the low bits.
    double shifted = angle * STEPS_PER_RADIAN + 0x1.8p52;
    int index = ((int) Double.doubleToRawLongBits(shifted) << 1) & (2 * STEPS - 2);
    double k = shifted - 0x1.8p52;
    double r = angle - k * STEP_HIGH - k * STEP_LOW;
    double square = r * r;
    double sinR = r + r * square * (square * (1.0 / 120) - 1.0 / 6);
    double cosRLessOne = square * (square * (1.0 / 24) - 0.5);
    double sin = TABLE[index];
    double cos = TABLE[index | 1];
    out[at] = sin + (sin * cosRLessOne + cos * sinR);
    out[at + 1] = cos + (cos * cosRLessOne - sin * sinR);
  }
}
