package gaitsmith.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Times rivals in short turns. A shared machine's speed drifts, but little within a round, so a
 * ratio is taken in each round and the median counts.
 */
final class Turns {
  /** Something that can be timed. */
  @FunctionalInterface
  interface Rival {
    /** Makes this many calls, and returns the nanoseconds for each. */
    double nanosPerCall(int calls);
  }

  /**
   * One rival's result.
   *
   * @param ratio its time over the first rival's
   */
  record Timing(double nanos, double ratio) {}

  static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static final int ROUNDS = 41;
  private static final double TURN_NANOS = 5e6;
  private static final double SPELL_NANOS = 5e8;
  private static final int MOST_SPELLS = 120;
  private static final long IDLE_MILLIS = 10;

  /** HotSpot's last tier takes up a method without loops after this many calls. */
  private static final int CALLS_TO_COMPILE = 20_000;

  private Turns() {}

  /** A call in this JVM, which is given its number and is timed by the thread's CPU time. */
  static Rival of(IntConsumer call) {
    return of(call, THREADS::getCurrentThreadCpuTime);
  }

  /** The same by another clock. */
  static Rival of(IntConsumer call, LongSupplier clock) {
    return calls -> {
      long start = clock.getAsLong();
      for (int i = 0; i < calls; i++) {
        call.accept(i);
      }
      return (double) (clock.getAsLong() - start) / calls;
    };
  }

  /** Runs a rival until the JIT compiler has had its chance, and has then been idle for a spell. */
  static Rival warm(Rival rival) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long made = 0;
    for (int spell = 0; spell < MOST_SPELLS; spell++) {
      long compiling = compiler.getTotalCompilationTime();
      int calls = callsIn(SPELL_NANOS, rival);
      rival.nanosPerCall(calls);
      boolean hadItsChance = made > CALLS_TO_COMPILE;
      made += calls;
      if (hadItsChance && compiler.getTotalCompilationTime() - compiling <= IDLE_MILLIS) {
        break;
      }
    }
    return rival;
  }

  private static int callsIn(double nanos, Rival rival) {
    int trial = (int) Math.max(1, TURN_NANOS / rival.nanosPerCall(4));
    return (int) Math.max(1, nanos / rival.nanosPerCall(trial));
  }

  /** The bytes that a rival in this thread allocates for each call. */
  static double bytesPerCall(Rival rival) {
    int calls = callsIn(TURN_NANOS, rival);
    long before = THREADS.getCurrentThreadAllocatedBytes();
    rival.nanosPerCall(calls);
    return (double) (THREADS.getCurrentThreadAllocatedBytes() - before) / calls;
  }

  /** Each rival's median time, and its median ratio to the first. */
  static List<Timing> race(List<Rival> rivals) {
    List<DoubleSupplier> turns = new ArrayList<>();
    for (Rival rival : rivals) {
      int calls = callsIn(TURN_NANOS, rival);
      turns.add(() -> rival.nanosPerCall(calls));
    }
    return inRounds(turns);
  }

  /** The same, for turns that each have a length of their own and return their nanoseconds. */
  static List<Timing> inRounds(List<DoubleSupplier> turns) {
    double[][] nanos = new double[turns.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < turns.size(); i++) {
        nanos[i][round] = turns.get(i).getAsDouble();
      }
    }
    return Arrays.stream(nanos)
        .map(
            own ->
                new Timing(
                    median(round -> own[round]), median(round -> own[round] / nanos[0][round])))
        .toList();
  }

  private static double median(IntToDoubleFunction byRound) {
    return IntStream.range(0, ROUNDS).mapToDouble(byRound).sorted().toArray()[ROUNDS / 2];
  }
}
