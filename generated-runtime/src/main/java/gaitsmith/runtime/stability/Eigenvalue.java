package gaitsmith.runtime.stability;

import java.util.Comparator;

/** A complex eigenvalue. */
public record Eigenvalue(double re, double im) {
  static final Comparator<Eigenvalue> LARGEST_FIRST =
      Comparator.comparingDouble(Eigenvalue::modulus)
          .thenComparingDouble(Eigenvalue::im)
          .reversed();

  public double modulus() {
    return Math.hypot(re, im);
  }
}
