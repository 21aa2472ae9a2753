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

  private static final double SEEKING_SPEED = 0.25;

  /** In g: it gathers that speed gradually, since the floor may have come and not yet been felt. */
  private static final double SEEKING_ACCELERATION = 0.6;

  /** The share of a swing by which the foot is above its place before it lands. */
  private static final double ARRIVAL_LEAD = 0.02;

  /** The share of its way down after which a foot may land. */
  private static final double DESCENT = 0.2;

  private final Units units;
  private final StepShape shape;
  final Clearance clearance;
  private double liftOffHeight;
  private double apex;

  /** From the middle of the sole to its toe. */
  final double toe;

  /** How far below its foothold a late foot is looking for the floor. */
  private double depth;

  SwingPath(Units units, StepShape shape, Foot standing) {
    clearance = new Clearance(units, new Footprint(units, standing));
    toe = standing.reach[0];
    this.units = units;
    this.shape = shape;
  }

  void start(Foot foot, FootReference path) {
    System.arraycopy(foot.position, 0, path.position, 0, 3);
    path.position[YAW] = foot.yaw();
    Arrays.fill(path.velocity, 0);
    Arrays.fill(path.acceleration, 0);
    liftOffHeight = foot.position[2] - toe * path.relief.value;
    clearance.clear();
    depth = 0;
    apex = 0.5;
  }

  /** Whether it is well past its highest, so that a load is a landing and not a scuff. */
  boolean isDescending(StepClock clock) {
    return clock.swingElapsed()
        > (apex + clearance.hover + DESCENT * (1 - apex)) * clock.swingLength();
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
    double elapsed = clock.swingElapsed();
    double whole = clock.swingLength();
    double early = ARRIVAL_LEAD * usual + clearance.lead * whole;
    double level = Math.max(remaining - early, LEVEL_HORIZON / units.omega());
    if (elapsed >= clearance.delay * whole) {
      aim(path, 0, foothold[0] - position[0], 0, level, seconds);
      aim(path, 1, foothold[1] - position[1], 0, level, seconds);
    }
    aim(path, YAW, Rotations.wrap(yaw - position[YAW]), 0, level, seconds);
    double lowest = position[2] - toe * path.relief.value;
    double soonest = VERTICAL_HORIZON / units.omega();
    // A swing that is shorter than usual rises less.
    double share = Math.min(1, whole / usual);
    double highest = Math.max(clearance.highest, Math.max(liftOffHeight, foothold[2]));
    double top = highest + shape.lift * share * share;
    apex = Clearance.apex(top - liftOffHeight, top - foothold[2]);
    apex *= 1 - clearance.hover;
    double untilTop = apex * whole - elapsed;
    if (untilTop > -clearance.hover * whole) {
      aim(
          path,
          2,
          top - lowest,
          0,
          Math.max(untilTop, clearance.hover > 0 ? 2 * soonest : soonest),
          seconds);
    } else {
      // The goal sinks through the floor at the moment of landing.

      double late = Math.max(0, -remaining) * units.omega();
      double speed =
          units.speed() * Math.min(LANDING_SPEED + SEEKING_ACCELERATION * late, SEEKING_SPEED);
      depth += remaining > 0 ? 0 : speed * seconds;
      double goal = foothold[2] + speed * Math.max(0, remaining) - depth;
      aim(path, 2, goal - lowest, -speed, Math.max(remaining, soonest), seconds);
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
    apex = snapshot.exchange(apex);
    clearance.exchange(snapshot);
  }
}
