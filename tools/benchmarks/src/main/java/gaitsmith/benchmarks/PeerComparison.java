package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One robot's dynamics in Gaitsmith and in each peer. */
final class PeerComparison {
  static final List<String> FUNCTIONS = List.of("massMatrix", "inverseDynamics", "forwardDynamics");

  private static final List<String> DERIVATIVES =
      List.of("inverseDerivatives", "forwardDerivatives");

  /** In seconds. Its many small methods take HotSpot far longer to compile than ours. */
  private static final int MECANO_WARM_UP = 6;

  private static final double AGREEMENT = 1e-8;

  private final Subject subject;
  private final RobotModel model;
  private final Path stateFile = Programs.WORK.resolve("state.txt");

  /** q, v, a and τ. A floating base is at rest in its zero pose, where all conventions agree. */
  private final double[][] state;

  PeerComparison(Subject subject) {
    this.subject = subject;
    model = subject.compile(true, false);
    Random random = new Random(2);
    List<String> names = model.coordinates();
    state =
        Stream.generate(() -> random.doubles(names.size(), -1, 1).toArray())
            .limit(4)
            .toArray(double[][]::new);
    if (subject.base() == Base.FLOATING) {
      Arrays.fill(state[0], 0, 6, 0);
      Arrays.fill(state[1], 0, 6, 0);
    }
    TextFiles.write(
        stateFile,
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    state[0][i]
                        + " "
                        + state[1][i]
                        + " "
                        + state[2][i]
                        + " "
                        + state[3][i]
                        + " "
                        + names.get(i)
                        + "\n")
            .collect(Collectors.joining()));
  }

  /** Pinocchio's times, once its values have been checked. */
  JsonNode pinocchio() {
    return checked(
        "Pinocchio",
        Programs.run(
            Programs.WORK.resolve("pinocchio_bench"),
            subject.urdf(),
            Names.of(subject.base()),
            stateFile));
  }

  private JsonNode casadi() {
    return checked(
        "CasADi",
        Programs.run(
            System.getProperty("benchmarks.python"),
            Programs.HOME.resolve("peers/casadi_bench.py"),
            subject.urdf(),
            Names.of(subject.base()),
            stateFile));
  }

  static void heading() {
    Table.heading(
        "Robot", "Function", "Gaitsmith, ns", "Bytes", "Pinocchio", "CasADi's C", "Mecano");
  }

  void print() {
    MecanoBenchmark checked = new MecanoBenchmark();
    checked.subject = subject.toString();
    checked.prepare();
    requireSame("Mecano", checked.values(model.coordinates(), state));
    List<String> all = Stream.concat(FUNCTIONS.stream(), DERIVATIVES.stream()).toList();
    Map<String, Jmh.Cost> generated = new LinkedHashMap<>();
    Map<String, Double> pinocchio = new HashMap<>();
    Map<String, Double> casadi = new HashMap<>();
    Map<String, Double> mecano = new HashMap<>();
    for (int turn = 0; turn < Jmh.TURNS; turn++) {
      keepBest(pinocchio, pinocchio(), all);
      all.forEach(
          name -> generated.merge(name, GeneratedBenchmark.run(subject, name), Jmh.Cost::orFaster));
      keepBest(casadi, casadi(), FUNCTIONS);
      FUNCTIONS.forEach(name -> mecano.merge(name, mecano(name), Math::min));
    }
    generated.forEach(
        (name, ours) ->
            Table.row(
                subject.label(),
                name,
                Table.number(ours.nanos(), 0),
                Table.number(ours.bytes(), 0),
                beside(pinocchio.get(name), ours),
                beside(casadi.get(name), ours),
                beside(mecano.get(name), ours)));
  }

  private double mecano(String function) {
    return Jmh.run(MecanoBenchmark.class, function, MECANO_WARM_UP, Map.of("subject", subject))
        .nanos();
  }

  private static void keepBest(Map<String, Double> best, JsonNode turn, List<String> functions) {
    functions.forEach(name -> best.merge(name, turn.required(name).asDouble(), Math::min));
  }

  private static String beside(@Nullable Double nanos, Jmh.Cost ours) {
    return nanos == null ? "" : Table.withRatio(nanos, nanos / ours.nanos());
  }

  private JsonNode checked(String peer, JsonNode result) {
    requireSame(
        peer, result.path("values").valueStream().mapToDouble(JsonNode::asDouble).toArray());
    return result;
  }

  private void requireSame(String peer, double[] values) {
    int size = model.coordinates().size();
    double[][] ours = {new double[size * size], new double[size], new double[size]};
    model.massMatrix(state[0], ours[0]);
    model.inverseDynamics(state[0], state[1], state[2], ours[1]);
    model.forwardDynamics(state[0], state[1], state[3], ours[2]);
    int at = 0;
    for (int k = 0; k < ours.length; k++) {
      double scale = Vectors.maxAbs(ours[k]);
      for (double value : ours[k]) {
        if (!(Math.abs(value - values[at++]) <= AGREEMENT * scale)) {
          throw new IllegalStateException(
              peer
                  + " gives another "
                  + FUNCTIONS.get(k)
                  + " for "
                  + subject
                  + ": "
                  + values[at - 1]
                  + ", not "
                  + value);
        }
      }
    }
  }
}
