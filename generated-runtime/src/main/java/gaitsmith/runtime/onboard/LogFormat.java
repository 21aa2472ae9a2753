package gaitsmith.runtime.onboard;

import gaitsmith.runtime.onboard.Sensors.Channel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A flight log's bytes, all big-endian. The header is {@link #MAGIC}, the version, the model's
 * name, its description's place, and the joints' and the motors' names, each list after its count.
 * Every record has the same size: the tick's number, the condition, a bit for each channel that is
 * present, every channel, the torques, and a CRC-32 of all that.
 */
final class LogFormat {
  static final byte[] MAGIC = "GAITLOG\n".getBytes(StandardCharsets.US_ASCII);
  static final int VERSION = 1;

  /** A condition's code is its place here, so a new one goes last. */
  private static final List<Condition> CONDITIONS =
      List.of(
          Condition.OK,
          Condition.SATURATED,
          Condition.LATE,
          Condition.STALE,
          Condition.NOT_FINITE,
          Condition.OUT_OF_RANGE,
          Condition.JUMP,
          Condition.SOLVE_FAILED,
          Condition.FALLEN,
          Condition.MOTOR_FAULT,
          Condition.MISWIRED,
          Condition.SLOWED,
          Condition.RELAXED,
          Condition.FORCES_IGNORED);

  /** The channels of format 1. */
  private static final Channel[] CHANNELS = Arrays.copyOf(Sensors.CHANNELS, 11);

  final int recordSize;

  private final CRC32 checksum = new CRC32();

  LogFormat(int joints, int motors) {
    Sensors sample = new Sensors(joints);
    int numbers = motors;
    for (Channel channel : CHANNELS) {
      numbers += sample.get(channel).length;
    }
    recordSize = Long.BYTES + 3 * Integer.BYTES + numbers * Double.BYTES;
  }

  /** Writes one record at the position of a buffer that wraps the whole of {@code bytes}. */
  void write(
      long tick,
      Sensors sensors,
      double[] torque,
      Condition condition,
      ByteBuffer buffer,
      byte[] bytes) {
    int start = buffer.position();
    int present = 0;
    for (int bit = 0; bit < CHANNELS.length; bit++) {
      present |= sensors.has(CHANNELS[bit]) ? 1 << bit : 0;
    }
    buffer.putLong(tick).putInt(CONDITIONS.indexOf(condition)).putInt(present);
    for (Channel channel : CHANNELS) {
      for (double value : sensors.get(channel)) {
        buffer.putDouble(value);
      }
    }
    for (double value : torque) {
      buffer.putDouble(value);
    }
    buffer.putInt(checksumFrom(start, bytes));
  }

  private int checksumFrom(int start, byte[] bytes) {
    checksum.reset();
    checksum.update(bytes, start, recordSize - Integer.BYTES);
    return (int) checksum.getValue();
  }

  /** Whether one record is as it was written. */
  boolean isWhole(byte[] bytes) {
    ByteBuffer record = ByteBuffer.wrap(bytes);
    int code = record.getInt(Long.BYTES);
    return record.getInt(recordSize - Integer.BYTES) == checksumFrom(0, bytes)
        && code >= 0
        && code < CONDITIONS.size();
  }

  /** Reads what follows the tick's number in a whole record. */
  Condition read(ByteBuffer record, Sensors sensors, double[] torque) {
    Condition condition = CONDITIONS.get(record.getInt());
    int present = record.getInt();
    for (int bit = 0; bit < CHANNELS.length; bit++) {
      double[] values = sensors.write(CHANNELS[bit]);
      for (int i = 0; i < values.length; i++) {
        values[i] = record.getDouble();
      }
      if ((present & 1 << bit) == 0) {
        sensors.clear(CHANNELS[bit]);
      }
    }
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] = record.getDouble();
    }
    return condition;
  }
}
