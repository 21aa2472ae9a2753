package gaitsmith.runtime.sim.spatial;

/**
 * A rope on the trunk that only pulls up, and hands that steady it, from one time until another. A
 * robot that is in one at time zero starts hanging.
 *
 * @param from in seconds
 * @param firstLift how far above its first standing place it holds the trunk at first, in metres
 * @param lastLift the same at the end. A rope that is let down below zero goes slack.
 */
public record Harness(double from, double until, double firstLift, double lastLift) {
  /** Checks the numbers. */
  public Harness {
    if (!(from >= 0 && until > from && Double.isFinite(until + firstLift + lastLift))) {
      throw new IllegalArgumentException("a harness needs 0 ≤ from < until, and finite lifts");
    }
  }

  boolean holds(double time) {
    return time >= from && time < until;
  }

  double lift(double time) {
    return firstLift + (lastLift - firstLift) * (time - from) / (until - from);
  }
}
