package gaitsmith.benchmarks;

import java.util.Map;

/** One robot's SIMD batches beside its single calls. */
final class BatchComparison {
  private BatchComparison() {}

  static void heading() {
    Table.heading(
        "Robot", "Function", "Single call, ns", "Batch on one core", "Bytes", "On two cores");
  }

  static void print(Subject subject) {
    for (String function : PeerComparison.FUNCTIONS) {
      Jmh.Cost single = Jmh.Cost.NONE;
      Jmh.Cost one = Jmh.Cost.NONE;
      Jmh.Cost two = Jmh.Cost.NONE;
      for (int turn = 0; turn < Jmh.TURNS; turn++) {
        single = single.orFaster(GeneratedBenchmark.run(subject, function));
        one = one.orFaster(batch(subject, function, 1));
        two = two.orFaster(batch(subject, function, 2));
      }
      Table.row(
          subject.label(),
          function,
          Table.number(single.nanos(), 0),
          Table.withRatio(one.nanos(), single.nanos() / one.nanos()),
          Table.number(one.bytes(), 0),
          Table.withRatio(two.nanos(), single.nanos() / two.nanos()));
    }
  }

  private static Jmh.Cost batch(Subject subject, String function, int threads) {
    return Jmh.run(
        BatchBenchmark.class,
        "batch",
        1,
        Map.of("subject", subject, "function", function, "threads", threads));
  }
}
