package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.terrain.HeightMap;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Logs every tick for {@link FlightLog} to read. {@link #record} copies into a ring buffer, and
 * never waits or allocates; a thread of its own appends to the file. If the process is killed, only
 * what that thread had not yet written is lost, usually under 20 ms. If the power is cut, about a
 * second is. One thread records.
 */
public final class FlightRecorder implements AutoCloseable {
  /** Sixteen seconds at 500 Hz, for a disk that stalls. */
  private static final int CAPACITY = 8192;

  private static final long PAUSE_NANOS = 10_000_000;

  /** How often the file is forced onto the disk. More often would wear a memory card. */
  private static final long SYNC_NANOS = 1_000_000_000;

  private final FileChannel channel;
  private final OutputStream out;
  private final @Nullable Supervisor supervisor;
  private final Channels channels = new Channels();
  private final Sensors sample;
  private final MapRecords maps = new MapRecords();
  private final double[] torques;
  private final double[] row;
  private final int recordSize;
  private final CRC32 checksum = new CRC32();
  private final byte[] bytes;
  private final ByteBuffer ring;
  private final AtomicLong recorded = new AtomicLong();
  private final AtomicLong written = new AtomicLong();
  private final Thread writer;
  private volatile Consumer<IOException> onFailure = e -> {};
  private volatile @Nullable IOException failure;
  private volatile boolean closing;
  private Condition status = Condition.OK;
  private long ticks;
  private long recordedTicks;
  private final AtomicLong writtenTicks = new AtomicLong();

  /**
   * Starts a new file, for the samples, the torques and the conditions alone.
   *
   * @param description where the model's description is, for a replay to find it; may be empty
   * @throws IOException if the file exists, or cannot be written
   */
  public FlightRecorder(Path file, RobotModel model, String description) throws IOException {
    this(file, model, null, description, "");
  }

  /**
   * Starts a new file, which also holds a supervisor's mode, command and resets, and all that it
   * learns.
   *
   * @param settings the keys of the description's {@code walking} that were changed, as
   *     KEY=VALUE,...; may be empty
   */
  public FlightRecorder(Path file, Supervisor supervisor, String description, String settings)
      throws IOException {
    this(file, supervisor.model(), supervisor, description, settings);
  }

  private FlightRecorder(
      Path file,
      RobotModel model,
      @Nullable Supervisor supervisor,
      String description,
      String settings)
      throws IOException {
    this.supervisor = supervisor;
    sample = new Sensors(model);
    torques = new double[model.actuators().size()];
    LogFormat.publish(sample, List.of(Sensors.CHANNELS), Gearing.jointNames(model), channels);
    List<String> orders = Orders.names(Gearing.jointNames(model));
    channels.add(LogFormat.ORDERS, "", orders, i -> sample.orders().numbers()[i]);
    channels.add(LogFormat.TORQUES, "N·m", model.actuators(), motor -> torques[motor]);
    if (supervisor == null) {
      channels.add(LogFormat.STATUS, Condition.class, () -> status);
    } else {
      supervisor.publish(channels);
      supervisor.publishCommand(channels);
    }
    row = new double[channels.width()];
    recordSize = LogFormat.recordSize(row.length);
    bytes = new byte[CAPACITY * recordSize];
    ring = ByteBuffer.wrap(bytes);
    byte[] header = header(model.name(), description, settings);
    channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    out = java.nio.channels.Channels.newOutputStream(channel);
    try {
      out.write(header);
    } catch (IOException e) {
      out.close();
      throw e;
    }
    writer = new Thread(this::writeUntilClosed, "flight recorder");
    writer.setDaemon(true);
    writer.start();
  }

  private byte[] header(String model, String description, String settings) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(header);
    data.write(LogFormat.MAGIC);
    data.writeInt(LogFormat.VERSION);
    data.writeUTF(model);
    data.writeUTF(description);
    data.writeUTF(settings);
    LogFormat.write(channels.list(), data);
    return header.toByteArray();
  }

  /** Logs one tick. If the ring is full the tick is dropped, and the log shows the gap. */
  public void record(Sensors sensors, double[] torque, Condition condition) {
    Vectors.requireLength("torque", torque, torques.length);
    Vectors.copy(torque, torques);
    status = condition;
    append(sensors);
  }

  /**
   * The same for the tick that the supervisor has just made of this sample.
   *
   * @throws IllegalStateException if this recorder was not given the supervisor
   */
  public void record(Sensors sensors) {
    if (supervisor == null) {
      throw new IllegalStateException("this recorder has no supervisor, so give it the torques");
    }
    supervisor.motorTorques(torques);
    append(sensors);
  }

  private void append(Sensors sensors) {
    HeightMap map = sensors.heightMap();
    if (maps.takes(map)) {
      int next = 0;
      do {
        next = MapRecords.write(map, next, row);
        put(MapRecords.TICK);
      } while (next < map.size());
    }
    sample.set(sensors);
    channels.read(row);
    put(ticks++);
  }

  /** Adds the {@link #row} to the ring, if there is room. */
  private void put(long tick) {
    long count = recorded.get();
    if (count - written.get() < CAPACITY) {
      int start = (int) (count % CAPACITY) * recordSize;
      ring.position(start).putLong(tick);
      for (double value : row) {
        ring.putDouble(value);
      }
      ring.putInt(LogFormat.checksum(checksum, bytes, start, recordSize));
      recorded.set(count + 1);
      recordedTicks += tick == MapRecords.TICK ? 0 : 1;
    }
  }

  /**
   * Runs an action on the writing thread as soon as a write fails, after which nothing is logged.
   * Set it before the first tick.
   */
  public void onFailure(Consumer<IOException> action) {
    onFailure = action;
  }

  /** Whether a write has failed. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** How many ticks were dropped because the disk fell behind, or failed. */
  public long dropped() {
    return ticks - (hasFailed() ? writtenTicks.get() : recordedTicks);
  }

  private long countTicks(int first, int count) {
    return IntStream.range(first, first + count)
        .filter(k -> ring.getLong(k * recordSize) != MapRecords.TICK)
        .count();
  }

  private void writeUntilClosed() {
    long synced = System.nanoTime();
    try (OutputStream stream = out) {
      while (!closing || written.get() < recorded.get()) {
        int first = (int) (written.get() % CAPACITY);
        int count = (int) Math.min(recorded.get() - written.get(), CAPACITY - first);
        stream.write(bytes, first * recordSize, count * recordSize);
        writtenTicks.addAndGet(countTicks(first, count));
        written.addAndGet(count);
        if (System.nanoTime() - synced > SYNC_NANOS) {
          channel.force(false);
          synced = System.nanoTime();
        }
        if (count < CAPACITY / 8) {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
      channel.force(false);
    } catch (IOException e) {
      failure = e;
      onFailure.accept(e);
    }
  }

  /**
   * Writes what is left, and closes the file.
   *
   * @throws IOException if any write has failed
   */
  @Override
  public void close() throws IOException {
    closing = true;
    try {
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    IOException failed = failure;
    if (failed != null) {
      throw failed;
    }
  }
}
