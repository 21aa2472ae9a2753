package gaitsmith.benchmarks;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one benchmark method in a JVM of its own, with default flags. */
final class Jmh {
  /** The median iteration's time, and the allocation, for one operation. */
  record Cost(double nanos, double bytes) {
    static final Cost NONE = new Cost(Double.POSITIVE_INFINITY, 0);

    Cost orFaster(Cost other) {
      return other.nanos < nanos ? other : this;
    }
  }

  /** A shared machine's speed drifts, so rivals take turns and each one's best counts. */
  static final int TURNS = 3;

  private static final TimeValue ITERATION = TimeValue.milliseconds(200);

  private Jmh() {}

  static Cost run(Class<?> type, String method, int warmUpSeconds, Map<String, Object> parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(type.getName() + "." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(warmUpSeconds)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(7)
            .measurementTime(ITERATION)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    if (type == BatchBenchmark.class) {
      options.jvmArgsAppend("--add-modules", "jdk.incubator.vector");
    }
    try {
      RunResult result = new Runner(options.build()).runSingle();
      return new Cost(
          result.getPrimaryResult().getStatistics().getPercentile(50),
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
