package gaitsmith.benchmarks;

import java.util.Random;
import java.util.stream.Stream;

/** Random states to cycle through, so that no call can reuse the last one's result. */
final class Inputs {
  private static final int STATES = 256;

  private final double[][] values;
  private int at;

  Inputs(int size) {
    Random random = new Random(1);
    values =
        Stream.generate(() -> random.doubles(size, -1, 1).toArray())
            .limit(3 * STATES)
            .toArray(double[][]::new);
  }

  /** Moves to the next state, and returns its q. */
  double[] nextQ() {
    at = (at + 1) & (STATES - 1);
    return values[at];
  }

  double[] v() {
    return values[STATES + at];
  }

  /** An acceleration or a force. */
  double[] third() {
    return values[2 * STATES + at];
  }
}
