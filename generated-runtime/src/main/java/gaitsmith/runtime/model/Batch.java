package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evaluates many states at once, on several cores and, if the model was generated for batches, with
 * SIMD. Any other model is evaluated a state at a time, which needs no JVM flag.
 *
 * <p>The arrays are structures of arrays: with {@code count} states, entry i of state s is at i ·
 * count + s. A count that is a large power of two makes the entries collide in the cache. One
 * thread at a time may use a batch.
 */
public final class Batch {
  private enum Quantity {
    MASS_MATRIX,
    INVERSE_DYNAMICS,
    FORWARD_DYNAMICS
  }

  /**
   * Threads get whole blocks of this many states, so that they never share a cache line's worth.
   */
  private static final int BLOCK = 32;

  private final int size;
  private final List<Worker> workers;

  /**
   * Copies the model, with its parameters as they are now, for each thread.
   *
   * @param threads 1 runs on the caller's thread and allocates nothing; more use the common pool
   */
  public Batch(RobotModel model, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("a batch needs at least one thread, not " + threads);
    }
    size = model.coordinates().size();
    workers = Stream.generate(() -> new Worker(model.copy())).limit(threads).toList();
  }

  /** {@link RobotModel#massMatrix} of each state. */
  public void massMatrix(double[] q, double[] mass) {
    run(Quantity.MASS_MATRIX, q, q, q, mass);
  }

  /** {@link RobotModel#inverseDynamics} of each state. */
  public void inverseDynamics(double[] q, double[] v, double[] a, double[] tau) {
    run(Quantity.INVERSE_DYNAMICS, q, v, a, tau);
  }

  /** {@link RobotModel#forwardDynamics} of each state. */
  public void forwardDynamics(double[] q, double[] v, double[] tau, double[] a) {
    run(Quantity.FORWARD_DYNAMICS, q, v, tau, a);
  }

  private void run(Quantity quantity, double[] q, double[] v, double[] third, double[] result) {
    int count = q.length / size;
    Vectors.requireLength("q", q, count * size);
    Vectors.requireLength("v", v, q.length);
    Vectors.requireLength("the third argument", third, q.length);
    Vectors.requireLength(
        "the result", result, quantity == Quantity.MASS_MATRIX ? size * q.length : q.length);
    if (result == q || result == v || result == third) {
      throw new IllegalArgumentException("the result must not be the same array as an input");
    }
    if (workers.size() == 1) {
      workers.get(0).run(quantity, count, 0, count, q, v, third, result);
      return;
    }
    int share = (count / (BLOCK * workers.size()) + 1) * BLOCK;
    IntStream.range(0, workers.size())
        .parallel()
        .forEach(
            i ->
                workers
                    .get(i)
                    .run(
                        quantity,
                        count,
                        i * share,
                        Math.min(count, (i + 1) * share),
                        q,
                        v,
                        third,
                        result));
  }

  private static final class Worker {
    private final RobotModel model;
    private final double[][] inputs;
    private final double[] vector;
    private final double[] matrix;

    Worker(RobotModel model) {
      this.model = model;
      int size = model.coordinates().size();
      inputs = new double[3][size];
      vector = new double[size];
      matrix = new double[size * size];
    }

    void run(
        Quantity quantity,
        int count,
        int from,
        int to,
        double[] q,
        double[] v,
        double[] third,
        double[] result) {
      int state = from;
      if (model instanceof LaneModel simd && from < to) {
        if (quantity == Quantity.FORWARD_DYNAMICS) {
          // SIMD code does not test its pivots, so one ordinary call reports a singular D.
          single(quantity, count, from, q, v, third, result);
        }
        for (int lanes = simd.lanes(); state + lanes <= to; state += lanes) {
          switch (quantity) {
            case MASS_MATRIX -> simd.massMatrixLanes(count, state, q, result);
            case INVERSE_DYNAMICS -> simd.inverseDynamicsLanes(count, state, q, v, third, result);
            case FORWARD_DYNAMICS -> simd.forwardDynamicsLanes(count, state, q, v, third, result);
          }
        }
        if (quantity == Quantity.MASS_MATRIX) {
          complete(simd, count, from, state - from, result);
        }
      }
      for (; state < to; state++) {
        single(quantity, count, state, q, v, third, result);
      }
    }

    /** Adds the zeros and the upper triangle, which SIMD code leaves out. */
    private void complete(LaneModel simd, int count, int from, int length, double[] mass) {
      int size = vector.length;
      for (int row = 0; row < size; row++) {
        for (int column = 0; column <= row; column++) {
          int lower = (row * size + column) * count + from;
          if (!simd.couples(row, column)) {
            Arrays.fill(mass, lower, lower + length, 0);
          }
          if (column < row) {
            System.arraycopy(mass, lower, mass, (column * size + row) * count + from, length);
          }
        }
      }
    }

    private void single(
        Quantity quantity,
        int count,
        int state,
        double[] q,
        double[] v,
        double[] third,
        double[] result) {
      for (int i = 0; i < vector.length; i++) {
        inputs[0][i] = q[i * count + state];
        inputs[1][i] = v[i * count + state];
        inputs[2][i] = third[i * count + state];
      }
      switch (quantity) {
        case MASS_MATRIX -> model.massMatrix(inputs[0], matrix);
        case INVERSE_DYNAMICS -> model.inverseDynamics(inputs[0], inputs[1], inputs[2], vector);
        case FORWARD_DYNAMICS -> model.forwardDynamics(inputs[0], inputs[1], inputs[2], vector);
      }
      double[] values = quantity == Quantity.MASS_MATRIX ? matrix : vector;
      for (int i = 0; i < values.length; i++) {
        result[i * count + state] = values[i];
      }
    }
  }
}
