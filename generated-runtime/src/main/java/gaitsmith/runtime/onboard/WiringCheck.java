package gaitsmith.runtime.onboard;

import gaitsmith.runtime.estimate.Attitude;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for a sensor in the wrong unit, sign or order, from the first sample on. A robot is
 * switched on at rest, so its accelerometer must then read g, upwards by its orientation. Once a
 * sensor has been seen to be right it is not doubted again, since a walker is never at rest.
 */
final class WiringCheck implements Stateful {
  private static final List<Miswiring> CAUSES = List.of(Miswiring.values());

  /** The share by which an accelerometer at rest may miss g. */
  private static final double REST_TOLERANCE = 0.25;

  /** The cosine of the angle by which two sensors' verticals may differ: 20°. */
  private static final double SAME_VERTICAL = 0.94;

  /** In seconds: after the first sample, a sign must last this long to count. */
  private static final double DEBOUNCE = 0.05;

  /** An upright IMU's x is near zero, so a w that small may be one. It also may face backwards. */
  private static final double SMALL_W = 0.1;

  /** In radians, a turn that is well above an IMU's noise; and in seconds, the time allowed it. */
  private static final double CLEAR_TURN = 0.02;

  private static final double TURN_WINDOW = 0.3;

  /** In weights: no offset of a force sensor is this large. */
  private static final double CLEAR_LOAD = 0.35;

  private final double gravity;
  private final double weight;

  /** The vertical in the IMU's axes, in the robot's pose. */
  private final double[] usualUp;

  private final Attitude attitude = new Attitude();
  private final Attitude before = new Attitude();
  private final double[] turn = new double[3];
  private final double[] gyroTurn = new double[3];
  private double turnTime = Double.POSITIVE_INFINITY;

  private Miswiring atRest = Miswiring.NONE;
  private Miswiring candidate = Miswiring.NONE;
  private Miswiring inMotion = Miswiring.NONE;
  private Miswiring forces = Miswiring.NONE;
  private double candidateTime;
  private boolean first = true;
  private boolean restProven;
  private boolean motionProven;
  private boolean forcesProven;

  WiringCheck(double gravity, double weight, double[] usualUp) {
    this.gravity = gravity;
    this.weight = weight;
    this.usualUp = usualUp;
  }

  /** Takes a finite sample. Turns are compared only while the robot holds its pose. */
  Miswiring judge(Sensors sample, boolean holding, double seconds) {
    if (!restProven) {
      judgeRest(sample, seconds);
    }
    if (holding && !motionProven && sample.has(Channel.ORIENTATION)) {
      judgeMotion(sample, seconds);
    } else {
      turnTime = Double.POSITIVE_INFINITY;
    }
    if (!forcesProven) {
      double[] both = sample.get(sample.has(Channel.FORCES) ? Channel.FORCES : Channel.SOLE_FORCES);
      double load = (both[2] + both[5]) / weight;
      forcesProven = load > CLEAR_LOAD;
      forces = load < -CLEAR_LOAD ? Miswiring.FORCE_SIGN : forcesProven ? Miswiring.NONE : forces;
    }
    first = false;
    return atRest != Miswiring.NONE ? atRest : inMotion != Miswiring.NONE ? inMotion : forces;
  }

  private void judgeRest(Sensors sample, double seconds) {
    double[] force = sample.get(Channel.ACCELEROMETER);
    double size = Math.sqrt(Vectors.dot(force, force));
    boolean inG = Math.abs(size - 1) < REST_TOLERANCE && gravity > 2;
    if (!inG && Math.abs(size / gravity - 1) > REST_TOLERANCE) {
      candidateTime = 0;
      return;
    }
    Miswiring seen = inG ? Miswiring.ACCELEROMETER_UNIT : compareVerticals(sample, size);
    candidateTime = seen == candidate ? candidateTime + seconds : 0;
    candidate = seen;
    if (first || candidateTime >= DEBOUNCE) {
      atRest = seen;
      restProven = seen == Miswiring.NONE;
    }
  }

  private Miswiring compareVerticals(Sensors sample, double size) {
    double[] force = sample.get(Channel.ACCELEROMETER);
    if (!sample.has(Channel.ORIENTATION)) {
      boolean down = Vectors.dot(force, usualUp) < -SAME_VERTICAL * size;
      return down ? Miswiring.ACCELEROMETER_SIGN : Miswiring.NONE;
    }
    double[] q = sample.get(Channel.ORIENTATION);
    attitude.set(q[3], q[0], q[1], q[2]);
    boolean fitsReordered = attitude.toWorld(2, force) > SAME_VERTICAL * size;
    attitude.set(q);
    double agreement = attitude.toWorld(2, force) / size;
    if (agreement > SAME_VERTICAL) {
      // Both readings fit, and only a turn will tell which is meant.
      if (first && fitsReordered && Math.abs(q[0]) < SMALL_W && Math.abs(q[3]) > SAME_VERTICAL) {
        inMotion = Miswiring.QUATERNION_OR_HEADING;
      }
      return Miswiring.NONE;
    }
    if (agreement < -SAME_VERTICAL && attitude.toWorld(2, usualUp) > 0) {
      return Miswiring.ACCELEROMETER_SIGN;
    }
    return fitsReordered ? Miswiring.QUATERNION_ORDER : Miswiring.IMU_AXES;
  }

  /** Compares the gyro's integral with the orientation's change, once either is clear. */
  private void judgeMotion(Sensors sample, double seconds) {
    attitude.set(sample.get(Channel.ORIENTATION));
    turnTime += seconds;
    if (turnTime < TURN_WINDOW) {
      Rotations.error(attitude.matrix, before.matrix, 0, turn);
      for (int axis = 0; axis < 3; axis++) {
        gyroTurn[axis] += seconds * attitude.toWorld(axis, sample.get(Channel.GYRO));
      }
      double size = Math.max(Vectors.dot(turn, turn), Vectors.dot(gyroTurn, gyroTurn));
      if (size < CLEAR_TURN * CLEAR_TURN || turnTime < DEBOUNCE) {
        return;
      }
      Vectors.addScaled(-1, gyroTurn, turn);
      // They agree if they differ by under half of the turn.
      motionProven = Vectors.dot(turn, turn) < size / 4;
      boolean ofOrder = inMotion != Miswiring.NONE && inMotion != Miswiring.GYRO;
      Miswiring cause = ofOrder ? Miswiring.QUATERNION_ORDER : Miswiring.GYRO;
      inMotion = motionProven ? Miswiring.NONE : cause;
    }
    before.set(sample.get(Channel.ORIENTATION));
    Arrays.fill(gyroTurn, 0);
    turnTime = 0;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    before.exchange(snapshot);
    snapshot.exchange(gyroTurn);
    turnTime = snapshot.exchange(turnTime);
    atRest = snapshot.exchange(atRest, CAUSES);
    candidate = snapshot.exchange(candidate, CAUSES);
    inMotion = snapshot.exchange(inMotion, CAUSES);
    forces = snapshot.exchange(forces, CAUSES);
    candidateTime = snapshot.exchange(candidateTime);
    first = snapshot.exchange(first);
    restProven = snapshot.exchange(restProven);
    motionProven = snapshot.exchange(motionProven);
    forcesProven = snapshot.exchange(forcesProven);
  }
}
