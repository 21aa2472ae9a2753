package gaitsmith.runtime.estimate;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/**
 * What one foot has learnt of the floor's friction. A loaded foot that slides shows μ = ‖λt‖ / λn.
 * One that holds shows only that μ is above that ratio, so the estimate then creeps up until the
 * foot slides again.
 */
public final class FrictionEstimate implements Stateful {

  /** In units of height · ω: the slip that counts as sliding, above a sensor's noise. */
  private static final double SLIP_THRESHOLD = 0.012;

  /** In seconds: the filter on slip and force, and how long sliding lasts before it is believed. */
  private static final double SMOOTHING = 0.008;

  private static final double SLIP_DEBOUNCE = 0.012;

  /** In 1/s²: the estimate of a foot that has held for t seconds grows at this rate times t. */
  private static final double RECOVERY_RATE = 0.3;

  /** A sole that rocks on an edge moves its middle by up to this share of its corners' speed. */
  private static final double ROCKING_SLIP = 0.5;

  /** The cosine within which a force counts as opposing the slip. */
  private static final double OPPOSING_COSINE = 0.6;

  /** The share of a foot's size at which its friction resists a spin. */
  private static final double SPIN_RADIUS = 0.8;

  /** The share of the filtered slip that the latest sample must still show. */
  private static final double ONGOING_SHARE = 0.8;

  /**
   * How readily a ratio that the floor has borne raises the estimate, beside the filter's own pace.
   */
  private static final double LOWER_BOUND_GAIN = 0.5;

  /** In seconds, how long a foot pivots before that counts; and in 1/s, how fast it then does. */
  private static final double PIVOT_DEBOUNCE = 0.03;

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
    slidingSpeed = SLIP_THRESHOLD * setup.get(GaitSetting.HEIGHT) * setup.omega();
    friction = most;
  }

  private void forgetContact() {
    Arrays.fill(slip, 0);
    Arrays.fill(force, 0);
    spin = 0;
    pivotingTime = 0;
    slidingTime = 0;
  }

  public double value() {
    return friction;
  }

  public boolean isSliding() {
    return slidingTime > SLIP_DEBOUNCE;
  }

  /** Whether it has slid within the last second. */
  public boolean isFresh() {
    return friction < most && holdingTime < 1;
  }

  /** A foot in the air expects the floor that the other is on. */
  void expect(FrictionEstimate other) {
    friction = other.friction;
    holdingTime = other.holdingTime;
    forgetContact();
  }

  /**
   * Takes in one sample of a foot that is on the floor.
   *
   * @param load the floor's force on it, in weights and in world axes
   * @param strain Σ ‖λt‖ / Σ λn over its points, as they were planned
   */
  void update(Foot foot, ContactFrame contact, double[] load, double strain, double seconds) {
    double blend = seconds / (SMOOTHING + seconds);
    for (int axis = 0; axis < 3; axis++) {
      force[axis] += blend * (contact.along(axis, load) - force[axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
      slip[axis] += blend * (velocity(foot, contact, axis) - slip[axis]);
    }
    spin += blend * (foot.frame.angularRate(contact.axes[ContactFrame.NORMAL]) - spin);
    if (force[2] < ContactDetector.BEARING) {
      slidingTime = 0;
      return;
    }
    double speed = Math.sqrt(slip[0] * slip[0] + slip[1] * slip[1]);
    double ratio = Math.sqrt(force[0] * force[0] + force[1] * force[1]) / force[2];
    // Friction opposes the slip. A foot that rocks or settles also moves, but not in that way.
    double against = -(force[0] * slip[0] + force[1] * slip[1]);
    double rocking =
        Math.hypot(
            foot.frame.angularRate(contact.axes[0]), foot.frame.angularRate(contact.axes[1]));
    boolean sliding =
        speed > slidingSpeed + ROCKING_SLIP * rocking * foot.size
            && against > OPPOSING_COSINE * speed * ratio * force[2];
    // A foot that also spins spends part of its friction on that (Howe and Cutkosky, 1996).
    double shown =
        sliding ? ratio * Math.hypot(speed, SPIN_RADIUS * spin * foot.size) / speed : ratio;
    pivotingTime = Math.abs(spin) * foot.size > slidingSpeed ? pivotingTime + seconds : 0;
    slidingTime = sliding ? slidingTime + seconds : 0;
    holdingTime = isSliding() ? 0 : holdingTime + seconds;
    // The filters lag, so the slip must also be going on now for the force to be on the cone.
    double now = velocity(foot, contact, 0) * slip[0] + velocity(foot, contact, 1) * slip[1];
    if (isSliding() && now > ONGOING_SHARE * speed * speed) {
      friction += (shown < friction / 2 ? 1 : blend) * (shown - friction);
    } else if (pivotingTime > PIVOT_DEBOUNCE) {
      // Part of the sole is on a worse floor, which the sum of its forces does not show.
      friction += seconds * PIVOT_RATE * Math.min(0, PIVOT_SHARE * strain - friction);
      holdingTime = 0;
    } else {
      friction +=
          RECOVERY_RATE * holdingTime * seconds * friction
              + blend * LOWER_BOUND_GAIN * Math.max(0, ratio - friction);
    }
    friction = Math.max(least, Math.min(most, friction));
  }

  private static double velocity(Foot foot, ContactFrame contact, int axis) {
    PointRows point = foot.centre;
    return contact.along(axis, point.velocity(0), point.velocity(1), point.velocity(2));
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(slip);
    snapshot.exchange(force);
    spin = snapshot.exchange(spin);
    pivotingTime = snapshot.exchange(pivotingTime);
    holdingTime = snapshot.exchange(holdingTime);
    friction = snapshot.exchange(friction);
    slidingTime = snapshot.exchange(slidingTime);
  }
}
