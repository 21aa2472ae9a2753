package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Sensors.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens what users stored with each release: descriptions, a flight log and sweeps. */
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
  void aSavedLogGivesBackEachSampleAndEachAnswer(Path release) throws IOException {
    Path file = release.resolve("saved/standing.log");
    List<String> sent = Files.readAllLines(release.resolve("saved/standing.jsonl"));
    List<String> answers = Files.readAllLines(release.resolve("results/standing.jsonl"));
    Map<String, Channel> keys =
        Map.of(
            "time",
            Channel.TIME,
            "q",
            Channel.JOINT_POSITIONS,
            "v",
            Channel.JOINT_VELOCITIES,
            "spin",
            Channel.GYRO,
            "acceleration",
            Channel.ACCELEROMETER,
            "orientation",
            Channel.ORIENTATION,
            "sole_forces",
            Channel.SOLE_FORCES,
            "command",
            Channel.COMMAND);
    try (FlightLog log = FlightLog.open(file)) {
      for (int tick = 0; tick < sent.size(); tick++) {
        assertTrue(log.next());
        JsonNode sample = ControlLines.parse(sent.get(tick));
        keys.forEach(
            (key, channel) ->
                assertArrayEquals(
                    numbers(sample.path(key)).toArray(),
                    log.sensors().has(channel) ? log.sensors().get(channel) : new double[0],
                    key));
        JsonNode answer = ControlLines.parse(answers.get(tick));
        assertArrayEquals(numbers(answer.get("torque")).toArray(), log.torque());
        assertEquals(answer.get("status").asText(), Names.of(log.condition()));
      }
      assertFalse(log.next());
    }
    Cli replay = Cli.run("replay", file, "--out", folder, "--json");
    assertEquals(sent.size(), replay.json().get("ticks").asInt(), replay.err());
  }

  private static DoubleStream numbers(JsonNode node) {
    return node.isNumber()
        ? DoubleStream.of(node.doubleValue())
        : StreamSupport.stream(node.spliterator(), false).flatMapToDouble(ReleaseTest::numbers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          planar  | strider  | 1 | --steps 2 --over mu=0.05,0.6,0.7
          designs | designed | 0 | --over speed=0.7
          spatial | scout    | 1 | --steps 2 --noise v=0.02 --patch from_x=1,to_x=2,mu=0.3 --push time=0.3,duration=0.1,base_y=1 --over push=10,3000,5
          """)
  void aSavedSweepKeepsItsRowsAndGoesOn(String name, String walker, int added, String options)
      throws IOException {
    Path release = RELEASES.resolve("0.1.0");
    Path csv = Files.copy(release.resolve("sweeps/" + name + ".csv"), folder.resolve("sweep.csv"));
    List<String> before = Files.readAllLines(csv);
    List<Object> words =
        new ArrayList<>(List.of("sweep", release.resolve("saved/" + walker + ".yaml")));
    words.addAll(List.of("--out", csv, "--report", folder, "--json"));
    words.addAll(List.of(options.split(" ")));
    JsonNode json = Cli.run(words.toArray()).ok().json();
    assertEquals(added, json.get("computed").asInt());
    assertEquals(before.size() - 1 + added, json.get("rows").asInt());
    assertEquals(before, Files.readAllLines(csv).subList(0, before.size()));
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
