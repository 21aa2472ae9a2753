package gaitsmith.runtime.stability;

import gaitsmith.runtime.model.State;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;

/**
 * A fixed point of the return map, stable or not.
 *
 * @param walk one step along it, from {@link #preImpact}
 * @param residual ‖P(x) − x‖∞
 * @param eigenvalues of the full return map, largest first
 */
public record Orbit(
    State preImpact,
    State postImpact,
    WalkResult walk,
    double residual,
    List<Eigenvalue> eigenvalues) {
  /** Copies the list. */
  public Orbit {
    eigenvalues = List.copyOf(eigenvalues);
  }

  public Step step() {
    return walk.steps().get(0);
  }

  public double spectralRadius() {
    return eigenvalues.isEmpty() ? 0 : eigenvalues.get(0).modulus();
  }

  /** Whether every eigenvalue of the full map is inside the unit circle. */
  public boolean stable() {
    return spectralRadius() < 1;
  }
}
