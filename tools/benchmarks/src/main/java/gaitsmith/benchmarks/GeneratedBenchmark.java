package gaitsmith.benchmarks;

import gaitsmith.runtime.model.DifferentiableModel;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Gaitsmith's generated code, called through its interface. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class GeneratedBenchmark {
  @Param("")
  public String subject;

  private DifferentiableModel model;
  private Inputs inputs;
  private double[] vector;
  private double[][] matrices;

  /** Times one of the methods below, after a warm-up that grows with its code. */
  static Jmh.Cost run(Subject subject, String function) {
    int seconds = 1 + subject.describe().robot().coordinates().size() / 12;
    return Jmh.run(
        GeneratedBenchmark.class,
        function,
        function.endsWith("Derivatives") ? 4 * seconds : seconds,
        Map.of("subject", subject));
  }

  @Setup
  public void prepare() {
    model = (DifferentiableModel) Subject.parse(subject).compile(true, false);
    int size = model.coordinates().size();
    inputs = new Inputs(size);
    vector = new double[size];
    matrices =
        new double[][] {
          new double[size * size], new double[size * size], new double[size * size], {}
        };
  }

  @Benchmark
  public double[] massMatrix() {
    model.massMatrix(inputs.nextQ(), matrices[0]);
    return matrices[0];
  }

  @Benchmark
  public double[] inverseDynamics() {
    model.inverseDynamics(inputs.nextQ(), inputs.v(), inputs.third(), vector);
    return vector;
  }

  @Benchmark
  public double[] forwardDynamics() {
    model.forwardDynamics(inputs.nextQ(), inputs.v(), inputs.third(), vector);
    return vector;
  }

  @Benchmark
  public double[][] inverseDerivatives() {
    model.inverseDynamicsDerivatives(
        inputs.nextQ(), inputs.v(), inputs.third(), matrices[0], matrices[1]);
    return matrices;
  }

  @Benchmark
  public double[][] forwardDerivatives() {
    model.forwardDynamicsDerivatives(
        inputs.nextQ(),
        inputs.v(),
        inputs.third(),
        matrices[0],
        matrices[1],
        matrices[2],
        matrices[3]);
    return matrices;
  }
}
