package gaitsmith.runtime.stability;

import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Violation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts the assumptions of the paper's Theorems 1 and 2 to an orbit. */
final class Hypotheses {
  private static final List<Integer> BOTH = List.of(1, 2);

  private Hypotheses() {}

  /**
   * Judges each assumption.
   *
   * @param distance the largest of |y|, |ẏ| and |η| at the fixed point
   * @param restricted the restricted map's spectrum; empty if a step from Z_int ∩ S fails
   */
  static List<Hypothesis> of(
      Orbit orbit, Invariance invariance, double distance, Optional<List<Eigenvalue>> restricted) {
    Indicators indicators = orbit.walk().indicators();
    double sigma =
        Double.isNaN(indicators.minClosedLoopSigma())
            ? indicators.minSigma()
            : indicators.minClosedLoopSigma();
    boolean saturates =
        orbit.walk().violations().stream()
            .anyMatch(violation -> violation.cause() == Violation.Cause.TORQUE_LIMIT);
    double radius =
        restricted.map(values -> values.isEmpty() ? 0 : values.get(0).modulus()).orElse(Double.NaN);
    String regularity =
        Double.isNaN(sigma)
            ? "there are no outputs"
            : "the inverted matrix has min σ = " + brief(sigma);
    return List.of(
        new Hypothesis(
            "Z_int is invariant during stance",
            BOTH,
            !(sigma < 1e-9) && !saturates,
            saturates ? "a torque saturates" : regularity),
        new Hypothesis(
            "the impact maps Z_int ∩ S into Z_int",
            BOTH,
            invariance.holds(),
            "the residual is "
                + brief(invariance.atOrbit())
                + " on the orbit, and its slope around it "
                + brief(invariance.aroundOrbit())),
        new Hypothesis(
            "the restricted map has a fixed point",
            BOTH,
            restricted.isPresent() && distance < Invariance.TOLERANCE,
            "the fixed point is " + brief(distance) + " from Z_int"),
        new Hypothesis(
            "the restricted map's eigenvalues are inside the unit circle",
            List.of(2),
            radius < 1,
            "the largest modulus is " + brief(radius)));
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
