package gaitsmith.runtime.sim;

import java.util.List;

/**
 * What a run did.
 *
 * @param time seconds simulated, including a step that failed
 * @param steps the completed steps
 * @param violations at most one of each cause for each step, in order of time
 */
public record WalkResult(
    Outcome outcome,
    double time,
    List<Step> steps,
    List<Violation> violations,
    Indicators indicators) {
  /** Copies the lists. */
  public WalkResult {
    steps = List.copyOf(steps);
    violations = List.copyOf(violations);
  }

  public boolean completed() {
    return outcome == Outcome.COMPLETED;
  }

  /** Whether every step was completed without a violation. */
  public boolean admissible() {
    return completed() && violations.isEmpty();
  }

  /** Distance over time for the completed steps; NaN if there are none. */
  public double meanSpeed() {
    return steps.stream().mapToDouble(Step::length).sum()
        / steps.stream().mapToDouble(Step::time).sum();
  }
}
