package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;

/**
 * The stepping strategy: where the next foot lands, and when (after Khadiv and others, 2020). The
 * ankle takes what it can of the capture point's error. The foot lands where the rest will have
 * grown to, and the step's time changes to bring that place within reach.
 */
final class StepChoice implements Stateful {
  /** What counts against a step, beside a moved foothold in heights: error left over, its time. */
  private static final double MISS_COST = 100;

  private static final double TIME_COST = 0.6;

  /** The swing foot's greatest acceleration, in g. */
  private static final double SWING_ACCELERATION = 5;

  /** The shortest and the longest step, as shares of the usual time. */
  private static final double SHORTEST = 0.45;

  private static final double LONGEST = 1.4;

  /** A foot that has edges to clear cannot hurry as much, and its step is long already. */
  private static final double SHORTEST_CLIMB = 0.85;

  private static final double LONGEST_CLIMB = 1.15;

  /** How many times faster than the clock the step's time can change. */
  private static final double REPLANNING_RATE = 8;

  /** In heights, how much of the gap between the feet a step may give up to catch a fall. */
  private static final double GAP_RESERVE = 0.01;

  /** In units of 1 / ω: this soon before a landing, its time is no longer changed. */
  static final double TIMING_FREEZE = 0.12;

  /** In the same units: this soon before it, the foot only comes to rest. */
  private static final double FOOTHOLD_FREEZE = 0.05;

  private final Units units;
  private final StepShape shape;
  private final FootholdPlan plan;
  private final double longest;
  private final double agility;

  /** From the stance foot, in the heading's axes: the foothold, and the one that balance wants. */
  private final double[] step = new double[2];

  private final double[] wanted = new double[2];

  /** The same way: the centre of mass and the swing foot's path, each with its velocity. */
  private final double[] centre = new double[2];

  private final double[] centreVelocity = new double[2];
  private final double[] swing = new double[2];
  private final double[] swingVelocity = new double[2];
  private final double narrowest;

  /** How much more of the width the stance sole takes, for being turned from the heading. */
  private double splay;

  StepChoice(SpatialSetup setup, StepShape shape, FootholdPlan plan) {
    this.plan = plan;
    units = Units.of(setup);
    this.shape = shape;
    longest = setup.get(GaitSetting.LONGEST_STEP);
    narrowest = shape.narrowest - GAP_RESERVE * units.height();
    agility = SWING_ACCELERATION * units.gravity();
  }

  /** How far beyond the chosen foothold balance would have had it, along a direction. */
  double miss(double[] direction) {
    return direction[0] * (wanted[0] - step[0]) + direction[1] * (wanted[1] - step[1]);
  }

  /** How far the chosen foothold is from the one that would restore the steady gait. */
  double miss() {
    return Math.hypot(wanted[0] - step[0], wanted[1] - step[1]);
  }

  /**
   * Improves the clock's duration, and gives the swing foot the x and y of its foothold.
   *
   * @param error the capture point's distance from the steady gait's
   */
  void choose(
      Body body,
      StepClock clock,
      double[] error,
      double friction,
      double seconds,
      References references) {
    Foot stance = body.feet[references.stance];
    FootReference path = references.feet[1 - references.stance];
    Heading heading = references.heading;
    for (int axis = 0; axis < 2; axis++) {
      centre[axis] = heading.between(axis, body.pendulum.centre, stance.position);
      centreVelocity[axis] = heading.along(axis, body.pendulum.velocity);
      swing[axis] =
          heading.between(axis, path.position, stance.position) + heading.along(axis, path.overrun);
      swingVelocity[axis] = heading.along(axis, path.velocity);
    }
    double turned = Math.abs(Math.sin(stance.heading() - heading.yaw()));
    splay = 2 * turned * stance.halfLength;

    // A smooth descent by z takes √(6 z / acceleration).
    double descent = Math.sqrt(6 * Math.max(0, path.position[2] - stance.position[2]) / agility);
    double earliest = clock.time + clock.overlap / 2;
    double soonest = earliest + descent + TIMING_FREEZE / units.omega();
    if (clock.duration > soonest) {
      double change = REPLANNING_RATE * seconds;
      boolean climbing = shape.stepTime > shape.steadyTime;
      double liftOff = clock.time - clock.swingElapsed();
      double shortest =
          climbing ? liftOff + SHORTEST_CLIMB * shape.stepTime : SHORTEST * shape.stepTime;
      double shorter = Math.max(clock.duration - change, Math.max(soonest, shortest));
      double longer =
          Math.min(clock.duration + change, (climbing ? LONGEST_CLIMB : LONGEST) * shape.stepTime);
      double now = cost(stance, clock, clock.duration, error, friction);
      if (cost(stance, clock, shorter, error, friction) < now) {
        clock.duration = shorter;
      } else if (cost(stance, clock, longer, error, friction) < now) {
        clock.duration = longer;
      }
    }
    cost(stance, clock, Math.max(clock.duration, earliest), error, friction);
    for (int axis = 0; axis < 2; axis++) {
      path.foothold[axis] = stance.position[axis] + heading.world(axis, step[0], step[1]);
    }
  }

  /** Leaves in {@link #step} the foothold for a step that ends at {@code end}. */
  private double cost(Foot stance, StepClock clock, double end, double[] error, double friction) {
    int side = stance.side;
    double remaining = end - clock.time;
    for (int axis = 0; axis < 2; axis++) {
      double capture =
          shape.capture(axis, side, end) + finalError(stance, axis, error[axis], clock.time, end);
      wanted[axis] = capture - shape.nextCapture(axis, side);
      // Halfway through its stance, a foot is no further from under the body than friction allows.
      double midStance = centre[axis] + (remaining + shape.stepTime / 2) * centreVelocity[axis];
      double brace = friction * units.height() + (axis == 0 ? 0 : narrowest / 2);
      step[axis] = Vectors.clamp(wanted[axis], midStance - brace, midStance + brace);
    }
    if (plan.active) {
      keepOnTread(side);
    }
    keepWithinSwing(remaining - clock.overlap / 2);
    double abreast = splay > 0 ? Vectors.clamp(2 - Math.abs(step[0]) / stance.halfLength, 0, 1) : 0;
    step[1] = -side * Math.max(-side * step[1], narrowest + abreast * splay);
    double length = Math.sqrt(step[0] * step[0] + step[1] * step[1]);
    double cost = 0;
    for (int axis = 0; axis < 2; axis++) {
      step[axis] *= Math.min(1, longest / length);
      double miss = (wanted[axis] - step[axis]) / units.height();
      double moved = (step[axis] - shape.step(axis, side)) / units.height();
      cost += MISS_COST * miss * miss + moved * moved;
    }
    double late = end / shape.stepTime - 1;
    return cost + TIME_COST * shape.punctuality() * late * late;
  }

  /** What the ankle leaves of the error: within its room the error decays, and beyond it grows. */
  private double finalError(Foot stance, int axis, double error, double time, double end) {
    double used = Math.signum(error) * shape.pressure(axis, stance.side, (time + end) / 2);
    double room = Math.max(0, stance.balanceReach(axis) - used);
    double held = Vectors.clamp(error, -room, room);
    double growth = shape.growth(end - time);
    double strain = room > 0 ? Math.abs(held) / room : 1;
    return held * (strain + (1 - strain) / growth) + (error - held) * growth;
  }

  /** Keeps the foothold between the edges of the ground that it was planned on. */
  private void keepOnTread(int side) {
    double along = plan.direction[0] * step[0] + plan.direction[1] * (step[1] + side * shape.width);
    Vectors.addScaled(
        Vectors.clamp(along, plan.shortest, plan.longest) - along, plan.direction, step);
  }

  /** Keeps the foothold inside the disc in which the swing foot can come to rest in time. */
  private void keepWithinSwing(double flight) {
    double horizon = Math.max(flight, TIMING_FREEZE / units.omega());
    double forward = step[0] - swing[0] - swingVelocity[0] * horizon / 2;
    double left = step[1] - swing[1] - swingVelocity[1] * horizon / 2;
    double distance = Math.sqrt(forward * forward + left * left);
    double free = Math.max(0, flight - FOOTHOLD_FREEZE / units.omega());
    double radius = agility * free * free / 4;
    if (distance > radius) {
      step[0] -= forward * (1 - radius / distance);
      step[1] -= left * (1 - radius / distance);
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(step);
    snapshot.exchange(wanted);
  }
}
