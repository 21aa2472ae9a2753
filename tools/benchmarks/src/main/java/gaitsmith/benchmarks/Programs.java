package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs each measurement in a JVM of its own. */
final class Programs {
  /** The folder tools/benchmarks. */
  static final Path HOME = Path.of(System.getProperty("benchmarks.home", "."));

  static final Path WORK = HOME.resolve("target/peers");

  private Programs() {}

  /** Runs a class's main method in a new JVM, and reads the JSON that it prints. */
  static JsonNode json(Class<?> main, Object... arguments) {
    try {
      return new ObjectMapper().readTree(java(List.of(), main, arguments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a class's main method prints in a new JVM, with a 1 GB heap and these flags. */
  static String java(List<String> flags, Class<?> main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command = new ArrayList<>(List.of(java.toString(), "-Xmx1g"));
    for (String property : List.of("java.class.path", "benchmarks.home", "benchmarks.python")) {
      command.add("-D" + property + "=" + System.getProperty(property));
    }
    command.addAll(flags);
    command.add(main.getName());
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      byte[] output = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(main.getSimpleName() + " failed on " + List.of(arguments));
      }
      return new String(output, StandardCharsets.UTF_8);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("cannot run " + main.getName(), e);
    }
  }
}
