package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channel;
import gaitsmith.runtime.channel.Channels;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link FlightRecorder} wrote, in any format so far, a tick at a time. */
public final class FlightLog implements AutoCloseable {
  private final DataInputStream in;
  private final String model;
  private final String description;
  private final String settings;
  private final @Nullable FirstLogFormat first;
  private final List<Channel> channels;

  /** Where each channel starts in the row. */
  private final Map<String, Integer> places = new HashMap<>();

  private final double[] row;
  private final byte[] bytes;
  private final CRC32 checksum = new CRC32();
  private final Sensors sensors;
  private final MapRecords maps = new MapRecords();
  private final double[] torque;
  private Condition condition = Condition.OK;
  private long tick = -1;
  private boolean cutShort;
  private long damaged;
  private long firstDamaged;

  private FlightLog(DataInputStream in) throws IOException {
    this.in = in;
    if (!Arrays.equals(in.readNBytes(LogFormat.MAGIC.length), LogFormat.MAGIC)) {
      throw new IOException("this is not a flight log");
    }
    int version = in.readInt();
    if (version < 1 || version > LogFormat.VERSION) {
      throw new IOException(
          "the log has format "
              + version
              + "; this version of Gaitsmith reads formats 1 to "
              + LogFormat.VERSION);
    }
    model = in.readUTF();
    description = in.readUTF();
    settings = version == 1 ? "" : in.readUTF();
    first =
        version == 1 ? new FirstLogFormat(LogFormat.readNames(in), LogFormat.readNames(in)) : null;
    channels = first != null ? first.channels.list() : List.copyOf(LogFormat.readChannels(in));
    int width = 0;
    for (Channel channel : channels) {
      places.put(channel.name(), width);
      width += channel.width();
    }
    if (places.size() < channels.size()
        || !places
            .keySet()
            .containsAll(List.of(LogFormat.PRESENT, LogFormat.TORQUES, LogFormat.STATUS))) {
      throw new EOFException();
    }
    row = new double[width];
    bytes = new byte[first != null ? first.recordSize() : LogFormat.recordSize(width)];
    sensors = new Sensors(joints().size());
    torque = new double[motors().size()];
  }

  /**
   * Opens a log, before its first tick.
   *
   * @throws IOException if it cannot be read, with the cause in words
   */
  public static FlightLog open(Path file) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    try {
      return new FlightLog(in);
    } catch (IOException e) {
      in.close();
      throw e instanceof EOFException || e instanceof UTFDataFormatException
          ? new IOException("the log's header is damaged", e)
          : e;
    }
  }

  /**
   * Moves to the next tick, and returns whether there was one. A damaged record is passed over, as
   * is a last one that was cut short.
   */
  public boolean next() throws IOException {
    while (true) {
      int length = in.readNBytes(bytes, 0, bytes.length);
      if (length < bytes.length) {
        cutShort |= length > 0;
        return false;
      }
      ByteBuffer record = ByteBuffer.wrap(bytes);
      if (record.getInt(length - Integer.BYTES) != LogFormat.checksum(checksum, bytes, 0, length)) {
        firstDamaged = damaged == 0 ? tick + 1 : firstDamaged;
        damaged++;
      } else if (record.getLong(0) == MapRecords.TICK) {
        record.position(Long.BYTES).asDoubleBuffer().get(row);
        maps.read(row, sensors.heightMap());
      } else {
        read(record);
        return true;
      }
    }
  }

  private void read(ByteBuffer record) throws IOException {
    tick = record.getLong();
    if (first != null) {
      first.read(record, row);
    } else {
      record.asDoubleBuffer().get(row);
    }
    List<String> sensed = parts(LogFormat.PRESENT);
    for (Sensors.Channel kind : Sensors.CHANNELS) {
      String name = LogFormat.name(kind);
      if (sensed.contains(name) && value(LogFormat.PRESENT, sensed.indexOf(name)) == 1) {
        Arrays.setAll(sensors.write(kind), part -> value(name, part));
      } else {
        sensors.clear(kind);
      }
    }
    Arrays.setAll(sensors.orders().numbers(), part -> value(LogFormat.ORDERS, part));
    Arrays.setAll(torque, motor -> value(LogFormat.TORQUES, motor));
    String status =
        channel(LogFormat.STATUS).orElseThrow().states().get((int) value(LogFormat.STATUS, 0));
    condition =
        Stream.of(Condition.values())
            .filter(each -> Channels.spell(each).equals(status))
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException("this version of Gaitsmith knows no status '" + status + "'"));
  }

  private Optional<Channel> channel(String name) {
    return channels.stream().filter(channel -> channel.name().equals(name)).findFirst();
  }

  private List<String> parts(String name) {
    return channel(name).map(Channel::parts).orElse(List.of());
  }

  /** All that each tick holds. */
  public List<Channel> channels() {
    return channels;
  }

  /** One number of a channel at this tick; NaN if the log has no such channel. */
  public double value(String channel, int part) {
    Integer place = places.get(channel);
    return place == null ? Double.NaN : row[place + part];
  }

  /** In words, which of the records so far were damaged; empty if none was. */
  public Optional<String> damage() {
    String more = damaged > 1 ? ", and in " + (damaged - 1) + " more" : "";
    return damaged == 0
        ? Optional.empty()
        : Optional.of("the log is damaged at tick " + firstDamaged + more);
  }

  /** Whether the log ended inside a record, as one does whose process was killed. */
  public boolean isCutShort() {
    return cutShort;
  }

  /** The model's name. */
  public String model() {
    return model;
  }

  /** Where its description was when it was recorded; may be empty. */
  public String description() {
    return description;
  }

  /**
   * The keys of the description's {@code walking} that were changed, as KEY=VALUE,...; or empty.
   */
  public String settings() {
    return settings;
  }

  public List<String> joints() {
    return parts(LogFormat.name(Sensors.Channel.JOINT_POSITIONS));
  }

  public List<String> motors() {
    return parts(LogFormat.TORQUES);
  }

  /** This tick's number, from 0. The numbers skip any that was dropped or damaged. */
  public long tick() {
    return tick;
  }

  /** This tick's sample, which the next overwrites. */
  public Sensors sensors() {
    return sensors;
  }

  /** This tick's torques, which the next overwrites. */
  public double[] torque() {
    return torque;
  }

  public Condition condition() {
    return condition;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
