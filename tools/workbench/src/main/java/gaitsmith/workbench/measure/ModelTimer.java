package gaitsmith.workbench.measure;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.model.RobotModel;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Times a generated model's functions, warm, on this thread. It takes a few seconds. */
public final class ModelTimer {
  /** A time is the median of this many blocks of calls, in the best of several rounds. */
  public static final int BLOCKS = 201;

  /** The inputs cycle through this many states, so that no result can be reused. */
  private static final int STATES = 256;

  /** HotSpot has compiled a method fully after about this many calls, given time. */
  private static final int WARM_UP_CALLS = 150_000;

  private static final long WARM_UP_NANOS = 1_000_000_000L;

  /** Rounds of blocks go on this long, so that one busy moment does not decide the figure. */
  private static final long MEASURING_NANOS = 400_000_000L;

  /**
   * The cost of one call of a function.
   *
   * @param finite whether every result that was looked at was finite
   */
  public record Timing(String function, double nanos, double bytes, boolean finite) {}

  private final IntConsumer call;
  private final double[] result;

  /** Keeps the results alive. */
  private double sink;

  private ModelTimer(double[] result, IntConsumer call) {
    this.result = result;
    this.call = call;
  }

  /** Times the mass matrix, inverse dynamics and forward dynamics, at seeded random states. */
  public static List<Timing> time(RobotModel model) {
    int n = model.coordinates().size();
    Random random = new Random(1);
    double[][] q = states(random, n);
    double[][] v = states(random, n);
    double[][] input = states(random, n);
    double[] matrix = new double[n * n];
    double[] vector = new double[n];
    return List.of(
        new ModelTimer(matrix, i -> model.massMatrix(q[i], matrix)).measure("massMatrix"),
        new ModelTimer(vector, i -> model.inverseDynamics(q[i], v[i], input[i], vector))
            .measure("inverseDynamics"),
        new ModelTimer(vector, i -> model.forwardDynamics(q[i], v[i], input[i], vector))
            .measure("forwardDynamics"));
  }

  private static double[][] states(Random random, int size) {
    return Stream.generate(() -> random.doubles(size, -1, 1).toArray())
        .limit(STATES)
        .toArray(double[][]::new);
  }

  private Timing measure(String function) {
    warmUp();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] nanos = new double[BLOCKS];
    double best = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    long start = System.nanoTime();
    do {
      long bytesBefore = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < BLOCKS; i++) {
        nanos[i] = (double) timeBlock() / STATES;
      }
      long allocated = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
      bytes = Math.min(bytes, (double) allocated / (BLOCKS * STATES));
      Arrays.sort(nanos);
      best = Math.min(best, nanos[BLOCKS / 2]);
    } while (System.nanoTime() - start < MEASURING_NANOS);
    return new Timing(function, best, bytes, !Double.isNaN(sink));
  }

  private void warmUp() {
    long start = System.nanoTime();
    int calls = 0;
    while (calls < WARM_UP_CALLS || System.nanoTime() - start < WARM_UP_NANOS) {
      timeBlock();
      calls += STATES;
    }
  }

  /** The nanoseconds of one call at each state. */
  private long timeBlock() {
    long start = System.nanoTime();
    for (int i = 0; i < STATES; i++) {
      call.accept(i);
      sink += result[result.length - 1];
    }
    return System.nanoTime() - start;
  }
}
