package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.Surface;

/**
 * Walks a setup's designed gaits. It is the {@link ReactivePlanner} about another orbit: the same
 * ankle, foothold and timing keep the balance, and the Béziers give the height, the trunk, the
 * swing, the heel and the arms. Where the design does not hold, its share falls to nothing and the
 * reactive plan is left: at other speeds, in a sharp turn, on a slippery or uneven floor, and after
 * a push.
 */
public final class DesignedPlanner implements Planner {
  /** In units of ω: how fast the design's share rises, and falls. */
  private static final double RISE_RATE = 0.4;

  private static final double FALL_RATE = 0.8;

  /** The same in trouble, where the reactive plan's quick steps and bent knees cannot wait. */
  private static final double ESCAPE_RATE = 6;

  /** In units of 1 / ω: how long the design stays out after any trouble. */
  private static final double CALM_TIME = 6;

  /** As shares of the slowest and of the fastest gait's speed: where nothing of it is left. */
  private static final double LEAST_SPEED = 0.5;

  private static final double MOST_SPEED = 1.25;

  /** The same for each step's turn in radians, and its drift sideways in heights. */
  private static final double MOST_VEER = 0.25;

  /** In heights: a step up or down by more than this is on uneven ground. */
  private static final double UNEVEN = 0.02;

  /** In heights: an error of the capture point that is taken for a push, at a steady speed. */
  private static final double PUSH = 0.08;

  /** In units of 1 / ω: how long the body takes to follow a change of speed. */
  private static final double SPEED_LAG = 3;

  /** With this share of the friction that its gait needs, a fast robot has time to slow down. */
  private static final double BRAKING_GRIP = 0.5;

  private final Units units;
  private final DesignedShape shape;
  private final DesignedPose pose;
  private final ReactivePlanner reactive;

  /** In units of 1 / ω, since the last trouble. */
  private double calm;

  /** The planned speed, as late as the body follows it. The difference shows as an error too. */
  private double settledSpeed;

  /**
   * Takes the body in its standing pose.
   *
   * @throws IllegalArgumentException if the setup has no gaits, or they move different joints
   */
  public DesignedPlanner(SpatialSetup setup, Body standing) {
    if (setup.gaits().isEmpty()) {
      throw new IllegalArgumentException("the setup has no designed gaits");
    }
    units = Units.of(setup);
    shape = new DesignedShape(setup, standing);
    DesignedSwing swing = new DesignedSwing(units, shape, standing);
    reactive = new ReactivePlanner(setup, standing, shape, swing);
    pose = new DesignedPose(setup, standing, shape, swing);
  }

  @Override
  public void start(Body body, References references) {
    reactive.start(body, references);
    calm = CALM_TIME;
  }

  @Override
  public void update(
      Body body, Surface floor, double[] command, double seconds, References references) {
    int before = references.stance;
    reactive.update(body, floor, command, seconds, references);
    boolean landed = references.stance != before;
    if (landed) {
      shape.beginStep(references.support == Support.DOUBLE);
    }
    Foot stance = body.feet[references.stance];
    FootReference other = references.feet[1 - references.stance];
    double[] level = landed ? body.feet[before].position : other.foothold;
    boolean uneven =
        (landed || !other.isOnFloor())
            && Math.abs(level[2] - stance.position[2]) > UNEVEN * units.height();
    double gained = shape.velocity[0] - settledSpeed;
    settledSpeed += gained * units.omega() * seconds / SPEED_LAG;
    boolean pushed =
        reactive.pressure.errorSize()
            > PUSH * units.height() + 2 * Math.abs(gained) / units.omega();
    double grip = stance.grip(floor) / shape.orbit.friction;
    calm =
        uneven || reactive.isOnRelief() || pushed || references.lower > 0 || grip < 1
            ? 0
            : Math.min(CALM_TIME, calm + units.omega() * seconds);

    shape.leaving = calm < CALM_TIME;
    boolean braking = shape.isTooFastToLeave() && grip > BRAKING_GRIP;
    double wanted = !shape.leaving || braking ? fit() : 0;
    boolean escaping = shape.leaving && !braking;
    if (escaping && !other.isOnFloor()) {
      // The path of least jerk takes the swing over as it is.
      shape.footShare = 0;
    }
    double rate =
        units.omega() * (wanted > shape.share ? RISE_RATE : escaping ? ESCAPE_RATE : FALL_RATE);
    double change = Vectors.clamp(wanted - shape.share, -rate * seconds, rate * seconds);
    shape.share = Vectors.clamp(shape.share + change, 0, 1);
    references.designedShare = shape.share;
    pose.update(body, floor, reactive.clock, landed, change, seconds, references);
  }

  /** How well the gaits suit the motion that is asked for, from 0 to 1. */
  private double fit() {
    DesignedOrbit orbit = shape.orbit;
    double slow = (shape.velocity[0] / orbit.slowest - LEAST_SPEED) / (1 - LEAST_SPEED);
    double fast = (MOST_SPEED - shape.velocity[0] / orbit.fastest) / (MOST_SPEED - 1);
    double veer = Math.hypot(shape.velocity[1] / units.height(), shape.turnRate) * orbit.stepTime;
    return Vectors.clamp(Math.min(Math.min(slow, fast), 2 * (1 - veer / MOST_VEER)), 0, 1);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    reactive.exchange(snapshot);
    pose.exchange(snapshot);
    calm = snapshot.exchange(calm);
    settledSpeed = snapshot.exchange(settledSpeed);
  }
}
