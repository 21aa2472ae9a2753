package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channel;
import gaitsmith.runtime.channel.Channels;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;

/**
 * A flight log's bytes, all big-endian. The header names the channels, and every record has the
 * same size: the tick's number, a double for each number of each channel, and a CRC-32 of those.
 */
final class LogFormat {
  static final byte[] MAGIC = "GAITLOG\n".getBytes(StandardCharsets.US_ASCII);
  static final int VERSION = 2;

  /** For each of the sensors' channels, 1 if the sample had it. */
  static final String PRESENT = "present";

  static final String ORDERS = "order";
  static final String TORQUES = "u";
  static final String STATUS = "status";

  private static final int MOST_NAMES = 10_000;

  private LogFormat() {}

  /** What a log calls one of the sensors' channels. */
  static String name(Sensors.Channel channel) {
    return "sensed_" + channel.name().toLowerCase(Locale.ROOT);
  }

  /** Adds a sample's channels. An absent one is NaN. */
  static void publish(
      Sensors sample, List<Sensors.Channel> kinds, List<String> joints, Channels channels) {
    for (Sensors.Channel kind : kinds) {
      channels.add(
          name(kind),
          "",
          parts(kind, joints),
          i -> sample.has(kind) ? sample.get(kind)[i] : Double.NaN);
    }
    channels.add(
        PRESENT,
        "",
        kinds.stream().map(LogFormat::name).toList(),
        i -> sample.has(kinds.get(i)) ? 1 : 0);
  }

  private static List<String> parts(Sensors.Channel kind, List<String> joints) {
    return switch (kind) {
      case TIME, RESET, STOP -> List.of();
      case JOINT_POSITIONS, JOINT_VELOCITIES, TORQUES, MOTOR_FAULTS -> joints;
      case GYRO, ACCELEROMETER, POSITION, VELOCITY -> List.of("x", "y", "z");
      case ORIENTATION -> List.of("w", "x", "y", "z");
      case FORCES, SOLE_FORCES ->
          List.of("left_x", "left_y", "left_z", "right_x", "right_y", "right_z");
      case COMMAND -> List.of("forward", "leftward", "turn");
    };
  }

  static void write(List<Channel> channels, DataOutputStream out) throws IOException {
    out.writeInt(channels.size());
    for (Channel channel : channels) {
      out.writeUTF(channel.name());
      out.writeUTF(channel.unit());
      for (List<String> names : List.of(channel.parts(), channel.states())) {
        out.writeInt(names.size());
        for (String name : names) {
          out.writeUTF(name);
        }
      }
    }
  }

  static List<Channel> readChannels(DataInputStream in) throws IOException {
    List<Channel> channels = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      channels.add(new Channel(in.readUTF(), in.readUTF(), readNames(in), readNames(in)));
    }
    return channels;
  }

  static List<String> readNames(DataInputStream in) throws IOException {
    List<String> names = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      names.add(in.readUTF());
    }
    return names;
  }

  private static int readCount(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > MOST_NAMES) {
      throw new EOFException();
    }
    return count;
  }

  static int recordSize(int numbers) {
    return Long.BYTES + numbers * Double.BYTES + Integer.BYTES;
  }

  /** Of the record that starts here, without its last four bytes. */
  static int checksum(CRC32 checksum, byte[] bytes, int start, int recordSize) {
    checksum.reset();
    checksum.update(bytes, start, recordSize - Integer.BYTES);
    return (int) checksum.getValue();
  }
}
