package gaitsmith.runtime.estimate;

import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.onboard.Electronics;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * An error-state Kalman filter on an IMU (Solà, 2017), corrected by the velocity of the feet
 * (Bloesch and others, 2013). A foot is not taken to be still: its slip is a state, which decays to
 * zero and may change the faster the larger it is. Position is only integrated, since nothing
 * observes it. Allocates nothing after construction.
 */
final class InertialFilter implements Stateful {
  private static final int VELOCITY = 0;
  private static final int ANGLE = 3;
  private static final int FORCE_BIAS = 6;
  private static final int GYRO_BIAS = 9;
  private static final int SLIP = 12;
  private static final int SIZE = 16;

  /** The most states that one measurement depends on. */
  private static final int TERMS = 7;

  /** The biases' random walks in a second: m/s² and rad/s. */
  private static final double FORCE_BIAS_WALK = 2e-3;

  private static final double GYRO_BIAS_WALK = 2e-4;

  /** The standard deviations at the start, by block: m/s, rad, m/s² and rad/s. */
  private static final double[] INITIAL_DEVIATIONS = {0.05, 0.02, 0.05, 0.01};

  /** In rad/s: how fast the body may have turned while nothing was measured. */
  private static final double UNSEEN_SPIN = 0.3;

  /** In m/s, for one sample: a robot on a rope sways, but goes nowhere. */
  private static final double HANGING_SPEED = 0.5;

  /** In seconds and m/s: how long a slip lasts, and its size on a foot that seems to hold. */
  private static final double SLIP_TIME = 0.1;

  private static final double QUIET_SLIP = 0.03;

  /**
   * A foot that is seen to slip is expected to go on by this multiple of that speed. Only slip
   * against the friction counts: any other is the estimate's own error.
   */
  private static final double SLIP_GROWTH = 3;

  /** In m/s: of a foot that has just landed. */
  private static final double LANDING_SLIP = 0.1;

  /** In standard deviations: a foot that moves by more than this has begun to slip. */
  private static final double SLIP_GATE = 2;

  final Attitude attitude = new Attitude();
  final double[] position = new double[3];

  /** The velocity, a zero for the angle's error, both biases, and each foot's slip. */
  private final double[] state = new double[SIZE];

  /** The direction of each foot's friction, in world axes. */
  private final double[] friction = new double[SIZE - SLIP];

  /** P, by rows. */
  private final double[] covariance = new double[SIZE * SIZE];

  private final double[] correction = new double[SIZE];

  /** One scalar measurement's Jacobian: the places of its non-zeros, and their values. */
  private final int[] places = new int[TERMS];

  private final double[] entries = new double[TERMS];

  /**
   * Measurements come in threes. Each would take g gᵀ from P, and its g waits here so that one pass
   * takes all three.
   */
  private final double[][] gains = new double[3][SIZE];

  private final double[] force = new double[3];
  private final double[] vector = new double[3];
  private final double[] turn = new double[3];
  private final Attitude measured = new Attitude();
  private final double gravity;

  /** By block, as {@link #INITIAL_DEVIATIONS}: the random walk in a second. */
  private final double[] walks;

  private final double orientationNoise;

  InertialFilter(double gravity, Electronics noise) {
    this.gravity = gravity;
    walks =
        new double[] {
          noise.accelerometerNoise(), noise.gyroNoise(), FORCE_BIAS_WALK, GYRO_BIAS_WALK
        };
    orientationNoise = noise.orientationNoise();
  }

  /** At rest, at the present attitude. */
  void reset() {
    Arrays.fill(state, 0);
    Arrays.fill(friction, 0);
    Arrays.fill(covariance, 0);
    for (int i = 0; i < SIZE; i++) {
      double deviation = i < SLIP ? INITIAL_DEVIATIONS[i / 3] : QUIET_SLIP;
      addVariance(i, deviation * deviation);
    }
  }

  private void addVariance(int i, double variance) {
    covariance[i * SIZE + i] += variance;
  }

  double velocity(int axis) {
    return state[VELOCITY + axis];
  }

  void setVelocity(int axis, double value) {
    state[VELOCITY + axis] = value;
  }

  double gyroBias(int axis) {
    return state[GYRO_BIAS + axis];
  }

  double forceBias(int axis) {
    return state[FORCE_BIAS + axis];
  }

  double slip(int foot, int axis) {
    return state[SLIP + 2 * foot + axis];
  }

  /** Says that the motion over some time was not measured, and could have been up to 1 g. */
  void skip(double seconds) {
    for (int i = 0; i < 3; i++) {
      addVariance(VELOCITY + i, gravity * gravity * seconds * seconds);
      addVariance(ANGLE + i, UNSEEN_SPIN * UNSEEN_SPIN * seconds * seconds);
    }
  }

  void predict(double[] gyro, double[] accelerometer, double seconds) {
    for (int i = 0; i < 3; i++) {
      vector[i] = seconds * (gyro[i] - state[GYRO_BIAS + i]);
    }
    attitude.turn(
        attitude.toWorld(0, vector), attitude.toWorld(1, vector), attitude.toWorld(2, vector));
    for (int i = 0; i < 3; i++) {
      vector[i] = accelerometer[i] - state[FORCE_BIAS + i];
    }
    for (int i = 0; i < 3; i++) {
      force[i] = attitude.toWorld(i, vector);
      double change = seconds * (force[i] - (i == 2 ? gravity : 0));
      position[i] += seconds * (state[VELOCITY + i] + change / 2);
      state[VELOCITY + i] += change;
    }

    // F P Fᵀ: first each column, then each row.
    double decay = SLIP_TIME / (SLIP_TIME + seconds);
    for (int i = 0; i < SIZE; i++) {
      propagate(i, SIZE, seconds, decay);
    }
    for (int i = 0; i < SIZE; i++) {
      propagate(i * SIZE, 1, seconds, decay);
    }
    for (int i = 0; i < SLIP; i++) {
      addVariance(i, walks[i / 3] * walks[i / 3] * seconds);
    }
    for (int at = SLIP; at < SIZE; at += 2) {
      double against = -state[at] * friction[at - SLIP] - state[at + 1] * friction[at - SLIP + 1];
      double growth = SLIP_GROWTH * Math.max(0, against);
      double variance = QUIET_SLIP * QUIET_SLIP + growth * growth;
      for (int i = at; i < at + 2; i++) {
        state[i] *= decay;
        addVariance(i, variance * (1 - decay * decay));
      }
    }
  }

  /** x = F x for a line of P, with δv̇ = δθ × f − R δb_a and δθ̇ = −R δb_g. */
  private void propagate(int first, int stride, double seconds, double decay) {
    double[] p = covariance;
    int velocity = first + VELOCITY * stride;
    int angle = first + ANGLE * stride;
    double x = seconds * p[angle];
    double y = seconds * p[angle + stride];
    double z = seconds * p[angle + 2 * stride];
    p[velocity] += y * force[2] - z * force[1];
    p[velocity + stride] += z * force[0] - x * force[2];
    p[velocity + 2 * stride] += x * force[1] - y * force[0];
    subtractTurned(first + FORCE_BIAS * stride, velocity, stride, seconds);
    subtractTurned(first + GYRO_BIAS * stride, angle, stride, seconds);
    for (int i = SLIP; i < SIZE; i++) {
      p[first + i * stride] *= decay;
    }
  }

  /** Takes from three entries of a line of P some multiple of R times three others. */
  private void subtractTurned(int from, int to, int stride, double factor) {
    double[] p = covariance;
    double[] r = attitude.matrix;
    double x = factor * p[from];
    double y = factor * p[from + stride];
    double z = factor * p[from + 2 * stride];
    p[to] -= r[0] * x + r[1] * y + r[2] * z;
    p[to + stride] -= r[3] * x + r[4] * y + r[5] * z;
    p[to + 2 * stride] -= r[6] * x + r[7] * y + r[8] * z;
  }

  void correctOrientation(double[] quaternion) {
    measured.set(quaternion);
    Rotations.error(measured.matrix, attitude.matrix, 0, turn);
    for (int i = 0; i < 3; i++) {
      setTerm(0, ANGLE + i, 1);
      correct(i, turn[i], orientationNoise * orientationNoise);
    }
    applyCorrection();
  }

  /** No foot shows the velocity of a robot that hangs, so it would drift without this. */
  void correctHanging() {
    for (int i = 0; i < 3; i++) {
      setTerm(0, VELOCITY + i, 1);
      correct(i, -state[VELOCITY + i], HANGING_SPEED * HANGING_SPEED);
    }
  }

  /** Takes the force along the floor on a foot, in world axes. */
  void setFriction(int foot, double x, double y) {
    double size = Math.max(Math.sqrt(x * x + y * y), Double.MIN_NORMAL);
    friction[2 * foot] = x / size;
    friction[2 * foot + 1] = y / size;
  }

  /** Forgets the slip of a foot that is off the floor. */
  void lift(int foot) {
    for (int i = SLIP + 2 * foot; i < SLIP + 2 * foot + 2; i++) {
      state[i] = 0;
      for (int j = 0; j < SIZE; j++) {
        covariance[i * SIZE + j] = 0;
        covariance[j * SIZE + i] = 0;
      }
      addVariance(i, LANDING_SLIP * LANDING_SLIP);
    }
  }

  /**
   * A loaded foot moves at v + relative, which is its slip.
   *
   * @param arm from the IMU to the foot, in world axes
   * @param relative the foot's velocity less the IMU's, in world axes
   * @param variance of each entry of that
   */
  void correctFoot(int foot, double[] arm, double[] relative, double variance) {
    for (int i = 0; i < 3; i++) {
      int next = (i + 1) % 3;
      int last = (i + 2) % 3;
      setTerm(0, VELOCITY + i, 1);
      setTerm(1, ANGLE + next, relative[last]);
      setTerm(2, ANGLE + last, -relative[next]);
      for (int j = 0; j < 3; j++) {
        setTerm(
            3 + j,
            GYRO_BIAS + j,
            arm[next] * attitude.matrix[3 * last + j] - arm[last] * attitude.matrix[3 * next + j]);
      }
      double residual = (i < 2 ? slip(foot, i) : 0) - state[VELOCITY + i] - relative[i];
      if (i < 2) {
        int at = SLIP + 2 * foot + i;
        setTerm(6, at, -1);
        // The body cannot change its speed unseen by the IMU, so a surprise is the foot's.
        addVariance(at, Math.max(0, residual * residual - SLIP_GATE * SLIP_GATE * variance));
      }
      correct(i, residual, variance);
    }
  }

  private void setTerm(int term, int place, double entry) {
    places[term] = place;
    entries[term] = entry;
  }

  /** The measurement's Jacobian times the entries of an array that start at some place. */
  private double along(double[] x, int first) {
    return entries[0] * x[first + places[0]]
        + entries[1] * x[first + places[1]]
        + entries[2] * x[first + places[2]]
        + (entries[3] * x[first + places[3]]
            + entries[4] * x[first + places[4]]
            + entries[5] * x[first + places[5]]
            + entries[6] * x[first + places[6]]);
  }

  /** One of three scalar measurements, with the terms that were set. It clears those. */
  private void correct(int axis, double residual, double variance) {
    double[] first = gains[0];
    double[] second = gains[1];
    double byFirst = axis > 0 ? along(first, 0) : 0;
    double bySecond = axis > 1 ? along(second, 0) : 0;
    double[] gain = gains[axis];
    for (int i = 0; i < SIZE; i++) {
      gain[i] = along(covariance, i * SIZE) - byFirst * first[i] - bySecond * second[i];
    }
    double scale = 1 / Math.sqrt(along(gain, 0) + variance);
    double surprise = scale * (residual - along(correction, 0));
    for (int i = 0; i < SIZE; i++) {
      gain[i] *= scale;
      correction[i] += surprise * gain[i];
    }
    Arrays.fill(entries, 0);
    if (axis == 2) {
      takeGains();
    }
  }

  /** P −= Σ g gᵀ, which also makes it symmetric to the last bit. */
  private void takeGains() {
    double[] a = gains[0];
    double[] b = gains[1];
    double[] c = gains[2];
    for (int i = 0; i < SIZE; i++) {
      double ai = a[i];
      double bi = b[i];
      double ci = c[i];
      for (int j = 0; j <= i; j++) {
        double entry = covariance[i * SIZE + j] - (ai * a[j] + bi * b[j] + ci * c[j]);
        covariance[i * SIZE + j] = entry;
        covariance[j * SIZE + i] = entry;
      }
    }
  }

  /** Moves the state by the corrections so far. */
  void applyCorrection() {
    attitude.turn(correction[ANGLE], correction[ANGLE + 1], correction[ANGLE + 2]);
    Arrays.fill(correction, ANGLE, ANGLE + 3, 0);
    Vectors.addScaled(1, correction, state);
    Arrays.fill(correction, 0);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    attitude.exchange(snapshot);
    snapshot.exchange(position);
    snapshot.exchange(state);
    snapshot.exchange(covariance);
  }
}
