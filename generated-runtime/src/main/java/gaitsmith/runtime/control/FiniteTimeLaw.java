package gaitsmith.runtime.control;

/**
 * The law of Grizzle, Abba and Plestan (2001), which brings y to zero in finite time: ε² ÿ = −⟨w⟩^α
 * − ⟨y + ⟨w⟩^(2−α) / (2−α)⟩^(α/(2−α)), where w = ε ẏ and ⟨x⟩^p = sign(x) |x|^p.
 *
 * @param epsilon the time scale, in seconds
 * @param alpha the exponent, between 0 and 1
 */
public record FiniteTimeLaw(double epsilon, double alpha) implements OutputLaw {
  /** Checks both ranges. */
  public FiniteTimeLaw {
    if (!(epsilon > 0 && Double.isFinite(epsilon) && alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException("the finite-time law needs epsilon > 0 and 0 < alpha < 1");
    }
  }

  @Override
  public void acceleration(double[] y, double[] rate, double[] acceleration) {
    for (int i = 0; i < y.length; i++) {
      double w = epsilon * rate[i];
      double surface = y[i] + signedPower(w, 2 - alpha) / (2 - alpha);
      double psi = -signedPower(w, alpha) - signedPower(surface, alpha / (2 - alpha));
      acceleration[i] = psi / (epsilon * epsilon);
    }
  }

  private static double signedPower(double x, double power) {
    return Math.copySign(Math.pow(Math.abs(x), power), x);
  }
}
