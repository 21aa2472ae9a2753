package gaitsmith.runtime.stability;

import java.util.List;

/**
 * All that the paper asks of a periodic gait.
 *
 * @param restrictedEigenvalues of the return map on Z_int ∩ S, largest first. Where Z_int is not
 *     hybrid invariant, the map's image is projected back onto it.
 * @param transverseEigenvalues of the paper's A⊥, in 1/s; empty unless the output law is linear
 * @param forceLoopGain the largest factor along the orbit by which an error in a measured λ comes
 *     back in the next; above 1, {@link gaitsmith.runtime.control.ForceSource#SENSOR} diverges. NaN
 *     unless 𝒜 is square and there are feet.
 */
public record StabilityReport(
    Orbit orbit,
    List<Eigenvalue> restrictedEigenvalues,
    List<Eigenvalue> transverseEigenvalues,
    Invariance withoutCorrection,
    Invariance withCorrection,
    double forceLoopGain,
    List<Hypothesis> hypotheses) {
  /** Copies the lists. */
  public StabilityReport {
    restrictedEigenvalues = List.copyOf(restrictedEigenvalues);
    transverseEigenvalues = List.copyOf(transverseEigenvalues);
    hypotheses = List.copyOf(hypotheses);
  }

  /** Whether every hypothesis of the paper's Theorem 1 or 2 holds. */
  public boolean theoremApplies(int theorem) {
    return hypotheses.stream()
        .filter(hypothesis -> hypothesis.theorems().contains(theorem))
        .allMatch(Hypothesis::holds);
  }
}
