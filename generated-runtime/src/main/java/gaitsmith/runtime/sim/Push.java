package gaitsmith.runtime.sim;

/**
 * A constant force on one coordinate, which the controller does not know of. A push on a leg's
 * joint stays with that leg, whichever is in stance.
 *
 * @param time when it starts, in seconds since the run began
 * @param force in N, or N·m for an angle
 */
public record Push(double time, double duration, String coordinate, double force) {
  /** Checks the numbers. */
  public Push {
    if (!(time >= 0 && duration > 0 && Double.isFinite(time + duration + force))) {
      throw new IllegalArgumentException("a push needs time ≥ 0, duration > 0 and a finite force");
    }
  }
}
