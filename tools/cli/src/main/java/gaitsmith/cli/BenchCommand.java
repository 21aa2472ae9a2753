package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.runtime.model.RobotModel;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "bench",
    description = "Time a robot's generated mass matrix, inverse dynamics and forward dynamics.",
    footer = "  gaitsmith bench five-link-slip")
final class BenchCommand implements Callable<Integer> {
  /** The inputs cycle through this many states, so that no result can be reused. */
  private static final int STATES = 256;

  /** HotSpot has compiled a method fully after about this many calls, given time. */
  private static final int WARM_UP_CALLS = 150_000;

  private static final long WARM_UP_NANOS = 1_000_000_000L;
  private static final int BLOCKS = 201;

  /** Rounds of blocks go on this long, so that one busy moment does not decide the figure. */
  private static final long MEASURING_NANOS = 400_000_000L;

  @Mixin private RobotArgument argument = new RobotArgument();
  @Mixin private Console console = new Console();

  /** Keeps the results alive. */
  private double sink;

  @Override
  public Integer call() {
    Description description = argument.describe().withoutWalker().withFrames(List.of());
    Models.requireInvertible(description);
    console.warn(description.warnings());
    RobotModel model = Models.compile(description);
    int n = model.coordinates().size();
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(n, -1, 1).toArray())
            .limit(3L * STATES)
            .toArray(double[][]::new);
    double[] matrix = new double[n * n];
    double[] vector = new double[n];
    ObjectNode json = Json.object().put("coordinates", n);
    json.putObject("nanosPerCall");
    json.putObject("bytesPerCall");
    String text =
        Console.format(
                "%s, %d coordinates: the best median of %d blocks of warm calls%n",
                model.name(), n, BLOCKS)
            + measure(json, "massMatrix", matrix, i -> model.massMatrix(x[i], matrix))
            + measure(
                json,
                "inverseDynamics",
                vector,
                i -> model.inverseDynamics(x[i], x[STATES + i], x[2 * STATES + i], vector))
            + measure(
                json,
                "forwardDynamics",
                vector,
                i -> model.forwardDynamics(x[i], x[STATES + i], x[2 * STATES + i], vector));
    if (Double.isNaN(sink)) {
      console.progress("warning: some results were not finite");
    }
    console.result(json, text);
    return Main.SUCCESS;
  }

  private String measure(ObjectNode json, String name, double[] result, IntConsumer call) {
    long start = System.nanoTime();
    for (int calls = 0;
        calls < WARM_UP_CALLS || System.nanoTime() - start < WARM_UP_NANOS;
        calls += STATES) {
      block(call, result);
    }
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] nanos = new double[BLOCKS];
    double best = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    start = System.nanoTime();
    do {
      long bytesBefore = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < BLOCKS; i++) {
        nanos[i] = (double) block(call, result) / STATES;
      }
      long allocated = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
      bytes = Math.min(bytes, (double) allocated / (BLOCKS * STATES));
      Arrays.sort(nanos);
      best = Math.min(best, nanos[BLOCKS / 2]);
    } while (System.nanoTime() - start < MEASURING_NANOS);
    json.withObjectProperty("nanosPerCall").put(name, best);
    json.withObjectProperty("bytesPerCall").put(name, bytes);
    return Console.row(name, "%9.1f ns, %.0f bytes", best, bytes);
  }

  private long block(IntConsumer call, double[] result) {
    long start = System.nanoTime();
    for (int i = 0; i < STATES; i++) {
      call.accept(i);
      sink += result[result.length - 1];
    }
    return System.nanoTime() - start;
  }
}
