package gaitsmith.runtime.spatial;

import gaitsmith.runtime.internal.Vectors;

/**
 * Balances one step: by the ankle, by where the next foot lands, and by when (after Khadiv and
 * others, 2020). The ankle takes what it can of the capture point's error. The foot lands where the
 * rest will have grown to, and the step's time changes to bring that place within reach.
 */
final class StepChoice {
  /** The centre of pressure moves by this multiple of the capture point's error. */
  static final double ANKLE_GAIN = 2.5;

  /** The share of the sole that it may use. */
  static final double SOLE_SHARE = 0.85;

  /**
   * What counts against a step, in squared heights: error left over, a moved foothold, its time.
   */
  private static final double MISS_COST = 100;

  private static final double TIME_COST = 0.6;

  /** The swing foot's greatest acceleration, in g. */
  private static final double AGILITY = 5;

  /** The shortest and the longest step, as shares of the usual time. */
  private static final double SHORTEST = 0.45;

  private static final double LONGEST = 1.4;

  /** How many times faster than the clock the step's time can change. */
  private static final double REPLANNING = 8;

  /** In heights, how much of the gap between the feet a step may give up to catch a fall. */
  private static final double SQUEEZE = 0.01;

  /** In units of 1 / ω: this soon before a landing, its time is no longer changed. */
  private static final double LAST_MOMENT = 0.12;

  /** In the same units: this soon before it, the foot only comes to rest. */
  private static final double SETTLING = 0.05;

  /** A smooth descent by z takes √(DROP · z / acceleration). */
  private static final double DROP = 6;

  /** Where the next foot is to land, from the stance foot, in the heading's axes. */
  final double[] step = new double[2];

  /** When the weight is to pass to it, in seconds since it passed to the stance foot. */
  double duration;

  private final Pendulum body;
  private final StepShape shape;
  private final Heading heading;
  private final SwingPath swing;
  private final double narrowest;
  private final double longest;
  private final double agility;
  private final double[] error = new double[2];
  private final double[] wanted = new double[2];

  StepChoice(SpatialSetup setup, Pendulum body, StepShape shape, Heading heading, SwingPath swing) {
    this.body = body;
    this.shape = shape;
    this.heading = heading;
    this.swing = swing;
    narrowest = StepShape.narrowest(setup) - SQUEEZE * body.height;
    longest = setup.get(GaitSetting.LONGEST_STEP);
    agility = AGILITY * setup.gravity();
  }

  void start() {
    duration = shape.stepTime;
  }

  /** Takes the capture point's distance from the steady gait's, along one axis. */
  void setError(int axis, double value) {
    error[axis] = value;
  }

  /** How far the chosen foothold is from the one that would restore the steady gait. */
  double miss() {
    return Math.hypot(wanted[0] - step[0], wanted[1] - step[1]);
  }

  /** How far the capture point is from the steady gait's. */
  double error() {
    return Math.hypot(error[0], error[1]);
  }

  /**
   * Improves the step's time, and chooses the foothold for it.
   *
   * @param early how long before the weight passes the foot must land
   */
  void choose(Foot stance, double time, double early, double friction, double seconds) {
    double height = Math.max(0, swing.position[2] - stance.position[2]);
    double soonest = time + early + Math.sqrt(DROP * height / agility) + LAST_MOMENT / body.omega;
    double change = REPLANNING * seconds;
    if (duration > soonest) {
      double shorter = Math.max(duration - change, Math.max(soonest, SHORTEST * shape.stepTime));
      double longer = Math.min(duration + change, LONGEST * shape.stepTime);
      double now = cost(stance, time, duration, early, friction);
      if (cost(stance, time, shorter, early, friction) < now) {
        duration = shorter;
      } else if (cost(stance, time, longer, early, friction) < now) {
        duration = longer;
      }
    }
    cost(stance, time, Math.max(duration, time + early), early, friction);
  }

  /** Leaves in {@link #step} the foothold for a step that ends at {@code end}. */
  private double cost(Foot stance, double time, double end, double early, double friction) {
    int side = stance.side;
    double remaining = end - time;
    for (int axis = 0; axis < 2; axis++) {
      double capture = shape.capture(axis, side, end) + finalError(stance, axis, time, end);
      wanted[axis] = capture - shape.capture(axis, -side, 0);
      // Halfway through its stance, a foot is no further from under the body than friction allows.
      double centre =
          heading.between(axis, body.centre, stance.position)
              + (remaining + shape.stepTime / 2)
                  * heading.along(axis, body.velocity[0], body.velocity[1]);
      double brace = friction * body.height + (axis == 0 ? 0 : narrowest / 2);
      step[axis] = Vectors.clamp(wanted[axis], centre - brace, centre + brace);
    }
    keepWithinSwing(stance, remaining - early);
    step[1] = -side * Math.max(-side * step[1], narrowest);
    double length = Math.sqrt(step[0] * step[0] + step[1] * step[1]);
    double cost = 0;
    for (int axis = 0; axis < 2; axis++) {
      step[axis] *= Math.min(1, longest / length);
      double miss = (wanted[axis] - step[axis]) / body.height;
      double moved = (step[axis] - shape.step(axis, side)) / body.height;
      cost += MISS_COST * miss * miss + moved * moved;
    }
    double late = end / shape.stepTime - 1;
    return cost + TIME_COST * late * late;
  }

  /** What the ankle leaves of the error: within its room the error decays, and beyond it grows. */
  private double finalError(Foot stance, int axis, double time, double end) {
    double used = Math.signum(error[axis]) * shape.pressure(axis, stance.side, (time + end) / 2);
    double room = Math.max(0, SOLE_SHARE * stance.reach[axis] - used);
    double held = Vectors.clamp(error[axis], -room, room);
    double growth = Math.exp(body.omega * (end - time));
    double strain = room > 0 ? Math.abs(held) / room : 1;
    return held * (strain + (1 - strain) / growth) + (error[axis] - held) * growth;
  }

  /** Keeps the foothold inside the disc in which the swing foot can come to rest in time. */
  private void keepWithinSwing(Foot stance, double flight) {
    double horizon = Math.max(flight, LAST_MOMENT / body.omega);
    double x = swing.position[0] + swing.velocity[0] * horizon / 2 - stance.position[0];
    double y = swing.position[1] + swing.velocity[1] * horizon / 2 - stance.position[1];
    double forward = step[0] - heading.along(0, x, y);
    double left = step[1] - heading.along(1, x, y);
    double distance = Math.sqrt(forward * forward + left * left);
    double free = Math.max(0, flight - SETTLING / body.omega);
    double radius = agility * free * free / 4;
    if (distance > radius) {
      step[0] -= forward * (1 - radius / distance);
      step[1] -= left * (1 - radius / distance);
    }
  }
}
