package gaitsmith.runtime.estimate;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;

/**
 * Learns one drive's rotor inertia and friction while its limb hangs free, by recursive least
 * squares. Over a short window, the impulse that the description leaves unexplained is
 *
 * <pre>rotor Δv + dry ∫ sign v + viscous ∫ v + error ∫ τ</pre>
 *
 * <p>The last term takes up the errors of the links' masses and the motor's strength, which would
 * otherwise pass for a rotor.
 */
final class DriveEstimate implements Stateful {
  private static final int ROTOR = 0;
  private static final int DRY = 1;
  private static final int VISCOUS = 2;
  private static final int SCALE = 3;
  private static final int SIZE = 4;

  /**
   * Standard deviations before anything is known: s², none and s, each times the torque limit; and
   * a pure number. They cover the quasi-direct drives of today's humanoids.
   */
  private static final double[] PRIOR = {2e-4, 0.02, 2e-3, 0.15};

  /** In priors: no estimate is believed beyond this. */
  private static final double MOST = 2.5;

  /** In seconds: a window is long beside a sample's noise, and short beside a swing. */
  private static final double WINDOW = 0.024;

  /** Of a window's mean torque, as a share of the limit: backlash, ripple and the like. */
  private static final double TORQUE_NOISE = 0.005;

  /** In rad/s, of a window's change in velocity. It acts through the inertia of the whole limb. */
  private static final double SPEED_NOISE = 0.05;

  /** In rad/s: a slower joint may be stuck, and then has any friction up to its own. */
  private static final double LEAST_SPEED = 0.15;

  /** In standard deviations: a window that is further off had a knock in it. */
  private static final double OUTLIER = 4;

  /** In seconds of free motion, how long it takes to forget what it knew, as a drive warms up. */
  private static final double MEMORY = 2000;

  /** Too much of either is too much gain, so it keeps this many deviations below its estimate. */
  private static final double CAUTION = 1;

  /** Errors in the other links' masses can pass for a rotor of this share of the limb's inertia. */
  private static final double LIMB_ERROR = 0.03;

  private final int coordinate;
  private final double limit;
  private final JointSettings stated;

  /** In units of the priors, as is the covariance. */
  private final double[] estimate = new double[SIZE];

  private final double[][] covariance = new double[SIZE][SIZE];
  private final double[] spread = new double[SIZE];

  /**
   * Each is the regressors, then the impulse. One waits in case a foot was landing as it closed.
   */
  private final double[] open = new double[SIZE + 1];

  private final double[] waiting = new double[SIZE + 1];
  private final double[] closed = new double[SIZE + 1];
  private double openTime;

  /** Takes the torque that is large for the joint. */
  DriveEstimate(int coordinate, double limit, JointSettings stated) {
    this.coordinate = coordinate;
    this.limit = limit;
    this.stated = stated;
    for (int k = 0; k < SIZE; k++) {
      covariance[k][k] = 1;
    }
  }

  /** Drops the windows of a limb that is not free. */
  void interrupt() {
    Arrays.fill(open, 0);
    Arrays.fill(waiting, 0);
    openTime = 0;
  }

  /**
   * One tick of free motion. Returns whether a window has closed that it can {@link #learn} from.
   *
   * @param outside the force that nothing explains, with the drives as they are known
   * @param torque as the drive measured it
   */
  boolean update(
      double outside,
      double velocity,
      double acceleration,
      double torque,
      double seconds,
      Drives drives) {
    int i = coordinate;
    double sign = JointSettings.slidingSign(velocity);
    double known =
        drives.rotorInertia[i] * acceleration
            + drives.dryFriction[i] * sign
            + drives.viscousFriction[i] * velocity;
    double unexplained = seconds * (known - outside);
    double share = limit * seconds;
    open[ROTOR] += PRIOR[ROTOR] * share * acceleration;
    open[DRY] += PRIOR[DRY] * share * sign;
    open[VISCOUS] += PRIOR[VISCOUS] * share * velocity;
    open[SCALE] += PRIOR[SCALE] * (torque * seconds - unexplained);
    open[SIZE] += unexplained;
    openTime += seconds;
    if (openTime < WINDOW) {
      return false;
    }
    Vectors.copy(waiting, closed);
    Vectors.copy(open, waiting);
    Arrays.fill(open, 0);
    openTime = 0;
    return Math.abs(closed[VISCOUS]) > PRIOR[VISCOUS] * limit * LEAST_SPEED * WINDOW;
  }

  /** Takes the joint's own entry of D, with its rotor. */
  void learn(double inertia, Drives drives) {
    double torqueNoise = TORQUE_NOISE * limit * WINDOW;
    double speedNoise = SPEED_NOISE * inertia;
    for (int k = 0; k < SIZE; k++) {
      covariance[k][k] += (1 - covariance[k][k]) * WINDOW / MEMORY;
    }
    for (int k = 0; k < SIZE; k++) {
      spread[k] = Vectors.dot(covariance[k], closed);
    }
    double variance =
        Vectors.dot(spread, closed) + torqueNoise * torqueNoise + speedNoise * speedNoise;
    double surprise = closed[SIZE] - Vectors.dot(estimate, closed);
    if (surprise * surprise < OUTLIER * OUTLIER * variance) {
      Vectors.addScaled(surprise / variance, spread, estimate);
      for (int k = 0; k < SIZE; k++) {
        Vectors.addScaled(-spread[k] / variance, spread, covariance[k]);
      }
    }
    write(inertia, drives);
  }

  private void write(double inertia, Drives drives) {
    drives.rotorInertia[coordinate] = Math.max(0, believed(ROTOR, 0) - LIMB_ERROR * inertia);
    drives.dryFriction[coordinate] = believed(DRY, -stated.friction());
    drives.viscousFriction[coordinate] = believed(VISCOUS, -stated.damping());
  }

  /** The estimate, less what is still uncertain of it. */
  private double believed(int k, double least) {
    double sure = Vectors.towards(estimate[k], 0, CAUTION * Math.sqrt(covariance[k][k]));
    return Math.max(least, Math.min(sure, MOST) * PRIOR[k] * limit);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(estimate);
    snapshot.exchange(covariance);
    snapshot.exchange(open);
    snapshot.exchange(waiting);
    openTime = snapshot.exchange(openTime);
  }
}
