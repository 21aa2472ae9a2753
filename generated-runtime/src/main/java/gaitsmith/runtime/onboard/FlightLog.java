package gaitsmith.runtime.onboard;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads what a {@link FlightRecorder} wrote, a tick at a time. */
public final class FlightLog implements AutoCloseable {
  private static final int MOST_NAMES = 10_000;

  private final DataInputStream in;
  private final String model;
  private final String description;
  private final List<String> joints;
  private final List<String> motors;
  private final LogFormat format;
  private final byte[] bytes;
  private final Sensors sensors;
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
    if (version != LogFormat.VERSION) {
      throw new IOException(
          "the log has format "
              + version
              + "; this version of Gaitsmith reads format "
              + LogFormat.VERSION);
    }
    model = in.readUTF();
    description = in.readUTF();
    joints = names(in);
    motors = names(in);
    format = new LogFormat(joints.size(), motors.size());
    bytes = new byte[format.recordSize];
    sensors = new Sensors(joints.size());
    torque = new double[motors.size()];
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

  private static List<String> names(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > MOST_NAMES) {
      throw new EOFException();
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(in.readUTF());
    }
    return List.copyOf(names);
  }

  /**
   * Moves to the next tick, and returns whether there was one. A damaged record is passed over, as
   * is a last one that was cut short.
   */
  public boolean next() throws IOException {
    while (true) {
      int length = in.readNBytes(bytes, 0, format.recordSize);
      if (length < format.recordSize) {
        cutShort |= length > 0;
        return false;
      }
      if (format.isWhole(bytes)) {
        ByteBuffer record = ByteBuffer.wrap(bytes);
        tick = record.getLong();
        condition = format.read(record, sensors, torque);
        return true;
      }
      firstDamaged = damaged == 0 ? tick + 1 : firstDamaged;
      damaged++;
    }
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

  public List<String> joints() {
    return joints;
  }

  public List<String> motors() {
    return motors;
  }

  /** This tick's number, from 0. The numbers skip any that the recorder dropped. */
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
