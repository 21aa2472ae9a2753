package gaitsmith.runtime.spatial;

import java.util.Arrays;

/**
 * What one foot has learnt of the floor's friction. A loaded foot that slides shows μ = ‖λt‖ / λn.
 * One that holds shows only that μ is above that ratio, so the estimate then creeps up until the
 * foot slides again.
 */
final class FrictionEstimate {
  /** A foot with less than this share of the robot's weight shows nothing. */
  private static final double LEAST_LOAD = 0.3;

  /** In units of height · ω: the slip that counts as sliding, above a sensor's noise. */
  private static final double SLIDING = 0.012;

  /** In seconds: the filter on slip and force, and how long sliding lasts before it is believed. */
  private static final double SMOOTHING = 0.008;

  private static final double PATIENCE = 0.012;

  /** The share by which the estimate of a foot that holds grows in a second. */
  private static final double HOPE = 0.3;

  /** The cosine within which a force counts as opposing the slip. */
  private static final double OPPOSED = 0.6;

  private final double least;
  private final double most;
  private final double slidingSpeed;
  private final double[] slip = new double[2];
  private final double[] force = new double[3];
  private double friction;
  private double slidingTime;

  FrictionEstimate(SpatialSetup setup) {
    least = setup.get(GaitSetting.LEAST_FRICTION);
    most = setup.get(GaitSetting.FRICTION);
    slidingSpeed = SLIDING * setup.get(GaitSetting.HEIGHT) * setup.omega();
    reset();
  }

  void reset() {
    friction = most;
    forgetContact();
  }

  private void forgetContact() {
    Arrays.fill(slip, 0);
    Arrays.fill(force, 0);
    slidingTime = 0;
  }

  double value() {
    return friction;
  }

  boolean isSliding() {
    return slidingTime > PATIENCE;
  }

  /** A foot in the air expects the floor that the other is on. */
  void expect(FrictionEstimate other) {
    friction = other.friction;
    forgetContact();
  }

  void update(Foot foot, double seconds) {
    if (foot.load[2] < LEAST_LOAD) {
      slidingTime = 0;
      return;
    }
    double blend = seconds / (SMOOTHING + seconds);
    for (int axis = 0; axis < 3; axis++) {
      force[axis] += blend * (foot.load[axis] - force[axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
      slip[axis] += blend * (foot.centre.velocity(axis) - slip[axis]);
    }
    double speed = Math.sqrt(slip[0] * slip[0] + slip[1] * slip[1]);
    double ratio = Math.sqrt(force[0] * force[0] + force[1] * force[1]) / force[2];
    // Friction opposes the slip. A foot that rocks or settles also moves, but not in that way.
    double against = -(force[0] * slip[0] + force[1] * slip[1]);
    boolean sliding = speed > slidingSpeed && against > OPPOSED * speed * ratio * force[2];
    slidingTime = sliding ? slidingTime + seconds : 0;
    friction += isSliding() ? blend * (ratio - friction) : HOPE * seconds * friction;
    friction = Math.max(least, Math.min(most, friction));
  }
}
