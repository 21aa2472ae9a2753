package gaitsmith.runtime.onboard;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Logs every tick for {@link FlightLog} to read. {@link #record} copies into a ring buffer, and
 * never waits or allocates; a thread of its own appends to the file. If the process is killed, only
 * what that thread had not yet written is lost, usually under 20 ms. One thread records.
 */
public final class FlightRecorder implements AutoCloseable {
  /** Sixteen seconds at 500 Hz, for a disk that stalls. */
  private static final int CAPACITY = 8192;

  private static final long PAUSE_NANOS = 10_000_000;

  private final OutputStream out;
  private final LogFormat format;
  private final int motors;
  private final byte[] bytes;
  private final ByteBuffer ring;
  private final AtomicLong recorded = new AtomicLong();
  private final AtomicLong written = new AtomicLong();
  private final Thread writer;
  private volatile boolean closing;
  private volatile @Nullable IOException failure;
  private long ticks;

  /**
   * Starts a new file.
   *
   * @param description where the model's description is, for a replay to find it; may be empty
   * @throws IOException if the file exists, or cannot be written
   */
  public FlightRecorder(Path file, RobotModel model, String description) throws IOException {
    List<String> joints =
        model.coordinates().subList(Gearing.baseSize(model), model.coordinates().size());
    motors = model.actuators().size();
    format = new LogFormat(joints.size(), motors);
    bytes = new byte[CAPACITY * format.recordSize];
    ring = ByteBuffer.wrap(bytes);
    byte[] header = header(model, description, joints);
    out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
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

  private static byte[] header(RobotModel model, String description, List<String> joints)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(bytes);
    data.write(LogFormat.MAGIC);
    data.writeInt(LogFormat.VERSION);
    data.writeUTF(model.name());
    data.writeUTF(description);
    for (List<String> names : List.of(joints, model.actuators())) {
      data.writeInt(names.size());
      for (String name : names) {
        data.writeUTF(name);
      }
    }
    return bytes.toByteArray();
  }

  /** Logs one tick. If the ring is full the tick is dropped, and the log shows the gap. */
  public void record(Sensors sensors, double[] torque, Condition condition) {
    Vectors.requireLength("torque", torque, motors);
    long count = recorded.get();
    if (count - written.get() < CAPACITY) {
      ring.position((int) (count % CAPACITY) * format.recordSize);
      format.write(ticks, sensors, torque, condition, ring, bytes);
      recorded.set(count + 1);
    }
    ticks++;
  }

  /** How many ticks were dropped because the disk fell behind, or failed. */
  public long dropped() {
    return ticks - recorded.get();
  }

  private void writeUntilClosed() {
    try (OutputStream stream = out) {
      while (!closing || written.get() < recorded.get()) {
        int first = (int) (written.get() % CAPACITY);
        int count = (int) Math.min(recorded.get() - written.get(), CAPACITY - first);
        stream.write(bytes, first * format.recordSize, count * format.recordSize);
        written.addAndGet(count);
        if (count < CAPACITY / 8) {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    } catch (IOException e) {
      failure = e;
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
