package gaitsmith.benchmarks;

import gaitsmith.runtime.model.Batch;
import gaitsmith.runtime.model.RobotModel;
import java.util.Random;
import java.util.stream.Stream;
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

  @Param("")
  public String subject;

  @Param("1")
  public int threads;

  private Batch batch;
  private double[][] inputs;
  private double[] vectors;
  private double[] matrices;

  @Setup
  public void prepare() {
    RobotModel model = Subject.parse(subject).compile(false, true);
    int size = model.coordinates().size();
    batch = new Batch(model, threads);
    Random random = new Random(1);
    vectors = new double[size * STATES];
    inputs =
        Stream.generate(() -> random.doubles(vectors.length, -1, 1).toArray())
            .limit(3)
            .toArray(double[][]::new);
    matrices = new double[size * size * STATES];
  }

  @Benchmark
  public double[] massMatrix() {
    batch.massMatrix(inputs[0], matrices);
    return matrices;
  }

  @Benchmark
  public double[] inverseDynamics() {
    batch.inverseDynamics(inputs[0], inputs[1], inputs[2], vectors);
    return vectors;
  }

  @Benchmark
  public double[] forwardDynamics() {
    batch.forwardDynamics(inputs[0], inputs[1], inputs[2], vectors);
    return vectors;
  }
}
