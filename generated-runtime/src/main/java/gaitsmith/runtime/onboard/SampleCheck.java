package gaitsmith.runtime.onboard;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;

/**
 * Judges each new sample by itself, and against those before it. The bounds are wide enough for any
 * impact: they catch a broken sensor or wire, not noise. Allocates nothing.
 */
final class SampleCheck implements Stateful {
  /** In rad or m: how far past its limit a joint can be driven. */
  private static final double OVERTRAVEL = 0.5;

  /** In rad/s. A joint may also go at a few times its own speed limit. */
  private static final double FASTEST_TURN = 100;

  /** In g, in the robot's weights, and in a joint's torque limits. */
  private static final double HARDEST_HIT = 100;

  /** In m/s, and in m from the origin. */
  private static final double FASTEST_TRAVEL = 50;

  private static final double FARTHEST = 1e7;

  /** In rad or m, and then for each second that went unseen: the move that no rate explains. */
  private static final double SLACK = 0.05;

  private static final double SLACK_RATE = 20;

  /** How far a quaternion's squared length may be from 1. */
  private static final double UNIT_TOLERANCE = 0.1;

  private final JointSettings[] joints;
  private final double[] torqueScales;
  private final double gravity;
  private final double weight;
  private final Fault fault;
  private final FreezeCheck freeze;

  /** The last good sample. Its positions move on by their rates while later ones seem to jump. */
  private final Sensors expected;

  private double turned;
  private double unseenTime;

  /** Takes the robot's weight, and the joints of each leg. */
  SampleCheck(WholeBodyModel model, Rig rig, double weight, int[][] legs, Fault fault) {
    joints = rig.joints().toArray(JointSettings[]::new);
    torqueScales = rig.torqueScales(model);
    gravity = rig.gravity();
    this.weight = weight;
    this.fault = fault;
    freeze = new FreezeCheck(model, legs, fault);
    expected = new Sensors(model);
  }

  /** Takes the seconds since the sample before, and returns OK or this one's fault. */
  Condition judge(Sensors sample, boolean clockRanBack, double seconds) {
    unseenTime += seconds;
    Condition verdict = findMissing(sample);
    if (verdict == Condition.OK) {
      verdict = findOutOfRange(sample);
    }
    if (verdict == Condition.OK) {
      verdict = freeze.judge(sample, seconds);
    }
    if (verdict == Condition.OK && clockRanBack) {
      verdict = fault.blame(Condition.JUMP, Channel.TIME, 0, sample.time());
    }
    if (verdict == Condition.OK && expected.has(Channel.TIME)) {
      verdict = findJump(sample);
    }
    if (verdict == Condition.OK) {
      expected.set(sample);
      turned = 0;
      unseenTime = 0;
    }
    return verdict;
  }

  /** How long a sensor that is stale has been so. */
  double frozenTime() {
    return freeze.frozenTime();
  }

  private Condition findMissing(Sensors sample) {
    double[] faults = sample.get(Channel.MOTOR_FAULTS);
    for (int joint = 0; joint < faults.length; joint++) {
      if (faults[joint] != 0) {
        return fault.blame(Condition.MOTOR_FAULT, Channel.MOTOR_FAULTS, joint, faults[joint]);
      }
    }
    for (Channel channel : Sensors.CHANNELS) {
      if (channel.isRequired() && !sample.has(channel)) {
        return fault.blame(Condition.NOT_FINITE, channel, Fault.WHOLE, Double.NaN);
      }
      double[] values = sample.get(channel);
      for (int i = 0; i < values.length; i++) {
        if (!Double.isFinite(values[i])) {
          return fault.blame(Condition.NOT_FINITE, channel, i, values[i]);
        }
      }
    }
    return Condition.OK;
  }

  /** Whether one joint's velocity can be believed. */
  boolean isSpeedInRange(Sensors sample, int joint) {
    return isInRange(Channel.JOINT_VELOCITIES, joint, sample.get(Channel.JOINT_VELOCITIES)[joint]);
  }

  private Condition findOutOfRange(Sensors sample) {
    for (Channel channel : Sensors.CHANNELS) {
      double[] values = sample.get(channel);
      for (int i = 0; sample.has(channel) && i < values.length; i++) {
        if (!isInRange(channel, i, values[i])) {
          return fault.blame(Condition.OUT_OF_RANGE, channel, i, values[i]);
        }
      }
    }
    double[] turn = sample.get(Channel.ORIENTATION);
    double squared = Vectors.dot(turn, turn);
    return !sample.has(Channel.ORIENTATION) || Math.abs(squared - 1) < UNIT_TOLERANCE
        ? Condition.OK
        : fault.blame(Condition.OUT_OF_RANGE, Channel.ORIENTATION, Fault.WHOLE, Math.sqrt(squared));
  }

  private boolean isInRange(Channel channel, int i, double value) {
    double size = Math.abs(value);
    return switch (channel) {
      case JOINT_POSITIONS ->
          size < FARTHEST
              && value > joints[i].range().lower() - OVERTRAVEL
              && value < joints[i].range().upper() + OVERTRAVEL;
      case JOINT_VELOCITIES -> {
        double limit = joints[i].speedLimit();
        yield size < FASTEST_TURN + (Double.isFinite(limit) ? 3 * limit : 0);
      }
      case TORQUES -> torqueScales[i] == 0 || size < HARDEST_HIT * torqueScales[i];
      case GYRO -> size < FASTEST_TURN;
      case ACCELEROMETER -> size < HARDEST_HIT * gravity;
      case FORCES, SOLE_FORCES -> size < HARDEST_HIT * weight;
      case POSITION -> size < FARTHEST;
      case VELOCITY, COMMAND -> size < FASTEST_TRAVEL;
      default -> true;
    };
  }

  /** A step that stays is a jump on every later sample too, and so ends in a stop. */
  private Condition findJump(Sensors sample) {
    double slack = SLACK + SLACK_RATE * unseenTime;
    Condition joint = follow(sample, Channel.JOINT_POSITIONS, Channel.JOINT_VELOCITIES, slack);
    Condition base = follow(sample, Channel.POSITION, Channel.VELOCITY, slack);
    double[] gyro = sample.get(Channel.GYRO);
    turned += unseenTime * Math.sqrt(Vectors.dot(gyro, gyro));
    unseenTime = 0;
    if (sample.has(Channel.ORIENTATION) && expected.has(Channel.ORIENTATION)) {
      double[] now = sample.get(Channel.ORIENTATION);
      double[] before = expected.get(Channel.ORIENTATION);
      double cosine =
          Vectors.dot(now, before) / Math.sqrt(Vectors.dot(now, now) * Vectors.dot(before, before));
      double chord = 2 * Math.sqrt(Math.max(0, 1 - cosine * cosine));
      if (chord > slack + turned) {
        return fault.blame(Condition.JUMP, Channel.ORIENTATION, Fault.WHOLE, chord);
      }
    }
    return joint != Condition.OK ? joint : base;
  }

  /** Moves the expected positions on to a sample, and compares them with it. */
  private Condition follow(Sensors sample, Channel place, Channel rate, double slack) {
    Condition verdict = Condition.OK;
    double[] places = expected.get(place);
    double[] rates = expected.get(rate);
    for (int i = 0; sample.has(place) && expected.has(place) && i < places.length; i++) {
      places[i] += unseenTime * (sample.get(rate)[i] + rates[i]) / 2;
      rates[i] = sample.get(rate)[i];
      double jump = sample.get(place)[i] - places[i];
      if (Math.abs(jump) > slack) {
        verdict = fault.blame(Condition.JUMP, place, i, jump);
      }
    }
    return verdict;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    freeze.exchange(snapshot);
    expected.exchange(snapshot);
    turned = snapshot.exchange(turned);
    unseenTime = snapshot.exchange(unseenTime);
  }
}
