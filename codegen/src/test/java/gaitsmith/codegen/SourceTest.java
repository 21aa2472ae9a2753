package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated text. */
class SourceTest {
  private static final Path GOLDEN = Path.of("src/test/resources/DoublePendulum.java.golden");

  @TempDir Path folder;

  /** After a change that is meant, run the tests once with -Dgolden.refresh. */
  @Test
  void theSourceIsTheGoldenFile() throws IOException {
    String code = new Generator().generate(Robots.write(folder, "p.yaml", Robots.PENDULUM)).code();
    if (System.getProperty("golden.refresh") != null) {
      TextFiles.write(GOLDEN, code);
    }
    assertEquals(Files.readString(GOLDEN), code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void everyLocaleGivesTheSameBytes(String tag) {
    Path walker = Robots.BUNDLED.resolve("five-link-slip.yaml");
    String usual = new Generator().generate(walker).code();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertEquals(usual, new Generator().generate(walker).code());
    } finally {
      Locale.setDefault(before);
    }
  }

  private static List<Integer> operations(String code, String... methods) {
    return Arrays.stream(methods)
        .map(
            method -> {
              Matcher count =
                  Pattern.compile("(\\d+) operations[^{]*void " + method + "\\(").matcher(code);
              assertTrue(count.find(), method);
              return Integer.valueOf(count.group(1));
            })
        .toList();
  }

  /** A change here is a change of speed: measure it with the benchmarks. */
  @Test
  void operationCountsArePinned() {
    String[] methods = {"massMatrix", "inverseDynamics", "forwardDynamics", "stance"};
    List<List<Integer>> counts =
        List.of(
            operations(
                new Generator().generate(Robots.BUNDLED.resolve("five-link-slip.yaml")).code(),
                methods),
            operations(
                new Generator().generate(Robots.BUNDLED.resolve("seven-link-slip.yaml")).code(),
                methods),
            operations(
                new Generator()
                    .generate(Robots.write(folder, "c.yaml", Robots.chain(12, "floating")))
                    .code(),
                Arrays.copyOf(methods, 3)));
    assertEquals(
        List.of(
            List.of(38, 141, 252, 683), List.of(106, 273, 434, 1318), List.of(2226, 1613, 4097)),
        counts);
  }

  @Test
  void simdMethodsStayWellUnderTheSizeThatHotSpotGivesUpOn() {
    String code =
        new Generator()
            .withBatch(true)
            .generate(Robots.write(folder, "c.yaml", Robots.chain(20, "floating")))
            .code();
    // An operation matches once, and a load or a store three times.
    Pattern work =
        Pattern.compile(
            "\\.(add|sub|mul|div|neg|broadcast)\\(|\\.into|\\.from|Array|(?<=Array)\\(");
    long most =
        Pattern.compile("private void \\w+LanesPart")
            .splitAsStream(code)
            .skip(1)
            .map(rest -> rest.substring(0, rest.indexOf("\n  }")))
            .mapToLong(body -> work.matcher(body).results().count())
            .max()
            .orElseThrow();
    assertTrue(most > 150 && most < 285, "the largest weighs " + most);
  }

  @Test
  void theSourceNeedsOnlyTheJdkAndTheRuntime() {
    String code =
        new Generator()
            .withDerivatives(true)
            .generate(Robots.BUNDLED.resolve("three-link.yaml"))
            .code();
    assertEquals(
        List.of(),
        code.lines()
            .filter(
                line ->
                    line.startsWith("import")
                        && !line.matches("import (java|gaitsmith\\.runtime)\\.(?!internal).*"))
            .toList());
    assertTrue(code.chars().allMatch(c -> c < 127));
  }
}
