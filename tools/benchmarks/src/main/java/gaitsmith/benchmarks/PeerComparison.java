package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One robot's dynamics in Gaitsmith and in each peer. */
final class PeerComparison {
  static final List<String> FUNCTIONS = List.of("massMatrix", "inverseDynamics", "forwardDynamics");

  /** In seconds. Its many small methods take HotSpot far longer to compile than ours. */
  private static final int MECANO_WARM_UP = 6;

  /** A shared machine's speed drifts, so the close rivals take turns and each one's best counts. */
  private static final int ROUNDS = 3;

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

  private static double best(List<JsonNode> rounds, String function) {
    return rounds.stream()
        .mapToDouble(round -> round.path(function).asDouble())
        .min()
        .orElseThrow();
  }

  void print() {
    MecanoBenchmark mecano = new MecanoBenchmark();
    mecano.subject = subject.toString();
    mecano.prepare();
    requireSame("Mecano", mecano.values(model.coordinates(), state));
    Map<String, Object> parameters = Map.of("subject", subject);
    int warmUp = 1 + model.coordinates().size() / 12;
    List<JsonNode> pinocchio = new ArrayList<>();
    List<JsonNode> casadi = new ArrayList<>();
    Map<String, Jmh.Cost> generated = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      pinocchio.add(pinocchio());
      casadi.add(casadi());
      for (String function : FUNCTIONS) {
        generated.merge(
            function,
            Jmh.run(GeneratedBenchmark.class, function, warmUp, parameters),
            (a, b) -> a.nanos() < b.nanos() ? a : b);
      }
    }
    for (String function : FUNCTIONS) {
      Jmh.Cost ours = Objects.requireNonNull(generated.get(function));
      double theirs = Jmh.run(MecanoBenchmark.class, function, MECANO_WARM_UP, parameters).nanos();
      print(
          function,
          ours,
          beside(best(pinocchio, function), ours),
          beside(best(casadi, function), ours),
          beside(theirs, ours));
    }
    for (String function : List.of("inverseDerivatives", "forwardDerivatives")) {
      Jmh.Cost ours = Jmh.run(GeneratedBenchmark.class, function, 3 * warmUp, parameters);
      print(function, ours, beside(best(pinocchio, function), ours), "", "");
    }
  }

  private void print(
      String function, Jmh.Cost ours, String pinocchio, String casadi, String mecano) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.0f | %.0f | %s | %s | %s |%n",
        subject.label(),
        function,
        ours.nanos(),
        ours.bytes(),
        pinocchio,
        casadi,
        mecano);
  }

  private static String beside(double nanos, Jmh.Cost ours) {
    return String.format(Locale.ROOT, "%.0f (%.1f×)", nanos, nanos / ours.nanos());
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
