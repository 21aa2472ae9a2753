package gaitsmith.runtime.onboard;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * Finds a part of the bus that has stopped: a leg's encoders, or the IMU. Such a part repeats
 * itself to the last bit while it, or the rest of the robot, claims to move.
 */
final class FreezeCheck implements Stateful {
  /** In rad/s: at this speed every encoder counts on between two samples. */
  private static final double FAST = 0.5;

  /** In rad/s: slower than any sensor's noise. Only a simulator is stiller. */
  private static final double CREEPING = 1e-5;

  /** In seconds: a part may repeat itself this long, as a 50 Hz IMU does under a quick loop. */
  private static final double SLOWEST_PART = 0.025;

  private static final Channel[] WATCHED = {
    Channel.TIME,
    Channel.JOINT_POSITIONS,
    Channel.JOINT_VELOCITIES,
    Channel.GYRO,
    Channel.ACCELEROMETER
  };

  private final int[][] legs;
  private final Fault fault;
  private final Sensors last;
  private final double[] legTimes;
  private double imuTime;
  private double frozenTime;

  FreezeCheck(RobotModel model, int[][] legs, Fault fault) {
    this.legs = legs;
    this.fault = fault;
    last = new Sensors(model);
    legTimes = new double[legs.length];
  }

  /** After a verdict of STALE: since when the part has not changed. */
  double frozenTime() {
    return frozenTime;
  }

  Condition judge(Sensors sample, double seconds) {
    Condition verdict = Condition.OK;
    double[] speeds = sample.get(Channel.JOINT_VELOCITIES);

    frozenTime = 0;
    for (int leg = 0; leg < legs.length && last.has(Channel.TIME); leg++) {
      boolean samePlace = repeats(sample, Channel.JOINT_POSITIONS, legs[leg]);
      boolean same = samePlace && repeats(sample, Channel.JOINT_VELOCITIES, legs[leg]);
      double claimed = samePlace ? fastest(speeds, legs[leg]) : 0;
      legTimes[leg] = same || (samePlace && claimed > FAST) ? legTimes[leg] + seconds : 0;
      boolean lasting = legTimes[leg] > SLOWEST_PART && claimed > CREEPING;
      if (lasting || (samePlace && claimed > FAST)) {
        frozenTime = Math.max(frozenTime, legTimes[leg]);
        int joint = legs[leg][0];
        verdict = fault.blame(Condition.STALE, Channel.JOINT_POSITIONS, joint, legTimes[leg]);
      }
    }
    boolean sameImu =
        Arrays.equals(sample.get(Channel.GYRO), last.get(Channel.GYRO))
            && Arrays.equals(sample.get(Channel.ACCELEROMETER), last.get(Channel.ACCELEROMETER));
    imuTime = sameImu ? imuTime + seconds : 0;
    if (imuTime > SLOWEST_PART
        && (Vectors.maxAbs(sample.get(Channel.GYRO)) > CREEPING || Vectors.maxAbs(speeds) > FAST)) {
      frozenTime = Math.max(frozenTime, imuTime);
      verdict = fault.blame(Condition.STALE, Channel.GYRO, Fault.WHOLE, imuTime);
    }
    for (Channel channel : WATCHED) {
      last.set(channel, sample);
    }
    return verdict;
  }

  private boolean repeats(Sensors sample, Channel channel, int[] joints) {
    double[] now = sample.get(channel);
    double[] before = last.get(channel);
    for (int joint : joints) {
      if (now[joint] != before[joint]) {
        return false;
      }
    }
    return true;
  }

  private static double fastest(double[] speeds, int[] joints) {
    double fastest = 0;
    for (int joint : joints) {
      fastest = Math.max(fastest, Math.abs(speeds[joint]));
    }
    return fastest;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    last.exchange(snapshot);
    snapshot.exchange(legTimes);
    imuTime = snapshot.exchange(imuTime);
  }
}
