package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;

/**
 * Keeps the body on a ramp from each foot to the next, since on a straight path the pendulum's
 * equation stays exact (Kajita and Tani, 1991). It lowers that ramp as far as a long or a high step
 * needs, so that no knee is ever quite straight.
 */
final class HeightPlan implements Stateful {
  /** A leg has room for this multiple of the distance that its foot is expected to be away. */
  private static final double REACH_MARGIN = 1.1;

  /** The share of its crouch that a leg keeps at its longest, so that it can still lift a foot. */
  private static final double KNEE_RESERVE = 0.9;

  /** The same on stairs, where a deep squat would take the ankles to their limits. */
  private static final double CLIMBING_RESERVE = 0.5;

  /** A height that leaves the legs less than this share of their crouch cannot be walked at. */
  private static final double LEAST_CROUCH = 0.5;

  /** In units of ω, how fast the body is lowered for a long step, and raised after it. */
  private static final double SINK_RATE = 3;

  private static final double RISE_RATE = 0.7;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double CENTRE_PER_HIP = 0.85;

  /** In units of ω: how fast the body follows its ramp, and squats for high steps. */
  private static final double FOLLOWING_RATE = 3;

  private static final double SQUAT_RATE = 0.7;

  /** The ramp is half of a rise above the lower foot, but the raised leg gives some of that. */
  private static final double SQUAT_PER_RISE = 0.35;

  /** In heights: feet that are nearer than this along the heading are abreast. */
  private static final double ABREAST = 0.1;

  /** The share of a stride by which the body leads a foot before that is clear of the floor. */
  private static final double TRAILING_SHARE = 0.65;

  /** The share by which a foot leads the body as it lands. */
  private static final double LEADING_SHARE = 0.75;

  /**
   * In units of 1 / ω: the hips are judged this far ahead, about the time that they take to sink.
   */
  private static final double LOOK_AHEAD = 0.4;

  private final Units units;
  private final double legLength;
  private final double crouch;
  private final double wantedDrop;

  /** How far the setup's height is above one that leaves the legs their crouch; usually zero. */
  private final double excess;

  /** How far the centre of mass is below its standing height. */
  private double drop;

  /** How much further down it is for high steps. */
  private double squat;

  /** Of the ramp under the body, and where the foot in the air left the floor. */
  private double level;

  private final double[] behind = new double[3];

  /** By leg: how far ahead of the root link its sole stands, and how far above it its hip is. */
  private final double[] hipsAhead = new double[2];

  private final double[] hipsAbove = new double[2];

  HeightPlan(SpatialSetup setup, Body standing) {
    units = Units.of(setup);
    legLength = setup.get(GaitSetting.LEG_LENGTH);
    crouch = setup.get(GaitSetting.CROUCH);
    for (int side = 0; side < 2; side++) {
      hipsAhead[side] = standing.feet[side].position[0] - standing.state.q[0];
      hipsAbove[side] = standing.feet[side].position[2] - standing.state.q[2] + legLength - crouch;
    }
    double spare = Math.min(standing.legs[0].spareLength, standing.legs[1].spareLength);
    double unreached = units.height() - standing.pendulum.centre[2];
    excess = spare < LEAST_CROUCH * crouch ? unreached + CENTRE_PER_HIP * (crouch - spare) : 0;
    double hipHeight = setup.get(GaitSetting.HIP_HEIGHT);
    wantedDrop = hipHeight > 0 ? CENTRE_PER_HIP * (legLength - crouch - hipHeight) : 0;
  }

  void start(Body body) {
    level = (body.feet[0].position[2] + body.feet[1].position[2]) / 2;
    squat = Math.min(excess, Math.max(0, level + units.height() - body.pendulum.centre[2]));
  }

  /** Moves the {@link #level} along the ramp between the feet, and returns its rate. */
  private double followRamp(Body body, StepClock clock, double seconds, References references) {
    double[] stance = body.feet[references.stance].position;
    FootReference other = references.feet[1 - references.stance];
    double phase = 0;
    if (other.isOnFloor() || clock.swingElapsed() == 0) {
      Vectors.copy(body.feet[1 - references.stance].position, behind);
      behind[2] = other.footing(body.feet[1 - references.stance]);
    } else {
      phase = Math.min(1, clock.swingElapsed() / Math.max(seconds, clock.swingLength()));
    }
    double footing = references.feet[references.stance].footing(body.feet[references.stance]);
    double goal = footing;
    double rate = 0;
    for (int k = 0; k < (other.isOnFloor() ? 1 : 2); k++) {
      double[] end = k == 0 ? behind : other.foothold;
      double share = k == 0 ? 1 - phase : phase;
      double run = references.heading.between(0, end, stance);
      // On the way down, the ramp starts from the upper foot's toe.
      double toe =
          body.feet[0].reach[0] * HeelRise.need((end[2] - footing) * Math.signum(run), units);
      toe = Math.min(toe, Math.abs(run) / 3);
      double start = run > 0 ? toe : 0;
      run -= Math.copySign(toe, run);
      // Between feet that are abreast, the ramp is level and halfway up.
      double abreast = ABREAST * ABREAST * units.height() * units.height();
      double climb = (end[2] - footing) / (run * run + abreast);
      double way = run * (references.heading.between(0, body.pendulum.centre, stance) - start);
      goal += climb * (Math.max(0, way) + share * abreast / 2);
      rate += way > 0 ? climb * run * references.heading.along(0, body.pendulum.velocity) : 0;
    }
    rate += FOLLOWING_RATE * units.omega() * (goal - level);
    level += rate * seconds;
    return rate;
  }

  void update(
      Body body, StepClock clock, FootholdPlan plan, double seconds, References references) {
    double rate = followRamp(body, clock, seconds, references);
    double[] stance = body.feet[references.stance].position;
    double footing = references.feet[references.stance].footing(body.feet[references.stance]);

    double stride = plan.active ? references.heading.between(0, stance, behind) : 0;
    double needed = squatFor(stride, footing - behind[2]);
    for (int step = 0; plan.active && step < plan.strides.length; step++) {
      needed = Math.max(needed, squatFor(plan.strides[step], plan.rises[step]));
    }
    needed = Math.max(needed, references.lower) + excess;
    double squatRate = SQUAT_RATE * units.omega() * (needed - squat);
    squat += squatRate * seconds;
    body.pendulum.shorten(squat);
    double halfStep = plan.active ? 0 : halfStep(body, clock.untilLiftOff(), references);
    double lacking = Math.max(wantedDrop, lackingReach(halfStep, KNEE_RESERVE) - references.lower);
    if (plan.active) {
      lacking = Math.max(lacking, drop + overreach(body, references));
    }
    double dropRate = units.omega() * (lacking - drop) * (lacking > drop ? SINK_RATE : RISE_RATE);
    drop += dropRate * seconds;
    references.height = level + units.height() - squat - drop;
    references.heightRate = rate - squatRate - dropRate;
  }

  /** How much too high the hips will soon be for the swing foot to follow its path. */
  private double overreach(Body body, References references) {
    FootReference path = references.feet[1 - references.stance];
    if (path.isOnFloor()) {
      return Double.NEGATIVE_INFINITY;
    }
    double ahead = LOOK_AHEAD / units.omega();
    int leg = 1 - references.stance;
    double[] q = body.state.q;
    double[] v = body.state.v;
    double x =
        q[0] + ahead * v[0] + references.heading.world(0, hipsAhead[leg], 0) - path.foothold[0];
    double y =
        q[1] + ahead * v[1] + references.heading.world(1, hipsAhead[leg], 0) - path.foothold[1];
    double foot = Math.max(path.foothold[2], path.position[2] + ahead * path.velocity[2]);
    double above = q[2] + ahead * references.heightRate + hipsAbove[leg] - foot;
    return above
        - (legLength - crouch)
        + lackingReach(Math.abs(references.heading.along(0, x, y)), CLIMBING_RESERVE);
  }

  /** What the lower leg lacks, halfway between two feet. */
  private double squatFor(double stride, double rise) {
    double distance = stride * (stride * rise > 0 ? TRAILING_SHARE : LEADING_SHARE);
    return Math.max(0, SQUAT_PER_RISE * Math.abs(rise) + lackingReach(distance, CLIMBING_RESERVE));
  }

  /** How far the hips must sink to reach a foot this far off, and keep a share of the crouch. */
  private double lackingReach(double distance, double reserve) {
    double longest = legLength - reserve * crouch;
    return legLength
        - crouch
        - Math.sqrt(Math.max(longest * longest / 4, longest * longest - distance * distance));
  }

  /** How far off the further foot will be in some seconds, when both legs are longest. */
  private static double halfStep(Body body, double ahead, References references) {
    double[] centre = body.pendulum.centre;
    double[] velocity = body.pendulum.velocity;
    double halfStep = 0;
    if (references.support == Support.LEFT || references.support == Support.RIGHT) {
      double[] stance = body.feet[references.stance].position;
      double[] foothold = references.feet[1 - references.stance].foothold;
      double x = centre[0] + velocity[0] * ahead;
      double y = centre[1] + velocity[1] * ahead;
      halfStep =
          REACH_MARGIN
              * Math.max(
                  Math.hypot(stance[0] - x, stance[1] - y),
                  Math.hypot(foothold[0] - x, foothold[1] - y));
    }
    return halfStep;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    drop = snapshot.exchange(drop);
    squat = snapshot.exchange(squat);
    level = snapshot.exchange(level);
    snapshot.exchange(behind);
  }
}
