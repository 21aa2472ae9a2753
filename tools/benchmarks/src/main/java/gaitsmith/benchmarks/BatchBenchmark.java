package gaitsmith.benchmarks;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.model.Batch;
import gaitsmith.runtime.model.RobotModel;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Random;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** SIMD batches, timed per state. */
@State(Scope.Thread)
@OperationsPerInvocation(BatchBenchmark.STATES)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class BatchBenchmark {
  static final int STATES = 992;

  private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(3);

  @Param("")
  public String subject;

  @Param("massMatrix")
  public String function;

  @Param("1")
  public int threads;

  private Consumer<Batch> call;
  private Batch batch;
  private double[] result;

  @Setup
  public void prepare() {
    RobotModel model = Subject.parse(subject).compile(false, true);
    int size = model.coordinates().size();
    Random random = new Random(1);
    double[] q = random.doubles((long) size * STATES, -1, 1).toArray();
    double[] v = random.doubles(q.length, -1, 1).toArray();
    double[] third = random.doubles(q.length, -1, 1).toArray();
    result = new double[function.equals("massMatrix") ? size * q.length : q.length];
    call =
        switch (function) {
          case "massMatrix" -> each -> each.massMatrix(q, result);
          case "inverseDynamics" -> each -> each.inverseDynamics(q, v, third, result);
          default -> each -> each.forwardDynamics(q, v, third, result);
        };
    awaitCompilation(new Batch(model, 1));
    batch = new Batch(model, threads);
  }

  /** The Vector API allocates until C2 has compiled every method that uses it. */
  private void awaitCompilation(Batch oneThread) {
    ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    long before;
    do {
      if (System.nanoTime() - start > LONGEST_WARM_UP.toNanos()) {
        throw new IllegalStateException(function + " of " + subject + " still allocates");
      }
      before = counter.getCurrentThreadAllocatedBytes();
      call.accept(oneThread);
    } while (counter.getCurrentThreadAllocatedBytes() > before);
  }

  @Benchmark
  public double[] batch() {
    call.accept(batch);
    return result;
  }
}
