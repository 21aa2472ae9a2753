package gaitsmith.runtime.spatial;

import gaitsmith.runtime.internal.Rotations;
import java.util.Arrays;

/**
 * The swing foot's reference: x, y, z and yaw. At each tick it sets out afresh on the path of least
 * jerk that reaches its goal on time, so the foothold and the time of landing may change at any
 * moment, and the acceleration stays continuous.
 */
final class SwingPath {
  static final int YAW = 3;

  /** In units of 1 / ω, the shortest times in which it tries to reach a height, and a place. */
  private static final double VERTICAL_HORIZON = 0.1;

  private static final double LEVEL_HORIZON = 0.15;

  /** A horizon of fewer ticks than this would overshoot. */
  private static final int FEWEST_TICKS = 8;

  /**
   * In units of height · ω: how fast the foot lands, and how fast it seeks a floor that is late.
   */
  private static final double LANDING_SPEED = 0.03;

  private static final double SEEKING_SPEED = 0.15;

  /** The share of a swing by which the foot is above its place before it lands. */
  private static final double EARLY = 0.02;

  final double[] position = new double[4];
  final double[] velocity = new double[4];
  final double[] acceleration = new double[4];

  private final double omega;
  private final double speedUnit;
  private final StepShape shape;
  private double liftOffHeight;

  SwingPath(SpatialSetup setup, StepShape shape) {
    omega = setup.omega();
    speedUnit = setup.get(GaitSetting.HEIGHT) * omega;
    this.shape = shape;
  }

  void start(Foot foot) {
    System.arraycopy(foot.position, 0, position, 0, 3);
    position[YAW] = foot.yaw();
    Arrays.fill(velocity, 0);
    Arrays.fill(acceleration, 0);
    liftOffHeight = foot.position[2];
  }

  /**
   * Moves on by one tick.
   *
   * @param remaining seconds until it should land; negative once it is late
   */
  void advance(double[] foothold, double yaw, double elapsed, double remaining, double seconds) {
    double usual = shape.stepTime - shape.overlap;
    for (int i = 0; i < position.length; i++) {
      position[i] += seconds * (velocity[i] + seconds * acceleration[i] / 2);
      velocity[i] += seconds * acceleration[i];
    }
    double level = Math.max(remaining - EARLY * usual, LEVEL_HORIZON / omega);
    aim(0, foothold[0] - position[0], 0, level, seconds);
    aim(1, foothold[1] - position[1], 0, level, seconds);
    aim(YAW, Rotations.wrap(yaw - position[YAW]), 0, level, seconds);

    double untilTop = (remaining - elapsed) / 2;
    if (untilTop > 0) {
      // A swing that is shorter than usual rises less.
      double share = Math.min(1, (elapsed + remaining) / usual);
      double top = Math.max(liftOffHeight, foothold[2]) + shape.lift * share * share;
      aim(2, top - position[2], 0, Math.max(untilTop, VERTICAL_HORIZON / omega), seconds);
    } else {
      // The goal sinks through the floor at the moment of landing.
      double speed = speedUnit * (remaining > 0 ? LANDING_SPEED : SEEKING_SPEED);
      double goal = foothold[2] + speed * remaining;
      aim(2, goal - position[2], -speed, Math.max(remaining, VERTICAL_HORIZON / omega), seconds);
    }
  }

  /** Applies the first jerk of the quintic that meets a goal, which is this far off and moving. */
  private void aim(int i, double distance, double goalVelocity, double horizon, double seconds) {
    double time = Math.max(horizon, FEWEST_TICKS * seconds);
    double closing = goalVelocity - velocity[i];
    double jerk = ((60 * distance / time + 36 * closing) / time - 9 * acceleration[i]) / time;
    acceleration[i] += seconds * jerk;
  }
}
