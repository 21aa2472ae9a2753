package gaitsmith.runtime.spatial;

import gaitsmith.runtime.model.FrameRows;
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

  /** The estimate of a foot that has held for t seconds grows at the rate HOPE · t. */
  private static final double HOPE = 0.3;

  /** The cosine within which a force counts as opposing the slip. */
  private static final double OPPOSED = 0.6;

  /** The share of a foot's size at which its friction resists a spin. */
  private static final double SPIN = 0.8;

  /** The share of the filtered slip that the latest sample must still show. */
  private static final double ONGOING = 0.8;

  /**
   * How readily a ratio that the floor has borne raises the estimate, beside the filter's own pace.
   */
  private static final double PROOF = 0.5;

  /** In seconds, how long a foot pivots before that counts; and in 1/s, how fast it then does. */
  private static final double PIVOT_PATIENCE = 0.03;

  private static final double PIVOT_RATE = 30;

  /** A foot that pivots is given this share of the friction that it was asked for. */
  private static final double PIVOT_SHARE = 0.8;

  private final double least;
  private final double most;
  private final double slidingSpeed;
  private final double[] slip = new double[2];
  private final double[] force = new double[3];
  private double spin;
  private double pivotingTime;

  private double holdingTime;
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
    holdingTime = 0;
    forgetContact();
  }

  private void forgetContact() {
    Arrays.fill(slip, 0);
    Arrays.fill(force, 0);
    spin = 0;
    pivotingTime = 0;
    slidingTime = 0;
  }

  double value() {
    return friction;
  }

  boolean isSliding() {
    return slidingTime > PATIENCE;
  }

  /** Whether it has slid within the last second. */
  boolean isFresh() {
    return friction < most && holdingTime < 1;
  }

  /** A foot in the air expects the floor that the other is on. */
  void expect(FrictionEstimate other) {
    friction = other.friction;
    holdingTime = other.holdingTime;
    forgetContact();
  }

  void update(Foot foot, double seconds) {

    double blend = seconds / (SMOOTHING + seconds);
    for (int axis = 0; axis < 3; axis++) {
      force[axis] += blend * (foot.load[axis] - force[axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
      slip[axis] += blend * (foot.centre.velocity(axis) - slip[axis]);
    }
    spin += blend * (foot.frame.rate(FrameRows.ANGULAR + 2) - spin);
    if (force[2] < LEAST_LOAD) {
      slidingTime = 0;
      return;
    }
    double speed = Math.sqrt(slip[0] * slip[0] + slip[1] * slip[1]);
    double ratio = Math.sqrt(force[0] * force[0] + force[1] * force[1]) / force[2];
    // Friction opposes the slip. A foot that rocks or settles also moves, but not in that way.
    double against = -(force[0] * slip[0] + force[1] * slip[1]);
    boolean sliding = speed > slidingSpeed && against > OPPOSED * speed * ratio * force[2];
    // A foot that also spins spends part of its friction on that (Howe and Cutkosky, 1996).
    double shown = sliding ? ratio * Math.hypot(speed, SPIN * spin * foot.size) / speed : ratio;
    pivotingTime = Math.abs(spin) * foot.size > slidingSpeed ? pivotingTime + seconds : 0;
    slidingTime = sliding ? slidingTime + seconds : 0;
    holdingTime = isSliding() ? 0 : holdingTime + seconds;
    // The filters lag, so the slip must also be going on now for the force to be on the cone.
    double now = foot.centre.velocity(0) * slip[0] + foot.centre.velocity(1) * slip[1];
    if (isSliding() && now > ONGOING * speed * speed) {
      friction += (shown < friction / 2 ? 1 : blend) * (shown - friction);
    } else if (pivotingTime > PIVOT_PATIENCE) {
      // Part of the sole is on a worse floor, which the sum of its forces does not show.
      friction += seconds * PIVOT_RATE * Math.min(0, PIVOT_SHARE * foot.strain - friction);
      holdingTime = 0;
    } else {
      friction +=
          HOPE * holdingTime * seconds * friction + blend * PROOF * Math.max(0, ratio - friction);
    }
    friction = Math.max(least, Math.min(most, friction));
  }
}
