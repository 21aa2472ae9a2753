package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.body.Pendulum;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * The ankle strategy: steers the capture point ξ by the centre of pressure z, as ξ̇ = ω (ξ − z).
 */
final class PressurePlan implements Stateful {
  /** z moves by this multiple of ξ's error, which then decays at 1.5 ω. */
  private static final double ANKLE_GAIN = 2.5;

  /** The same on both feet, where there is more room: it decays at 2 ω. */
  private static final double STANDING_GAIN = 3;

  /** The share of its way that is nearly all, since double support can make up the rest. */
  private static final double SPARE_SHARE = 0.85;

  /** ξ less where it should be, in the heading's axes. */
  final double[] error = new double[2];

  private final Units units;
  private final StepShape shape;
  private final double[] goal = new double[2];

  PressurePlan(Units units, StepShape shape) {
    this.units = units;
    this.shape = shape;
  }

  double errorSize() {
    return Math.hypot(error[0], error[1]);
  }

  /**
   * On both feet: leads ξ between them or, before a step, towards the stance foot.
   *
   * @return how far ξ has still to go towards that foot
   */
  double stand(Body body, boolean shifting, References references) {
    Heading heading = references.heading;
    Foot stance = body.feet[references.stance];
    double[] capture = body.pendulum.capture;
    for (int axis = 0; axis < 2; axis++) {
      goal[axis] =
          shifting
              ? stance.position[axis] + heading.world(axis, 0, shape.capture(1, stance.side, 0))
              : (body.feet[0].position[axis] + body.feet[1].position[axis]) / 2;
      references.pressure[axis] = goal[axis] + STANDING_GAIN * (capture[axis] - goal[axis]);
      error[axis] = offsetFromMiddle(body, heading, axis);
    }
    return stance.side * heading.between(1, goal, capture);
  }

  private static double offsetFromMiddle(Body body, Heading heading, int axis) {
    return (heading.between(axis, body.pendulum.capture, body.feet[0].position)
            + heading.between(axis, body.pendulum.capture, body.feet[1].position))
        / 2;
  }

  private static double halfWidth(Body body, Heading heading) {
    return Math.abs(heading.between(1, body.feet[0].position, body.feet[1].position)) / 2;
  }

  /** Whether ξ is beyond what the two soles can catch. */
  boolean isToppling(Body body, Heading heading) {
    for (int axis = 0; axis < 2; axis++) {
      double room = Math.min(body.feet[0].balanceReach(axis), body.feet[1].balanceReach(axis));
      double spread = axis == 0 ? 0 : halfWidth(body, heading);
      if (Math.abs(offsetFromMiddle(body, heading, axis)) > spread + room) {
        return true;
      }
    }
    return false;
  }

  /** The foot on the side of a fall steps out, and otherwise the one that bears less. */
  int footToKeep(Body body, Heading heading) {
    double left = offsetFromMiddle(body, heading, 1);
    boolean outside = Math.abs(left) > halfWidth(body, heading);
    return outside == left > 0 ? 1 : 0;
  }

  /**
   * At a landing: the seconds for which ξ must still run from the old stance foot, to be where the
   * new one wants it. Negative if it is past that.
   */
  double untilExchange(Body body, References references) {
    Foot stance = body.feet[references.stance];
    double[] old = body.feet[1 - references.stance].position;
    double along = 0;
    double square = 0;
    for (int axis = 0; axis < 2; axis++) {
      double from = shape.pressure(axis, -stance.side, shape.stepTime);
      double wanted =
          references.heading.between(axis, stance.position, old)
              + shape.capture(axis, stance.side, 0)
              - from;
      along += wanted * (references.heading.between(axis, body.pendulum.capture, old) - from);
      square += wanted * wanted;
    }
    return along > 0
        ? Math.log(square / along) / body.pendulum.frequency()
        : Double.POSITIVE_INFINITY;
  }

  /** Whether ξ would get nearly to where the step is to end, with z at the toe from now on. */
  boolean canSpareAnkle(Body body, StepClock clock, References references) {
    Foot stance = body.feet[references.stance];
    double toe = stance.reach[0];
    double now = references.heading.between(0, body.pendulum.capture, stance.position) - toe;
    double end = shape.capture(0, stance.side, shape.stepTime) - toe;
    return end > 0 && now * shape.growth(clock.duration - clock.time) > SPARE_SHARE * end;
  }

  /**
   * In a step: the steady gait's z, corrected within the stance foot's sole.
   *
   * @param trailing the share of the weight that is still meant to be on the other foot
   */
  void step(Body body, StepClock clock, double trailing, double seconds, References references) {
    double forward = steer(0, body, clock, trailing, seconds, references);
    double leftward = steer(1, body, clock, trailing, seconds, references);
    for (int axis = 0; axis < 2; axis++) {
      references.pressure[axis] =
          body.feet[references.stance].position[axis]
              + references.heading.world(axis, forward, leftward);
    }
  }

  /** z along one of the heading's axes, from the stance foot. */
  private double steer(
      int axis,
      Body body,
      StepClock clock,
      double trailing,
      double seconds,
      References references) {
    Heading heading = references.heading;
    Pendulum pendulum = body.pendulum;
    Foot stance = body.feet[references.stance];
    Foot other = body.feet[1 - references.stance];
    shape.trim(axis, heading.along(axis, pendulum.velocity[0], pendulum.velocity[1]), seconds);
    double steady = shape.pressure(axis, stance.side, Math.max(0, clock.time));
    double behind =
        heading.between(axis, other.position, stance.position)
            + shape.pressure(axis, other.side, shape.stepTime)
            - steady;
    // Until the other foot lifts, it pushes ξ on by ω ∫ trailing · behind dt.
    double push = units.omega() * behind * trailing * trailing * clock.overlap / 2;
    error[axis] =
        heading.between(axis, pendulum.capture, stance.position)
            - push
            - shape.capture(axis, stance.side, clock.time);
    double room = stance.balanceReach(axis);
    return trailing * behind + Vectors.clamp(steady + ANKLE_GAIN * error[axis], -room, room);
  }

  /** A centre of pressure that is further from under the body would need more friction. */
  void keepWithinGrip(Body body, double friction, References references) {
    double[] centre = body.pendulum.centre;
    double x = references.pressure[0] - centre[0];
    double y = references.pressure[1] - centre[1];
    double share = Math.min(1, friction * units.height() / Math.sqrt(x * x + y * y));
    references.pressure[0] = centre[0] + share * x;
    references.pressure[1] = centre[1] + share * y;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(error);
  }
}
