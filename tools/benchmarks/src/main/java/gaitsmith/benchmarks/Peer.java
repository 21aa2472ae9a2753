package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.internal.Vectors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/**
 * Another library, in a process of its own. It first prints a line of JSON with each function's
 * values at the {@link CheckedState}. It then answers each line "NAME CALLS" with the nanoseconds
 * of its thread's CPU time for each call.
 */
final class Peer implements AutoCloseable {
  private static final double AGREEMENT = 1e-8;

  private final String name;
  private final Process process;
  private final BufferedReader answers;
  private final Writer requests;
  private final JsonNode values;

  private Peer(String name, Stream<Object> command) {
    this.name = name;
    try {
      process =
          new ProcessBuilder(command.map(Object::toString).toList())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      answers = process.inputReader(StandardCharsets.UTF_8);
      requests = process.outputWriter(StandardCharsets.UTF_8);
      values = new ObjectMapper().readTree(answer());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run " + name, e);
    }
  }

  static Peer pinocchio(Subject subject, CheckedState state) {
    Stream<Object> feet =
        subject.feet().stream()
            .flatMap(found -> Stream.of(Names.of(found.kind()), found.left(), found.right()));
    return new Peer(
        "Pinocchio",
        Stream.concat(
            Stream.of(
                Programs.WORK.resolve("pinocchio_bench"),
                subject.urdf(),
                Names.of(subject.base()),
                state.write()),
            feet));
  }

  static Peer casadi(Subject subject, CheckedState state) {
    return new Peer(
        "CasADi",
        Stream.of(
            System.getProperty("benchmarks.python"),
            Programs.HOME.resolve("peers/casadi_bench.py"),
            subject.urdf(),
            Names.of(subject.base()),
            state.write()));
  }

  /** A script under peers/, in the environment of the same name. It checks its own results. */
  static Peer script(String name, Object... arguments) {
    return new Peer(
        name,
        Stream.concat(
            Stream.of(
                Programs.WORK.resolve(name + "/bin/python"),
                Programs.HOME.resolve("peers/" + name + "_bench.py")),
            Stream.of(arguments)));
  }

  private String answer() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException(name + " has stopped");
    }
    return line;
  }

  /** Requires the peer's values to be ours, each part to a share of its largest entry. */
  void requireSame(String function, List<double[]> ours) {
    JsonNode theirs = values.required(function);
    int at = 0;
    for (double[] part : ours) {
      double tolerance = AGREEMENT * Vectors.maxAbs(part);
      for (double value : part) {
        double other = theirs.required(at++).asDouble();
        if (!(Math.abs(value - other) <= tolerance)) {
          throw new IllegalStateException(
              name + " gives " + other + " as entry " + at + " of " + function + ", not " + value);
        }
      }
    }
  }

  Turns.Rival rival(String function) {
    return calls -> {
      try {
        requests.append(function + " " + calls + "\n").flush();
        return Double.parseDouble(answer());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Override
  public void close() {
    process.destroy();
  }
}
