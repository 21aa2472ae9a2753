package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gaitsmith.runtime.sim.WalkListener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's code to each release under {@code releases}: its API, a class that it generated, a
 * program written against it, and the descriptions that it saved, with the results that it gave.
 */
class ReleaseTest {
  private static final Path RELEASES = Cli.ROOT.resolve("tools/cli/src/test/resources/releases");
  private static final double TOLERANCE = 1e-6;

  /** Eigenvalues come from differences of walks. */
  private static final double EIGENVALUE_TOLERANCE = 1e-4;

  /**
   * Of the other keys only the type is held: they depend on where a run is sampled, or are prose.
   */
  private static final Set<String> HELD =
      Set.of(
          "name",
          "base",
          "mass",
          "coordinates",
          "actuators",
          "outputs",
          "warnings",
          "completedSteps",
          "outcome",
          "admissible",
          "time",
          "length",
          "slip",
          "slipLevel",
          "preImpactSpeed",
          "meanSpeed",
          "found",
          "stable",
          "stepTime",
          "stepLength",
          "speed",
          "mu",
          "q",
          "v",
          "holds",
          "theorem1",
          "theorem2",
          "restrictedEigenvalues",
          "eigenvalues");

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    return list(RELEASES);
  }

  static List<Path> results() throws IOException {
    List<Path> results = new ArrayList<>();
    for (Path release : releases()) {
      list(release.resolve("results")).stream()
          .filter(file -> file.toString().endsWith(".json"))
          .forEach(results::add);
    }
    return results;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theApiIsKept(Path release) throws Exception {
    List<String> released = Files.readAllLines(release.resolve("api.txt"));
    List<Class<?>> types = new ArrayList<>();
    for (String line : released) {
      if (line.endsWith(": class") || line.endsWith(": interface")) {
        types.add(Class.forName(line.substring(0, line.indexOf(':'))));
      }
    }
    Set<String> current = ApiSignature.ofTypes(types);
    current.addAll(ApiSignature.ofTools());
    assertEquals(List.of(), breaks(released, current));
  }

  /**
   * The facts that no longer hold, and the new duties of types that a program may have extended.
   */
  private static List<String> breaks(Collection<String> released, Collection<String> current) {
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      if (!line.contains(ApiSignature.DUTY) && !current.contains(line)) {
        breaks.add("lost " + line);
      }
    }
    for (String line : current) {
      String extendable = line.substring(0, line.indexOf(':')) + ApiSignature.EXTENDABLE;
      if (line.contains(ApiSignature.DUTY)
          && !released.contains(line)
          && released.contains(extendable)) {
        breaks.add("added " + line);
      }
    }
    return breaks;
  }

  @Test
  void aLostMethodAndANewAbstractOneAreBreaksButANewDefaultIsNot() throws Exception {
    Set<String> current = ApiSignature.ofTypes(List.of(WalkListener.class));
    List<String> withoutDefault =
        current.stream().filter(line -> !line.contains(" step(")).toList();
    assertEquals(List.of(), breaks(withoutDefault, current));
    assertEquals(2, breaks(current, withoutDefault).size());
    List<String> withoutAbstract =
        current.stream().filter(line -> !line.contains(" sample(")).toList();
    assertEquals(
        List.of(
            "added gaitsmith.runtime.sim.WalkListener: must implement sample(gaitsmith.runtime.sim.Sample)"),
        breaks(withoutAbstract, current));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsProgramAndGeneratedClassGiveTheSameResults(Path release) throws Exception {
    List<String> expected = Files.readAllLines(release.resolve("results/app.txt"));
    List<?> found = runApp(release);
    assertEquals(expected.size(), found.size());
    for (int i = 0; i < expected.size(); i++) {
      String[] before = expected.get(i).split(": ");
      String[] now = found.get(i).toString().split(": ");
      assertEquals(before[0], now[0]);
      assertArrayEquals(numbers(before[1]), numbers(now[1]), TOLERANCE, before[0]);
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private List<?> runApp(Path release) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    list(release.resolve("app")).forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertEquals(0, exit, errors.toString(StandardCharsets.UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return (List<?>)
          loader
              .loadClass("app.App")
              .getMethod("run", Path.class)
              .invoke(null, release.resolve("saved"));
    }
  }

  @ParameterizedTest
  @MethodSource("results")
  void aSavedDescriptionGivesTheSameResult(Path result) throws IOException {
    String[] name = result.getFileName().toString().split("\\.");
    Path description = result.getParent().resolveSibling("saved").resolve(name[1] + ".yaml");
    List<Object> words = new ArrayList<>(List.of(name[0], description, "--json"));
    JsonNode expected = new ObjectMapper().readTree(result.toFile());
    if (expected.has("report")) {
      words.addAll(List.of("--out", folder, "--export", "none"));
    }
    if (expected.has("completedSteps")) {
      words.addAll(List.of("--steps", expected.get("completedSteps")));
    }
    assertAgrees(expected, Cli.run(words.toArray()).ok().json(), "", "");
  }

  /** Every key is still there with its type, and each held one with its value. */
  private static void assertAgrees(JsonNode expected, JsonNode found, String path, String key) {
    assertEquals(expected.getNodeType(), found.getNodeType(), path);
    if (expected.isObject()) {
      for (Map.Entry<String, JsonNode> field : expected.properties()) {
        String inner = field.getKey();
        assertAgrees(field.getValue(), found.path(inner), path + "/" + inner, inner);
      }
    } else if (expected.isArray()) {
      assertEquals(expected.size(), found.size(), path);
      for (int i = 0; i < expected.size(); i++) {
        assertAgrees(expected.get(i), found.get(i), path + "/" + i, key);
      }
    } else if (HELD.contains(key) && expected.isNumber()) {
      double tolerance = key.endsWith("igenvalues") ? EIGENVALUE_TOLERANCE : TOLERANCE;
      assertEquals(expected.doubleValue(), found.doubleValue(), tolerance, path);
    } else if (HELD.contains(key)) {
      assertEquals(expected, found, path);
    }
  }
}
