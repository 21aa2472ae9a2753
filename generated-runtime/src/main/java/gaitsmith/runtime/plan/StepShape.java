package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.body.Pendulum;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * The steady gait for a command and a floor, on the linear pendulum c̈ = ω² (c − z). Its capture
 * point ξ = c + ċ / ω obeys ξ̇ = ω (ξ − z). Places are from the stance foot, in the heading's axes.
 *
 * <p>Friction lets the centre of pressure z be at most μ · height from under the centre of mass c.
 * So on a slippery floor z rolls from heel to toe and keeps to the sole's inner edge, and the steps
 * become quick, low, narrow and short.
 */
class StepShape implements Stateful {
  /** The share of a sole that the steady gait may use. The rest is for balance. */
  private static final double STEADY_AREA = 0.7;

  /** The shares of the friction that the steady gait may use: forwards, sideways, to speed up. */
  private static final double FORWARD_GRIP = 0.7;

  private static final double SIDEWAYS_GRIP = 0.6;
  private static final double SPEEDING_GRIP = 0.8;

  /** The share of the friction beyond which the centre of pressure rolls further instead. */
  private static final double ROLLING_GRIP = 0.4;

  /** The share of a step's length that the centre of pressure rolls through on any floor. */
  private static final double HEEL_TO_TOE_SHARE = 0.3;

  /** On ice, and at speed, a step takes this share of its usual time. */
  private static final double QUICKEST = 0.68;

  /** To reach a length that was asked for, it may take this share. */
  private static final double SLOWEST = 1.4;

  /** In heights, the step beyond which a higher speed comes from quicker steps. */
  private static final double EASY_STEP = 0.6;

  /** The rate, and the limit in units of height · ω, of the integrator on the speed's error. */
  private static final double TRIM_RATE = 0.8;

  private static final double MOST_TRIM = 0.15;

  /** In units of height · ω: an error in speed beyond this is a push, and not a bias. */
  private static final double PUSH_SPEED = 0.08;

  /** In the same units, the speed at which no time is left for double support. */
  private static final double NO_DOUBLE_SUPPORT_SPEED = 0.65;

  /** In the same units, the fastest that it walks. People start to run at 0.7. */
  static final double TOP_SPEED = 0.5;

  /**
   * In the same units: it is never governed below this, and gains this much with each good step.
   */
  private static final double SAFE_SPEED = 0.25;

  private static final double QUICKENING = 0.005;

  /** In heights: a swing foot that lags by more has run out of torque. */
  private static final double MOST_LAG = 0.035;

  /** The share of its speed that a robot keeps after such a step. */
  private static final double SLOWING = 0.92;

  /** In radians, the most that it turns in a step. */
  private static final double MOST_TURN = 0.5;

  /** The shares of the longest step that a steady one takes, forwards and sideways. */
  private static final double FORWARD_REACH = 0.85;

  private static final double SIDEWAYS_REACH = 0.3;

  /** The friction from which the floor does not limit the gait. */
  private static final double FIRM_FRICTION = 0.3;

  /** The friction below which steps are at their quickest. */
  private static final double ICY_FRICTION = 0.1;

  /** In 1/s: on ice the integrator forgets this fast, and so acts as a gain of about one. */
  private static final double TRIM_LEAK = 1;

  /** The share of its lift that a foot gives up on ice, where a high knee throws the body. */
  private static final double ICY_LIFT_LOSS = 0.5;

  /** In heights, how nearly a standing pose gives the width that it was asked for. */
  private static final double POSE_TOLERANCE = 0.02;

  /**
   * In heights: a floor that is this near to where it was expected is smooth, or at its roughest.
   */
  private static final double SMOOTH = 0.012;

  private static final double ROUGHEST = 0.03;

  /**
   * On rough ground: the feet rise by this multiple of it, and at worst this share of speed goes.
   */
  private static final double ROUGH_LIFT = 1;

  private static final double ROUGH_SLOWING = 0.4;

  /** The share of it that is remembered after a step. */
  private static final double ROUGH_MEMORY = 0.85;

  /** Forward and leftward, in m/s: the command, limited in size and in how fast it changes. */
  final double[] velocity = new double[2];

  double turnRate;

  /** From 0 on a firm floor to 1 on one without friction. */
  double iciness;

  /** Whether the command is beyond the robot or the floor. */
  boolean slowed;

  /** The least width at which the feet pass each other, and that the hips allow. */
  final double narrowest;

  /** Of the steady gait, and of this step, which may take longer to climb. */
  double steadyTime;

  double stepTime;
  double width;
  double lift;

  /**
   * How long both feet are on the floor in each step. A fast walk needs that time for its swing.
   */
  double overlap;

  private final double height;
  private final double omega;
  private final Pendulum pendulum;
  private final double gravity;
  private final double usualTime;
  private final double doubleShare;
  private final double usualWidth;
  private final double usualLift;

  private final double longestStep;
  private final double easyStep;
  private final double slowest;
  private final double acceleration;
  private final double[] trim = new double[2];

  /** Of planned steps: how far this one goes, and how far ξ leads the next for those after it. */
  private final double[] stride = new double[2];

  private final double[] nextLead = new double[2];

  private final double[] soleReach = new double[2];
  private double topSpeed = TOP_SPEED;
  private boolean planned;
  private double roughness;
  private double toeTime;
  private final double toe;
  private double roll;
  private double inset;
  private double nextTime;

  /** Takes the body in its standing pose. */
  StepShape(SpatialSetup setup, Body standing) {
    Foot left = standing.feet[0];
    Foot right = standing.feet[1];
    height = setup.get(GaitSetting.HEIGHT);
    omega = setup.omega();
    pendulum = standing.pendulum;
    toe = left.reach[0];
    gravity = setup.gravity();
    usualTime = setup.get(GaitSetting.STEP_TIME);
    doubleShare = setup.get(GaitSetting.DOUBLE_SUPPORT);
    double asked = Math.max(setup.narrowestStance(), setup.get(GaitSetting.WIDTH));
    double reached = left.position[1] - right.position[1];
    // Feet that stand wider than they were asked to are held there by their hips.
    narrowest = reached > asked + POSE_TOLERANCE * height ? reached : setup.narrowestStance();
    usualWidth = Math.max(narrowest, asked);
    usualLift = setup.get(GaitSetting.LIFT);
    longestStep = setup.get(GaitSetting.LONGEST_STEP);
    double stepLength = setup.get(GaitSetting.STEP_LENGTH);
    easyStep = stepLength > 0 ? stepLength : EASY_STEP * height;
    slowest = stepLength > 0 ? SLOWEST : 1;
    acceleration = setup.get(GaitSetting.ACCELERATION);
    for (int axis = 0; axis < 2; axis++) {
      soleReach[axis] = STEADY_AREA * Math.min(left.reach[axis], right.reach[axis]);
    }
  }

  void stop() {
    Arrays.fill(velocity, 0);
    Arrays.fill(trim, 0);

    turnRate = 0;
  }

  boolean isStill() {
    return velocity[0] == 0 && velocity[1] == 0 && turnRate == 0;
  }

  /** Moves towards a command of forward speed, leftward speed and turn rate. */
  void follow(double[] command, double friction, double seconds) {
    planned = false;
    toeTime = 0;
    double grip = friction * height;
    iciness = Math.max(0, 1 - friction / FIRM_FRICTION);
    lift = usualLift * (1 - ICY_LIFT_LOSS * iciness) + ROUGH_LIFT * roughness;
    double forSpeed = easyStep / (Math.abs(velocity[0]) * usualTime + 1e-9);
    double forFloor =
        QUICKEST + (1 - QUICKEST) * (friction - ICY_FRICTION) / (FIRM_FRICTION - ICY_FRICTION);
    steadyTime = usualTime * Vectors.clamp(Math.min(forSpeed, forFloor), QUICKEST, slowest);
    setStepTime(steadyTime);
    double haste = Math.abs(velocity[0]) / (NO_DOUBLE_SUPPORT_SPEED * height * omega);
    overlap = doubleShare * stepTime * Math.max(0, 1 - haste * haste);

    double longest =
        Math.min(FORWARD_REACH * longestStep, 2 * (soleReach[0] + FORWARD_GRIP * grip));
    double widest = Math.min(SIDEWAYS_REACH * longestStep, soleReach[1] + SIDEWAYS_GRIP * grip);
    double change = Math.min(acceleration, SPEEDING_GRIP * friction * gravity) * seconds;
    double sharpest = MOST_TURN / stepTime;
    double fastest = Math.min(longest / stepTime, topSpeed * height * omega + extraSpeed());
    // A command beyond reach is scaled as a whole, so that it keeps its direction and its curve.
    double excess =
        Math.max(
            Math.hypot(command[0] / fastest, command[1] * stepTime / widest),
            Math.abs(command[2]) / sharpest);
    slowed = excess > 1;
    double share =
        (slowed ? 1 / excess : 1) * (1 - ROUGH_SLOWING * roughness / (ROUGHEST * height));
    for (int axis = 0; axis < 2; axis++) {
      velocity[axis] = Vectors.towards(velocity[axis], share * command[axis], change);
    }
    turnRate = Vectors.towards(turnRate, share * command[2], change / height);

    double leastWidth = narrowest + Math.abs(velocity[1]) * stepTime;
    width = Math.max(leastWidth, Math.min(usualWidth, 2 * (soleReach[1] + SIDEWAYS_GRIP * grip)));
    inset = Vectors.clamp(width / 2 - SIDEWAYS_GRIP * grip, 0, soleReach[1]);
    double halfStep = Math.abs(velocity[0]) * stepTime / 2;
    double needed = Math.max(HEEL_TO_TOE_SHARE * halfStep, halfStep - ROLLING_GRIP * grip);
    roll = Math.copySign(Math.min(needed, soleReach[0]), velocity[0]);
  }

  final void setStepTime(double seconds) {
    stepTime = seconds;
    nextTime = seconds;
  }

  /** After {@link #follow}: puts planned steps in the place of the steady ones. */
  void adopt(FootholdPlan plan) {
    stepTime = plan.time;
    nextTime = plan.nextTime;
    for (int axis = 0; axis < 2; axis++) {
      stride[axis] = plan.strides[0] * plan.direction[axis];
      nextLead[axis] = plan.nextLead * plan.direction[axis];
      trim[axis] = 0;
    }
    planned = true;
    toeTime = plan.toeTime;
    roll = 0;
  }

  boolean isRough() {
    return roughness > SMOOTH * height / 4;
  }

  /** After each step: takes how far the floor was from where it was expected, in metres. */
  void feel(double surprise) {
    double beyond = Math.abs(surprise) - SMOOTH * height;
    roughness = Vectors.clamp(beyond, ROUGH_MEMORY * roughness, ROUGHEST * height);
  }

  /**
   * After each step: slows a robot whose legs cannot keep up, and lets the others speed up again.
   *
   * @param lag the furthest that the swing foot fell behind its path, in metres
   */
  void govern(double lag) {
    double speed = Math.abs(velocity[0]) / (height * omega);
    double next =
        lag > MOST_LAG * height ? SLOWING * Math.min(topSpeed, speed) : topSpeed + QUICKENING;
    topSpeed = Vectors.clamp(next, SAFE_SPEED, TOP_SPEED);
  }

  /** Integrates the error in speed, which an unknown load or slope leaves. */
  void trim(int axis, double speed, double seconds) {

    // On ice the body lags for want of friction, and an integrator would wind up against that.
    double leak = TRIM_LEAK * iciness;
    double most = MOST_TRIM * height * omega;
    trim[axis] =
        Vectors.clamp(
            trim[axis] * (1 - leak * seconds)
                + (TRIM_RATE + leak)
                    * seconds
                    * Vectors.clamp(
                        velocity[axis] - speed,
                        -PUSH_SPEED * height * omega,
                        PUSH_SPEED * height * omega),
            -most,
            most);
  }

  /** By what factor ξ runs away from z in some time. */
  double growth(double seconds) {
    return Math.exp(pendulum.frequency() * seconds);
  }

  /** z, at a time since the weight passed to the foot on this side. */
  double pressure(int axis, int side, double time) {
    if (axis == 1) {
      return -side * inset;
    }
    return toeTime > 0 && time > stepTime - toeTime
        ? toe
        : roll * (2 * Math.min(time / stepTime, 1) - 1);
  }

  /** ξ at that time: what grows into the next step's first. */
  double capture(int axis, int side, double time) {
    double end = stride(axis) - (axis == 0 ? 0 : side * width) + handedOn(axis, side);
    double shrinking = growth(time - stepTime);
    return held(axis, side, time) + shrinking * (end - held(axis, side, stepTime));
  }

  /** The ξ that z would carry along for ever, 1 / ω ahead of it. */
  private double held(int axis, int side, double time) {
    if (axis == 1) {
      return -side * inset;
    }
    double onToe = toeTime > 0 ? toe * Math.min(1, growth(time - stepTime + toeTime)) : 0;
    return onToe + roll * (2 * (time + 1 / pendulum.frequency()) / stepTime - 1);
  }

  /** ξ as the weight passes on from the foot on this side, and from the other foot. */
  double nextCapture(int axis, int side) {
    return handedOn(axis, side);
  }

  private double handedOn(int axis, int side) {
    double growth = growth(nextTime);
    double lead = planned ? nextLead[axis] : lead(stride(axis), 0);
    if (axis == 0) {
      return lead + roll * (2 / (pendulum.frequency() * nextTime) - 1 - 2 / (growth - 1));
    }
    return lead + side * (inset + (width - 2 * inset) / (growth + 1));
  }

  /** Whether nothing of a designed gait is in it. */
  boolean isPendulum() {
    return true;
  }

  /** In m/s: how much faster than the pendulum's gait it can go. */
  double extraSpeed() {
    return 0;
  }

  /** What a hurried step keeps of its time on both feet. */
  double leastOverlap() {
    return 0;
  }

  /** How many times dearer than usual a change of its time is. */
  double punctuality() {
    return 1;
  }

  /** How far the body is to go in a step. */
  final double stride(int axis) {
    return planned ? stride[axis] : (velocity[axis] + trim[axis]) * stepTime;
  }

  /** How far ξ is ahead at a time, in a gait whose strides are longer by some distance. */
  final double lead(double distance, double time) {
    return growth(time) * distance / (growth(stepTime) - 1);
  }

  /** Where the other foot lands. */
  double step(int axis, int side) {
    return (planned ? stride[axis] : velocity[axis] * stepTime) - (axis == 0 ? 0 : side * width);
  }

  /** The rest follows from these on each tick. */
  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(velocity);
    snapshot.exchange(trim);
    turnRate = snapshot.exchange(turnRate);
    topSpeed = snapshot.exchange(topSpeed);
    roughness = snapshot.exchange(roughness);
  }
}
