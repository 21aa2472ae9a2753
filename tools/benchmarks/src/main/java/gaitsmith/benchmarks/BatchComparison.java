package gaitsmith.benchmarks;

import gaitsmith.codegen.Generator;
import gaitsmith.runtime.model.Batch;
import gaitsmith.runtime.model.RobotModel;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** One robot's SIMD batches beside its single calls. */
final class BatchComparison {
  private static final int STATES = 992;
  private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(3);

  private BatchComparison() {}

  /** Takes FILE:BASE, and prints that robot's rows. The JVM needs the Vector API. */
  public static void main(String[] args) {
    Subject subject = Subject.parse(args[0]);
    RobotModel model = subject.compile(new Generator().withBatch(true));
    Batch oneCore = new Batch(model, 1);
    Batch twoCores = new Batch(model, 2);
    for (Call single : Call.dynamics(model, CheckedState.of(subject, model.coordinates()))) {
      Consumer<Batch> call = batchCall(single.name(), model.coordinates().size());
      Turns.Rival batch = Turns.of(number -> call.accept(oneCore));
      awaitCompilation(batch);
      List<Turns.Timing> timings =
          Turns.race(
              List.of(
                  Turns.warm(Turns.of(single.timed())),
                  batch,
                  Turns.of(number -> call.accept(twoCores), System::nanoTime)));
      Table.row(
          subject.label(),
          single.name(),
          Table.number(timings.get(0).nanos(), 0),
          forEachState(timings.get(1)),
          forEachState(timings.get(2)));
    }
  }

  private static String forEachState(Turns.Timing batch) {
    return Table.withRatio(batch.nanos() / STATES, STATES / batch.ratio());
  }

  private static Consumer<Batch> batchCall(String function, int size) {
    Random random = new Random(1);
    double[] q = random.doubles((long) size * STATES, -1, 1).toArray();
    double[] v = random.doubles(q.length, -1, 1).toArray();
    double[] third = random.doubles(q.length, -1, 1).toArray();
    double[] result = new double[function.equals("massMatrix") ? size * q.length : q.length];
    return switch (function) {
      case "massMatrix" -> batch -> batch.massMatrix(q, result);
      case "inverseDynamics" -> batch -> batch.inverseDynamics(q, v, third, result);
      default -> batch -> batch.forwardDynamics(q, v, third, result);
    };
  }

  /** The Vector API allocates until C2 has compiled every method that uses it. */
  private static void awaitCompilation(Turns.Rival batch) {
    long start = System.nanoTime();
    while (Turns.bytesPerCall(batch) > 0) {
      if (System.nanoTime() - start > LONGEST_WARM_UP.toNanos()) {
        throw new IllegalStateException("a batch still allocates");
      }
    }
  }
}
