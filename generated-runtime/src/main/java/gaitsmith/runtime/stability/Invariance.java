package gaitsmith.runtime.stability;

/**
 * How far the impact takes Z_int ∩ S off Z_int, measured in (y, ẏ, η). Both are zero where Δ(Z_int
 * ∩ S) ⊂ Z_int.
 *
 * @param atOrbit the norm after impact, from the point of Z_int ∩ S nearest the orbit
 * @param aroundOrbit the spectral norm of its derivative along Z_int ∩ S
 */
public record Invariance(double atOrbit, double aroundOrbit) {
  /** Residuals below this are put down to rounding and differencing. */
  public static final double TOLERANCE = 1e-6;

  public boolean holds() {
    return atOrbit < TOLERANCE && aroundOrbit < TOLERANCE;
  }
}
