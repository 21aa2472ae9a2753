package gaitsmith.runtime.sim.spatial;

/**
 * One part of a schedule: a motion in the robot's own heading, and how long it is asked for.
 *
 * @param forward in m/s
 * @param leftward in m/s
 * @param turnRate in rad/s, to the left
 * @param steps if positive, it ends after this many steps, and the run has stalled if the seconds
 *     pass first
 */
public record Command(double seconds, double forward, double leftward, double turnRate, int steps) {
  /** Checks the numbers. */
  public Command {
    if (!(seconds > 0 && steps >= 0 && Double.isFinite(seconds + forward + leftward + turnRate))) {
      throw new IllegalArgumentException(
          "a command needs a duration > 0, steps ≥ 0 and finite speeds");
    }
  }

  /** A motion for a time. */
  public Command(double seconds, double forward, double leftward, double turnRate) {
    this(seconds, forward, leftward, turnRate, 0);
  }

  /** No motion for a time. */
  public static Command stand(double seconds) {
    return new Command(seconds, 0, 0, 0);
  }

  /** Whether it asks for any motion. */
  public boolean moves() {
    return forward != 0 || leftward != 0 || turnRate != 0;
  }
}
