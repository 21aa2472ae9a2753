package gaitsmith.runtime.sim;

/** Follows a run as it goes, so that a long one need not be kept in memory. */
@FunctionalInterface
public interface WalkListener {
  /** Called on the sample grid, at each step's two ends, and where the contact mode changes. */
  void sample(Sample sample);

  /** Called at each touchdown. */
  default void step(Step step) {}

  /** Called as a violation begins, before its sample. Its worst value is not known yet. */
  default void violation(Violation violation) {}
}
