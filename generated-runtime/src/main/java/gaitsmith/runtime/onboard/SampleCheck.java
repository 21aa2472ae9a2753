package gaitsmith.runtime.onboard;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;

/**
 * Judges each sample by itself, and against the last good one. The bounds are wide enough for any
 * impact: they catch a broken sensor or wire, not noise. Allocates nothing.
 */
final class SampleCheck {
  /** In rad or m: how far past its limit a joint can be driven. */
  private static final double OVERTRAVEL = 0.5;

  /** In rad/s. A joint may also go at a few times its own speed limit. */
  private static final double FASTEST_TURN = 100;

  /** In g, and in the robot's weights. */
  private static final double HARDEST_HIT = 100;

  /** In m/s, and in m from the origin. */
  private static final double FASTEST_TRAVEL = 50;

  private static final double FARTHEST = 1e7;

  /** In rad or m, and then in a second: the move that a rate need not explain. */
  private static final double SLACK = 0.05;

  private static final double SLACK_RATE = 20;

  /** In rad/s: at this speed, a sensor that repeats itself has stopped. */
  private static final double MOVING = 0.5;

  /** An IMU may be slower than the control loop, and repeat itself this many times. */
  private static final int IMU_REPEATS = 5;

  private final JointSettings[] joints;
  private final double gravity;
  private final double weight;
  private final Sensors good;
  private final Sensors last;
  private int imuRepeats;

  SampleCheck(Rig rig, double mass) {
    joints = rig.joints().toArray(JointSettings[]::new);
    gravity = rig.gravity();
    weight = mass * gravity;
    good = new Sensors(joints.length);
    last = new Sensors(joints.length);
  }

  void reset() {
    good.clear(Channel.TIME);
    last.clear(Channel.TIME);
    imuRepeats = 0;
  }

  /** Seconds since the sample before, good or not; NaN if either has no time. */
  double interval(Sensors sample) {
    return last.has(Channel.TIME) ? sample.time() - last.time() : Double.NaN;
  }

  /** Takes the seconds since the last good sample, and returns OK or this one's fault. */
  Condition judge(Sensors sample, double seconds) {
    Condition verdict = Condition.OK;
    if (!isComplete(sample)) {
      verdict = Condition.NOT_FINITE;
    } else if (!isInRange(sample)) {
      verdict = Condition.OUT_OF_RANGE;
    } else if (isStale(sample)) {
      verdict = Condition.STALE;
    } else if (interval(sample) < 0 || (good.has(Channel.TIME) && hasJumped(sample, seconds))) {
      verdict = Condition.JUMP;
    } else {
      good.set(sample);
    }
    last.set(sample);
    return verdict;
  }

  private static boolean isComplete(Sensors sample) {
    for (Channel channel : Sensors.CHANNELS) {
      boolean required = channel.compareTo(Channel.ACCELEROMETER) <= 0;
      if ((required && !sample.has(channel)) || !Vectors.allFinite(sample.get(channel))) {
        return false;
      }
    }
    return true;
  }

  /** Whether one joint's velocity can be believed. */
  boolean isSpeedInRange(Sensors sample, int joint) {
    double limit = joints[joint].speedLimit();
    double most = FASTEST_TURN + (Double.isFinite(limit) ? 3 * limit : 0);
    return Math.abs(sample.get(Channel.JOINT_VELOCITIES)[joint]) < most;
  }

  private boolean isInRange(Sensors sample) {
    double[] q = sample.get(Channel.JOINT_POSITIONS);
    for (int i = 0; i < joints.length; i++) {
      double beyond = Math.max(joints[i].range().lower() - q[i], q[i] - joints[i].range().upper());
      if (beyond > OVERTRAVEL || Math.abs(q[i]) > FARTHEST || !isSpeedInRange(sample, i)) {
        return false;
      }
    }
    double[] turn = sample.get(Channel.ORIENTATION);
    return (!sample.has(Channel.ORIENTATION) || Math.abs(Vectors.dot(turn, turn) - 1) < 0.1)
        && Vectors.maxAbs(sample.get(Channel.GYRO)) < FASTEST_TURN
        && Vectors.maxAbs(sample.get(Channel.ACCELEROMETER)) < HARDEST_HIT * gravity
        && Vectors.maxAbs(sample.get(Channel.FORCES)) < HARDEST_HIT * weight
        && Vectors.maxAbs(sample.get(Channel.SOLE_FORCES)) < HARDEST_HIT * weight
        && Vectors.maxAbs(sample.get(Channel.POSITION)) < FARTHEST
        && Vectors.maxAbs(sample.get(Channel.VELOCITY)) < FASTEST_TRAVEL
        && Vectors.maxAbs(sample.get(Channel.COMMAND)) < FASTEST_TRAVEL;
  }

  private boolean isStale(Sensors sample) {
    if (!last.has(Channel.TIME)) {
      return false;
    }
    imuRepeats =
        repeats(sample, Channel.GYRO) && repeats(sample, Channel.ACCELEROMETER)
            ? Math.min(imuRepeats, IMU_REPEATS) + 1
            : 0;
    boolean moving = Vectors.maxAbs(sample.get(Channel.JOINT_VELOCITIES)) > MOVING;
    return interval(sample) == 0
        || (moving && (repeats(sample, Channel.JOINT_POSITIONS) || imuRepeats > IMU_REPEATS));
  }

  private boolean repeats(Sensors sample, Channel channel) {
    return Arrays.equals(sample.get(channel), last.get(channel));
  }

  private boolean hasJumped(Sensors sample, double seconds) {
    double slack = SLACK + SLACK_RATE * seconds;
    boolean oriented = sample.has(Channel.ORIENTATION) && good.has(Channel.ORIENTATION);
    if (oriented) {
      double[] now = sample.get(Channel.ORIENTATION);
      double[] before = good.get(Channel.ORIENTATION);
      double cosine =
          Vectors.dot(now, before) / Math.sqrt(Vectors.dot(now, now) * Vectors.dot(before, before));
      // sin² of half the angle between them.
      if (1 - cosine * cosine > slack * slack / 4) {
        return true;
      }
    }
    return strays(sample, Channel.JOINT_POSITIONS, Channel.JOINT_VELOCITIES, seconds, slack)
        || strays(sample, Channel.POSITION, Channel.VELOCITY, seconds, slack);
  }

  private boolean strays(
      Sensors sample, Channel place, Channel rate, double seconds, double slack) {
    for (int i = 0; sample.has(place) && good.has(place) && i < sample.get(place).length; i++) {
      double expected = seconds * (sample.get(rate)[i] + good.get(rate)[i]) / 2;
      if (Math.abs(sample.get(place)[i] - good.get(place)[i] - expected) > slack) {
        return true;
      }
    }
    return false;
  }
}
