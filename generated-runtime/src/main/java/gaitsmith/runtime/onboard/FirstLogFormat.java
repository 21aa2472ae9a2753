package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channel;
import gaitsmith.runtime.channel.Channels;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads a record of format 1 as a row of channels. Its header named only the joints and the motors.
 * A record has the condition's place in {@link #CONDITIONS}, a bit for each of {@link #SENSED} that
 * is present, their doubles, and the torques.
 */
final class FirstLogFormat {
  private static final List<String> CONDITIONS =
      List.of(
          "ok",
          "saturated",
          "late",
          "stale",
          "not-finite",
          "out-of-range",
          "jump",
          "solve-failed",
          "fallen");

  private static final List<Sensors.Channel> SENSED =
      Stream.of(
              "TIME",
              "JOINT_POSITIONS",
              "JOINT_VELOCITIES",
              "GYRO",
              "ACCELEROMETER",
              "ORIENTATION",
              "FORCES",
              "SOLE_FORCES",
              "POSITION",
              "VELOCITY",
              "COMMAND")
          .map(Sensors.Channel::valueOf)
          .toList();

  final Channels channels = new Channels();
  private final Sensors sample;
  private final double[] torque;
  private int condition;

  FirstLogFormat(List<String> joints, List<String> motors) {
    sample = new Sensors(joints.size());
    torque = new double[motors.size()];
    LogFormat.publish(sample, SENSED, joints, channels);
    channels.add(LogFormat.TORQUES, "N·m", motors, motor -> torque[motor]);
    channels.add(new Channel(LogFormat.STATUS, "", List.of(), CONDITIONS), part -> condition);
  }

  /** Its two integers take the room of one double, and stand for the status and the presences. */
  int recordSize() {
    return LogFormat.recordSize(channels.width() - SENSED.size());
  }

  /** Reads what follows the tick's number. */
  void read(ByteBuffer record, double[] row) {
    condition = record.getInt();
    int present = record.getInt();
    DoubleBuffer numbers = record.asDoubleBuffer();
    for (int bit = 0; bit < SENSED.size(); bit++) {
      numbers.get(sample.write(SENSED.get(bit)));
      if ((present & 1 << bit) == 0) {
        sample.clear(SENSED.get(bit));
      }
    }
    numbers.get(torque);
    channels.read(row);
  }
}
