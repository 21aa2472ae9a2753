package gaitsmith.runtime.stability;

/** A complex eigenvalue. */
public record Eigenvalue(double re, double im) {
  public double modulus() {
    return Math.hypot(re, im);
  }
}
