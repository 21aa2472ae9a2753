package gaitsmith.runtime.control;

/** Finds the unknowns that meet a list of {@link Tasks}. */
@FunctionalInterface
public interface Allocator {
  /**
   * Solves the tasks, and leaves them as they are. Must not allocate.
   *
   * @param x receives the unknowns; untouched unless the status {@link Status#hasTorque has torque}
   */
  Status solve(Tasks tasks, double[] x);
}
