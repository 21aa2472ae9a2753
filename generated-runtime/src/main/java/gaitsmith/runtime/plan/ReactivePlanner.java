package gaitsmith.runtime.plan;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.Surface;

/**
 * Plans one step at a time, about the capture point. It decides when to stand and when to step; its
 * parts choose the steady gait, the centre of pressure, the foothold, the swing and the height. Its
 * clock counts from the middle of double support, where the weight passes between the feet.
 */
public final class ReactivePlanner implements Planner {

  /** In heights: calibration and the last step leave the floor's height this uncertain. */
  private static final double FLOOR_TOLERANCE = 0.006;

  /** In step times: a foot that is this late is taken to have landed. */
  private static final double LANDING_TIMEOUT = 0.5;

  /** In radians, how far the heading may lead the trunk, and the course that it returns to. */
  private static final double MOST_HEADING_ERROR = 0.3;

  private static final double MOST_COURSE_ERROR = 0.8;

  /** In heights: after a step that falls this short, there is no time to spare on both feet. */
  private static final double HURRIED_MISS = 0.03;

  /** In heights: beyond this error of the capture point it recovers, until a fifth is left. */
  private static final double RECOVERY_ERROR = 0.08;

  /** In heights: with the capture point this near its goal, the first foot may lift. */
  private static final double SHIFT_TOLERANCE = 0.015;

  /** In units of 1 / ω: a weight shift that takes longer cannot be finished, so it steps anyway. */
  private static final double SHIFT_TIMEOUT = 5;

  /** In rad/s: how fast a joint that starts away from its posture is led there. */
  private static final double POSTURE_SPEED = 1;

  /** In step times: the longest that it stays on both feet, for the body to get to a foothold. */
  private static final double LONGEST_OVERLAP = 0.35;

  /**
   * In units of 1 / ω: how often a standing robot looks ahead. Its weight takes longer to shift.
   */
  private static final double SURVEY_INTERVAL = 0.1;

  private final Units units;
  private final StepShape shape;
  private final SwingPath swingPath;

  private final FootholdPlan plan;
  private final StepChoice choice;
  final PressurePlan pressure;
  private final HeightPlan height;
  private final HeelRise heels;
  private final Stumble stumble;
  private final TrunkLean lean;
  private final double[] posture;
  private final double[] still = new double[3];
  private final boolean canStand;
  final StepClock clock = new StepClock();

  /** The yaw that the commands so far add up to. */
  private double course;

  private double shiftTime;
  private double untilSurvey;
  private double swingLag;
  private int stillSteps;

  /** Takes the body in its standing pose. */
  public ReactivePlanner(SpatialSetup setup, Body standing) {
    this(setup, standing, new StepShape(setup, standing));
  }

  private ReactivePlanner(SpatialSetup setup, Body standing, StepShape shape) {
    this(setup, standing, shape, new SwingPath(Units.of(setup), shape, standing.feet[0]));
  }

  /** The same about another steady gait, and with another swing. */
  ReactivePlanner(SpatialSetup setup, Body standing, StepShape shape, SwingPath swingPath) {
    units = Units.of(setup);
    this.shape = shape;
    this.swingPath = swingPath;
    plan = new FootholdPlan(setup, shape, standing.feet[0]);
    choice = new StepChoice(setup, shape, plan);
    pressure = new PressurePlan(units, shape);
    height = new HeightPlan(setup, standing);
    heels = new HeelRise(units);
    stumble = new Stumble(units);
    lean = new TrunkLean(units);
    posture = standing.state.q.clone();
    canStand = standing.feet[0].reach[0] > 0 && standing.feet[1].reach[0] > 0;
  }

  @Override
  public void start(Body body, References references) {
    course = body.trunkYaw();
    references.heading.setYaw(course);
    references.stance = 0;
    height.start(body);
    Vectors.copy(body.state.q, references.posture);
    stand(references);
  }

  @Override
  public void update(
      Body body, Surface floor, double[] command, double seconds, References references) {
    boolean standing = references.support == Support.STANDING;
    // A robot that a rope still holds has too little grip to step.
    double[] wanted = body.carriedShare > 0 || plan.obstacle != Obstacle.NONE ? still : command;
    boolean moving = wanted[0] != 0 || wanted[1] != 0 || wanted[2] != 0 || !canStand;
    double friction = Math.min(body.feet[0].grip(floor), body.feet[1].grip(floor));
    shape.follow(wanted, friction, standing ? 0 : seconds);
    untilSurvey = Math.max(0, untilSurvey - units.omega() * seconds);
    if (standing && untilSurvey == 0) {
      untilSurvey = body.map.isReady() ? SURVEY_INTERVAL : 0;
      plan.update(body, command, 0, references);
    }
    if (plan.active) {
      shape.adopt(plan);
    }
    turn(body, seconds, references);
    clock.time += seconds;
    if (standing) {
      balanceOnBothFeet(body, moving, seconds, references);
    } else if (references.support != Support.DOUBLE && hasLanded(body, floor, references)) {
      shape.feel(heightOverFoothold(body, floor, references));
      land(body, command, moving, references);
    }
    if (references.support == Support.DOUBLE && clock.time >= clock.overlap / 2) {
      liftOff(body, references);
    }
    if (references.support != Support.STANDING) {
      step(body, floor, friction, seconds, references);
    }
    heels.update(body, pressure.canSpareAnkle(body, clock, references), seconds, references);
    lean.update(body, seconds, references);
    pressure.keepWithinGrip(body, friction, references);
    height.update(body, clock, plan, seconds, references);
    for (int i = JOINTS; i < posture.length; i++) {
      references.posture[i] =
          Vectors.towards(references.posture[i], posture[i], POSTURE_SPEED * seconds);
    }
    double bound = references.recovering ? RECOVERY_ERROR / 5 : RECOVERY_ERROR;
    references.recovering = pressure.errorSize() > bound * units.height();
    references.iciness = shape.iciness;
    references.slowed = shape.slowed;
    references.obstacle = plan.obstacle;
    references.confined = plan.active;
    references.uneven = plan.active || shape.isRough();
  }

  /** Whether the ground that it sees ahead is not level. */
  boolean isOnRelief() {
    return plan.needed;
  }

  /** How far the swing foot's lowest point is above the floor that it expects. */
  private static double heightOverFoothold(Body body, Surface floor, References references) {
    double[] foothold = references.feet[1 - references.stance].foothold;
    double rise = foothold[2] - floor.height(foothold[0], foothold[1]);
    return body.feet[1 - references.stance].clearance(floor) - rise;
  }

  /** A walker's heading turns as it is told. Planted feet anchor it, since an IMU's yaw drifts. */
  private void turn(Body body, double seconds, References references) {
    double trunk = body.trunkYaw();
    course += shape.turnRate * seconds;
    if (references.support == Support.STANDING && canStand) {
      double left = Rotations.wrap(body.feet[0].heading() - course);
      double right = Rotations.wrap(body.feet[1].heading() - course);
      course += units.omega() * seconds * (left + right) / 2;
    }
    double lead = Rotations.wrap(course - trunk);
    course = trunk + Vectors.clamp(lead, -MOST_COURSE_ERROR, MOST_COURSE_ERROR);
    references.heading.setYaw(trunk + Vectors.clamp(lead, -MOST_HEADING_ERROR, MOST_HEADING_ERROR));
    references.turnRate = shape.turnRate;
  }

  private void stand(References references) {
    references.support = Support.STANDING;
    for (FootReference foot : references.feet) {
      foot.allowedLoad = Double.POSITIVE_INFINITY;
    }
    shape.stop();
    shiftTime = 0;
    stillSteps = 0;
  }

  /** Holds the capture point between the feet, or leads it to where a first step needs it. */
  private void balanceOnBothFeet(Body body, boolean moving, double seconds, References references) {
    boolean toppling = pressure.isToppling(body, references.heading);
    if (toppling) {
      references.stance = pressure.footToKeep(body, references.heading);
    }
    double shortfall = pressure.stand(body, moving, references);
    shiftTime = moving ? shiftTime + seconds : 0;
    boolean shifted =
        shortfall < SHIFT_TOLERANCE * units.height() || shiftTime * units.omega() > SHIFT_TIMEOUT;
    if (toppling || (moving && shifted) || !canStand) {
      clock.begin(0, shape.stepTime);
      liftOff(body, references);
    }
  }

  /**
   * Where the floor is expected a touch is enough. Elsewhere that could be the leg's own friction.
   */
  private boolean hasLanded(Body body, Surface floor, References references) {
    int swing = 1 - references.stance;
    boolean descending = swingPath.isDescending(clock);
    boolean near = heightOverFoothold(body, floor, references) < FLOOR_TOLERANCE * units.height();
    boolean loaded = near ? body.contacts.isTouching(swing) : body.contacts.isBearing(swing);
    return (descending && loaded && !stumble.isAgainstWall(body, references))
        || clock.untilLanding() < -LANDING_TIMEOUT * shape.stepTime;
  }

  private void land(Body body, double[] command, boolean moving, References references) {
    boolean hurried = choice.miss() > HURRIED_MISS * units.height();
    shape.govern(swingLag);
    stumble.land();
    swingLag = 0;
    references.stance = 1 - references.stance;
    references.feet[references.stance].allowedLoad = Double.POSITIVE_INFINITY;
    references.feet[references.stance].relief.value = 0;
    references.support = Support.DOUBLE;
    plan.update(body, command, choice.miss(plan.direction), references);
    if (plan.active) {
      shape.adopt(plan);
    }
    double wait =
        Vectors.clamp(
            2 * pressure.untilExchange(body, references), 0, LONGEST_OVERLAP * shape.stepTime);
    clock.begin(
        plan.active ? wait : hurried ? shape.leastOverlap() : shape.overlap, shape.stepTime);
    stillSteps = !moving && shape.isStill() ? stillSteps + 1 : 0;
    Foot stance = body.feet[references.stance];
    Foot other = body.feet[1 - references.stance];
    boolean abreast =
        Math.abs(references.heading.between(0, stance.position, other.position)) < stance.reach[0];
    if (stillSteps > 1 && abreast && !pressure.isToppling(body, references.heading)) {
      stand(references);
      Vectors.copy(body.pendulum.capture, references.pressure);
    }
  }

  private void liftOff(Body body, References references) {
    int swing = 1 - references.stance;
    references.support = references.stance == 0 ? Support.LEFT : Support.RIGHT;
    references.feet[swing].allowedLoad = 0;
    clock.liftOff(shape.overlap);

    if (plan.active) {
      // A long double support must not take the time that the swing needs.
      clock.duration = Math.max(clock.duration, clock.time + shape.stepTime - shape.overlap / 2);
    }
    swingPath.start(body.feet[swing], references.feet[swing]);
  }

  private void step(
      Body body, Surface floor, double friction, double seconds, References references) {
    FootReference swing = references.feet[1 - references.stance];
    double trailing = references.support == Support.DOUBLE ? clock.trailingShare() : 0;
    pressure.step(body, clock, trailing, seconds, references);
    if (references.support == Support.DOUBLE) {
      swing.allowedLoad = 2 * trailing;
      return;
    }
    choice.choose(body, clock, pressure.error, friction, seconds, references);
    swing.foothold[2] =
        plan.active
            ? references.feet[references.stance].footing(body.feet[references.stance])
                + plan.rises[0]
            : floor.height(swing.foothold[0], swing.foothold[1]);
    if (clock.swingElapsed() == 0 && plan.active) {
      swingPath.clearance.survey(
          body.map, references.heading, swing.position, swing.foothold, plan.datum, shape.lift);
    }
    stumble.update(body, clock, swingPath, references);
    double yaw =
        references.heading.yaw() + shape.turnRate * (clock.untilLanding() + shape.stepTime / 2);
    swingPath.advance(swing, yaw, clock, seconds);
    double[] foot = body.feet[1 - references.stance].position;
    swingLag = Math.max(swingLag, Math.abs(references.heading.between(0, swing.position, foot)));
  }

  @Override
  public void exchange(Snapshot snapshot) {
    shape.exchange(snapshot);
    swingPath.exchange(snapshot);
    plan.exchange(snapshot);

    choice.exchange(snapshot);
    stumble.exchange(snapshot);
    pressure.exchange(snapshot);
    height.exchange(snapshot);
    clock.exchange(snapshot);
    course = snapshot.exchange(course);
    shiftTime = snapshot.exchange(shiftTime);
    untilSurvey = snapshot.exchange(untilSurvey);
    swingLag = snapshot.exchange(swingLag);
    stillSteps = snapshot.exchange(stillSteps);
  }
}
