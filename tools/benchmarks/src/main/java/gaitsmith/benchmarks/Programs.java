package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs other programs, and reads the JSON that they print. */
final class Programs {
  /** The folder tools/benchmarks. */
  static final Path HOME = Path.of(System.getProperty("benchmarks.home", "."));

  static final Path WORK = HOME.resolve("target/peers");

  private Programs() {}

  static JsonNode run(Object... command) {
    List<String> words = Arrays.stream(command).map(Object::toString).toList();
    try {
      Process process =
          new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      byte[] output = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new IllegalStateException("this failed: " + words);
      }
      return new ObjectMapper().readTree(output);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("cannot run " + words, e);
    }
  }

  /** Runs a class's main method in a new JVM with a 1 GB heap. */
  static JsonNode java(Class<?> main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath =
        HOME + "/target/ejml/*" + File.pathSeparator + System.getProperty("java.class.path");
    List<Object> command = new ArrayList<>(List.of(java, "-Xmx1g", "-cp", classPath));
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return run(command.toArray());
  }
}
