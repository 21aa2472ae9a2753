package gaitsmith.runtime.spatial;

import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;

/**
 * Decides when to stand and when to step, and gives the tasks their references. Its clock counts
 * from the middle of double support, where the pendulum's weight passes from one foot to the other.
 */
final class StepPlanner {
  /** A swing foot has landed once it bears this share of the robot's weight. */
  private static final double TOUCH = 0.08;

  /** A foot that has not landed by this multiple of the step's time is taken to have. */
  private static final double OVERDUE = 1.5;

  /** In radians, how far the heading may lead the trunk. */
  private static final double LEASH = 0.3;

  /** In heights: after a step that falls this short, there is no time to spare on both feet. */
  private static final double HURRIED = 0.03;

  /**
   * A leg has room for this multiple of the distance that its foot is expected to be from the body.
   */
  private static final double STRETCH = 1.1;

  /**
   * In heights: a commanded slip is paused once the capture point is this far off, until it is
   * back.
   */
  private static final double SLIP_MARGIN = 0.08;

  /**
   * The share of its crouch that a leg keeps at its longest, so that its knee can still lift the
   * foot.
   */
  private static final double KNEE_SPARE = 0.9;

  /** In units of ω, how fast the body is lowered for a long step, and raised after it. */
  private static final double SINKING = 3;

  private static final double RISING = 0.7;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double FOLLOWING = 0.85;

  final Heading heading = new Heading();
  final StepShape shape;
  final SwingPath swingPath;
  final FloorPlane floor;

  /** Where the centre of pressure is wanted, in the world. */
  final double[] pressure = new double[2];

  /** Where the swing foot is to land. */
  final double[] foothold = new double[3];

  /** The height at which the centre of mass is wanted, and its rate. */
  double height;

  double heightRate;

  private final Pendulum body;
  private final StepChoice choice;

  private final double legLength;
  private final double crouch;
  private final double wantedStoop;
  private final boolean canStand;
  private Foot stance;
  private Foot swing;
  private Support support = Support.STANDING;
  private double time;
  private double overlap;
  private double liftOffTime;
  private double stoop;
  private int stillSteps;
  private boolean recovering;

  StepPlanner(SpatialSetup setup, Pendulum body, Foot left, Foot right) {
    this.body = body;
    stance = left;
    swing = right;
    shape = new StepShape(setup, left, right);
    swingPath = new SwingPath(setup, shape);
    floor = new FloorPlane(body.height);
    choice = new StepChoice(setup, body, shape, heading, swingPath);

    legLength = setup.get(GaitSetting.LEG_LENGTH);
    crouch = setup.get(GaitSetting.CROUCH);
    double hipHeight = setup.get(GaitSetting.HIP_HEIGHT);
    wantedStoop = hipHeight > 0 ? FOLLOWING * (legLength - crouch - hipHeight) : 0;
    canStand = left.reach[0] > 0 && right.reach[0] > 0;
  }

  Support support() {
    return support;
  }

  /** Whether balance can do without a free choice of the floor's force. */
  boolean canSpareSlip() {
    return !recovering;
  }

  /** Starts from standing, facing this way. */
  void reset(double yaw) {
    heading.setYaw(yaw);
    floor.reset();
    stoop = 0;
    recovering = false;
    if (stance.side < 0) {
      swapFeet();
    }
    stand();
  }

  /** One tick, after the feet and the pendulum were updated. */
  void update(double[] command, double trunkYaw, double friction, double seconds) {
    boolean moving = command[0] != 0 || command[1] != 0 || command[2] != 0 || !canStand;
    boolean standing = support == Support.STANDING;
    shape.follow(command, friction, standing ? 0 : seconds);
    double lead = Rotations.wrap(heading.yaw() + shape.turnRate * seconds - trunkYaw);
    heading.setYaw(trunkYaw + Vectors.clamp(lead, -LEASH, LEASH));
    time += seconds;

    if (standing) {
      balanceOnBothFeet(moving);
    } else if (support != Support.DOUBLE && hasLanded()) {
      land(moving);
    }
    if (support == Support.DOUBLE && time >= overlap / 2) {
      liftOff();
    }
    if (support != Support.STANDING) {
      step(friction, seconds);
    }
    keepWithinGrip(friction);
    chooseHeight(seconds);

    double error =
        support == Support.STANDING
            ? Math.hypot(offsetFromMiddle(0), offsetFromMiddle(1))
            : choice.error();
    recovering = error > (recovering ? SLIP_MARGIN / 5 : SLIP_MARGIN) * body.height;
  }

  private void stand() {
    support = Support.STANDING;
    stance.allowedLoad = Double.POSITIVE_INFINITY;
    swing.allowedLoad = Double.POSITIVE_INFINITY;
    shape.stop();
    stillSteps = 0;
  }

  private void swapFeet() {
    Foot landed = swing;
    swing = stance;
    stance = landed;
  }

  /** Holds the capture point between the feet, or leads it to where a first step needs it. */
  private void balanceOnBothFeet(boolean moving) {

    double left = offsetFromMiddle(1);
    boolean toppling = isToppling();
    if (toppling) {
      // The foot on the side of the fall steps out, and otherwise the one that bears less.
      boolean outside =
          Math.abs(left) > Math.abs(heading.between(1, stance.position, swing.position)) / 2;
      if (outside == left * stance.side > 0) {
        swapFeet();
      }
    }
    double[] goal = foothold;
    for (int axis = 0; axis < 2; axis++) {
      double lead = heading.world(axis, 0, shape.capture(1, stance.side, 0));
      goal[axis] =
          moving
              ? stance.position[axis] + lead
              : (stance.position[axis] + swing.position[axis]) / 2;
      pressure[axis] = body.capture[axis] + 2 * (body.capture[axis] - goal[axis]);
    }
    boolean leaning = stance.side * heading.between(1, body.capture, goal) > -0.015 * body.height;
    if (toppling || (moving && leaning) || !canStand) {
      time = 0;
      overlap = 0;
      choice.start();
      liftOff();
    }
  }

  private double offsetFromMiddle(int axis) {
    return (heading.between(axis, body.capture, stance.position)
            + heading.between(axis, body.capture, swing.position))
        / 2;
  }

  /** Whether the capture point is beyond what the two soles can catch. */
  private boolean isToppling() {
    for (int axis = 0; axis < 2; axis++) {
      double spread = Math.abs(heading.between(axis, stance.position, swing.position)) / 2;
      double room = StepChoice.SOLE_SHARE * Math.min(stance.reach[axis], swing.reach[axis]);
      if (Math.abs(offsetFromMiddle(axis)) > (axis == 0 ? 0 : spread) + room) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLanded() {
    double landing = choice.duration - overlap / 2;
    boolean descending = time - liftOffTime > 0.6 * (landing - liftOffTime);
    return (descending && swing.load[2] > TOUCH) || time > landing + (OVERDUE - 1) * shape.stepTime;
  }

  private void land(boolean moving) {
    floor.learn(stance, swing);

    boolean hurried = choice.miss() > HURRIED * body.height;
    swapFeet();
    stance.allowedLoad = Double.POSITIVE_INFINITY;
    overlap = hurried ? 0 : shape.overlap;
    time = -overlap / 2;
    support = Support.DOUBLE;
    choice.start();

    stillSteps = !moving && shape.isStill() ? stillSteps + 1 : 0;
    boolean abreast =
        Math.abs(heading.between(0, stance.position, swing.position)) < stance.reach[0];
    if (stillSteps > 1 && abreast && !isToppling()) {
      stand();
      System.arraycopy(body.capture, 0, pressure, 0, 2);
    }
  }

  private void liftOff() {
    support = stance.side > 0 ? Support.LEFT : Support.RIGHT;
    swing.allowedLoad = 0;
    liftOffTime = time;
    overlap = shape.overlap;
    swingPath.start(swing);
  }

  private void step(double friction, double seconds) {
    double left = support == Support.DOUBLE ? overlap / 2 - time : 0;
    double trailing = left > 0 ? left / overlap : 0;
    double forward = steer(0, trailing, left, seconds);
    double leftward = steer(1, trailing, left, seconds);
    for (int axis = 0; axis < 2; axis++) {
      pressure[axis] = stance.position[axis] + heading.world(axis, forward, leftward);
    }
    if (support == Support.DOUBLE) {
      swing.allowedLoad = 2 * trailing;
      System.arraycopy(swing.position, 0, foothold, 0, 3);
      return;
    }
    choice.choose(stance, time, overlap / 2, friction, seconds);
    for (int axis = 0; axis < 2; axis++) {
      foothold[axis] = stance.position[axis] + heading.world(axis, choice.step[0], choice.step[1]);
    }
    foothold[2] = floor.heightAt(foothold, stance);
    double remaining = choice.duration - overlap / 2 - time;
    double yaw = heading.yaw() + shape.turnRate * (remaining + shape.stepTime / 2);
    swingPath.advance(foothold, yaw, time - liftOffTime, remaining, seconds);
  }

  /**
   * The centre of pressure along one axis, from the stance foot.
   *
   * @param trailing the share of the weight that is still meant to be on the other foot
   * @param left seconds until none is
   */
  private double steer(int axis, double trailing, double left, double seconds) {
    shape.trim(axis, heading.along(axis, body.velocity[0], body.velocity[1]), seconds);
    double steady = shape.pressure(axis, stance.side, Math.max(0, time));
    double behind =
        heading.between(axis, swing.position, stance.position)
            + shape.pressure(axis, swing.side, shape.stepTime)
            - steady;
    // Until the other foot lifts, it pushes the capture point on by ω ∫ trailing · behind dt.
    double capture =
        heading.between(axis, body.capture, stance.position)
            - body.omega * behind * trailing * left / 2;
    double error = capture - shape.capture(axis, stance.side, time);
    choice.setError(axis, error);
    double room = StepChoice.SOLE_SHARE * stance.reach[axis];
    return trailing * behind + Vectors.clamp(steady + StepChoice.ANKLE_GAIN * error, -room, room);
  }

  /** A centre of pressure that is further from under the body would need more friction. */
  private void keepWithinGrip(double friction) {
    double x = pressure[0] - body.centre[0];
    double y = pressure[1] - body.centre[1];
    double share = Math.min(1, friction * body.height / Math.sqrt(x * x + y * y));
    pressure[0] = body.centre[0] + share * x;
    pressure[1] = body.centre[1] + share * y;
  }

  /** Lowers the body as far as a long step needs, so that no knee is ever quite straight. */
  private void chooseHeight(double seconds) {
    double halfStep = 0;
    if (support == Support.LEFT || support == Support.RIGHT) {
      // Both legs are longest as the weight passes between them.
      double ahead = choice.duration + overlap / 2 - time;
      double x = body.centre[0] + body.velocity[0] * ahead - stance.position[0];
      double y = body.centre[1] + body.velocity[1] * ahead - stance.position[1];
      double front =
          Math.hypot(foothold[0] - stance.position[0] - x, foothold[1] - stance.position[1] - y);
      halfStep = STRETCH * Math.max(Math.hypot(x, y), front);
    }
    double longest = legLength - KNEE_SPARE * crouch;
    double reachable =
        Math.sqrt(Math.max(longest * longest / 4, longest * longest - halfStep * halfStep));
    double needed = Math.max(wantedStoop, legLength - crouch - reachable);
    double stoopRate = body.omega * (needed - stoop) * (needed > stoop ? SINKING : RISING);
    stoop += stoopRate * seconds;
    double ground = floor.heightAt(body.centre, stance);
    height = ground + body.height - stoop;
    heightRate = floor.rise(body.velocity[0], body.velocity[1]) - stoopRate;
  }
}
