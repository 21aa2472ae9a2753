package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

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

  private static final Channel[] FOLLOWED = {
    Channel.TIME,
    Channel.JOINT_POSITIONS,
    Channel.JOINT_VELOCITIES,
    Channel.ORIENTATION,
    Channel.POSITION,
    Channel.VELOCITY
  };

  /** Each number of a sample must lie strictly between these. */
  private final Sensors least;

  private final Sensors most;
  private final Fault fault;
  private final FreezeCheck freeze;

  /** The last good sample. Its positions move on by their rates while later ones seem to jump. */
  private final Sensors expected;

  private double turned;
  private double unseenTime;

  /** Takes the robot's weight, and the joints of each leg. */
  SampleCheck(WholeBodyModel model, Rig rig, double weight, int[][] legs, Fault fault) {
    least = new Sensors(model);
    most = new Sensors(model);
    setBounds(rig, rig.torqueScales(model), weight);
    this.fault = fault;
    freeze = new FreezeCheck(model, legs, fault);
    expected = new Sensors(model);
  }

  private void setBounds(Rig rig, double[] torqueScales, double weight) {
    for (Channel channel : Sensors.CHANNELS) {
      double[] sizes = most.get(channel);
      Arrays.setAll(sizes, i -> largest(channel, i, rig, torqueScales, weight));
      Arrays.setAll(least.get(channel), i -> -sizes[i]);
    }
    for (int joint = 0; joint < torqueScales.length; joint++) {
      Range range = rig.joints().get(joint).range();
      least.get(Channel.JOINT_POSITIONS)[joint] = Math.max(-FARTHEST, range.lower() - OVERTRAVEL);
      most.get(Channel.JOINT_POSITIONS)[joint] = Math.min(FARTHEST, range.upper() + OVERTRAVEL);
    }
  }

  private static double largest(
      Channel channel, int i, Rig rig, double[] torqueScales, double weight) {
    return switch (channel) {
      case JOINT_VELOCITIES -> {
        double limit = rig.joints().get(i).speedLimit();
        yield FASTEST_TURN + (Double.isFinite(limit) ? 3 * limit : 0);
      }
      case TORQUES ->
          torqueScales[i] > 0 ? HARDEST_HIT * torqueScales[i] : Double.POSITIVE_INFINITY;
      case GYRO -> FASTEST_TURN;
      case ACCELEROMETER -> HARDEST_HIT * rig.gravity();
      case FORCES, SOLE_FORCES -> HARDEST_HIT * weight;
      case POSITION -> FARTHEST;
      case VELOCITY, COMMAND -> FASTEST_TRAVEL;
      case MOTOR_FAULTS -> Double.MIN_VALUE;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /** Takes the seconds since the sample before, and returns OK or this one's fault. */
  Condition judge(Sensors sample, boolean clockRanBack, double seconds) {
    unseenTime += seconds;
    Condition verdict = findOutOfRange(sample);
    if (verdict != Condition.OK) {
      // Of several faults, a motor's or a missing number is the one to name.
      Condition missing = findMissing(sample);
      verdict = missing != Condition.OK ? missing : verdict;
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
      for (Channel channel : FOLLOWED) {
        expected.set(channel, sample);
      }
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
    return Math.abs(sample.get(Channel.JOINT_VELOCITIES)[joint])
        < most.get(Channel.JOINT_VELOCITIES)[joint];
  }

  private Condition findOutOfRange(Sensors sample) {
    for (Channel channel : Sensors.CHANNELS) {
      if (!sample.has(channel) && channel.isRequired()) {
        return Condition.NOT_FINITE;
      }
      double[] values = sample.get(channel);
      double[] lower = least.get(channel);
      double[] upper = most.get(channel);
      for (int i = 0; i < values.length; i++) {
        if (!(values[i] > lower[i] && values[i] < upper[i])) {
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
    if (!sample.has(place) || !expected.has(place)) {
      return verdict;
    }
    double[] newPlaces = sample.get(place);
    double[] newRates = sample.get(rate);
    double[] places = expected.get(place);
    double[] rates = expected.get(rate);
    for (int i = 0; i < places.length; i++) {
      places[i] += unseenTime * (newRates[i] + rates[i]) / 2;
      rates[i] = newRates[i];
      double jump = newPlaces[i] - places[i];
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
