package gaitsmith.runtime.plan;

import static gaitsmith.runtime.plan.FootReference.YAW;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * Moves the swing foot's reference. At each tick it sets out afresh on the path of least jerk that
 * reaches its goal on time, so the foothold and the time of landing may change at any moment, and
 * the acceleration stays continuous.
 */
class SwingPath implements Stateful {
  /** In units of 1 / ω, the shortest times in which it tries to reach a height, and a place. */
  private static final double VERTICAL_HORIZON = 0.1;

  private static final double LEVEL_HORIZON = 0.15;

  /** A horizon of fewer ticks than this would overshoot. */
  private static final int FEWEST_TICKS = 8;

  /** In units of h ω: how fast the foot lands, and how fast it seeks a floor that is late. */
  private static final double LANDING_SPEED = 0.03;

  private static final double SEEKING_SPEED = 0.2;

  /** In g: it gathers that speed gradually, since the floor may have come and not yet been felt. */
  private static final double SEEKING_ACCELERATION = 0.4;

  /** The share of a swing by which the foot is above its place before it lands. */
  private static final double ARRIVAL_LEAD = 0.02;

  private final Units units;
  private final StepShape shape;
  private double liftOffHeight;

  /** How far below its foothold a late foot is looking for the floor. */
  private double depth;

  SwingPath(Units units, StepShape shape) {
    this.units = units;
    this.shape = shape;
  }

  void start(Foot foot, FootReference path) {
    System.arraycopy(foot.position, 0, path.position, 0, 3);
    path.position[YAW] = foot.yaw();
    Arrays.fill(path.velocity, 0);
    Arrays.fill(path.acceleration, 0);
    liftOffHeight = foot.position[2];
    depth = 0;
  }

  /** Moves a path on by one tick, towards its foothold and a yaw. */
  void advance(FootReference path, double yaw, StepClock clock, double seconds) {
    double[] position = path.position;
    double[] foothold = path.foothold;
    for (int i = 0; i < position.length; i++) {
      position[i] += seconds * (path.velocity[i] + seconds * path.acceleration[i] / 2);
      path.velocity[i] += seconds * path.acceleration[i];
    }
    double usual = shape.stepTime - shape.overlap;
    double remaining = clock.untilLanding();
    double level = Math.max(remaining - ARRIVAL_LEAD * usual, LEVEL_HORIZON / units.omega());
    aim(path, 0, foothold[0] - position[0], 0, level, seconds);
    aim(path, 1, foothold[1] - position[1], 0, level, seconds);
    aim(path, YAW, Rotations.wrap(yaw - position[YAW]), 0, level, seconds);
    double soonest = VERTICAL_HORIZON / units.omega();
    double untilTop = (remaining - clock.swingElapsed()) / 2;
    if (untilTop > 0) {
      // A swing that is shorter than usual rises less.
      double share = Math.min(1, (clock.swingElapsed() + remaining) / usual);
      double top = Math.max(liftOffHeight, foothold[2]) + shape.lift * share * share;
      aim(path, 2, top - position[2], 0, Math.max(untilTop, soonest), seconds);
    } else {
      // The goal sinks through the floor at the moment of landing.

      double late = Math.max(0, -remaining) * units.omega();
      double speed =
          units.speed() * Math.min(LANDING_SPEED + SEEKING_ACCELERATION * late, SEEKING_SPEED);
      depth += remaining > 0 ? 0 : speed * seconds;
      double goal = foothold[2] + speed * Math.max(0, remaining) - depth;
      aim(path, 2, goal - position[2], -speed, Math.max(remaining, soonest), seconds);
    }
  }

  /** Applies the first jerk of the quintic that meets a goal, which is this far off and moving. */
  private static void aim(
      FootReference path,
      int i,
      double distance,
      double goalVelocity,
      double horizon,
      double seconds) {
    double time = Math.max(horizon, FEWEST_TICKS * seconds);
    double closing = goalVelocity - path.velocity[i];
    double jerk = ((60 * distance / time + 36 * closing) / time - 9 * path.acceleration[i]) / time;
    path.acceleration[i] += seconds * jerk;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    liftOffHeight = snapshot.exchange(liftOffHeight);
    depth = snapshot.exchange(depth);
  }
}
