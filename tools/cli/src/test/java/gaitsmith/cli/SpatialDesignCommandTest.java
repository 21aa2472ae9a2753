package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpatialDesignCommandTest {
  @TempDir static Path shared;

  /** Each takes seconds, so the browser's tests share them. */
  private static JsonNode designed;

  private static JsonNode judged;

  @TempDir Path folder;

  @BeforeAll
  static void designAndJudge() {
    Path file = shared.resolve("mine.yaml");
    designed =
        Cli.run(
                "design",
                "scout",
                "--speed",
                0.4,
                "--walking",
                "step_time=0.4",
                "--out",
                file,
                "--report",
                shared,
                "--json")
            .ok()
            .json();
    judged =
        Cli.run("stability", "scout", "--speed", 0.5, "--duration", 2, "--json", "--out", shared)
            .ok()
            .json();
  }

  @Nested
  class InTheBrowser extends BrowserTestBase {
    @Test
    void aDesignListsItsGaitsAndPlaysItsWalk() {
      open(PHONE, Path.of(designed.get("report").asText()));
      assertTrue(text(".panel").contains("0.4 m/s"), text(".panel"));
      JsonNode start = browser.evaluate(PICTURE);
      browser.click("#left-torques .chart");
      assertTrue(number(CLOCK) > 0.5);
      assertNotEquals(start, browser.evaluate(PICTURE));
    }

    @Test
    void anEigenvalueReadsAsTheJsonHasIt() {
      open(LAPTOP, Path.of(judged.get("report").asText()));
      String real = Text.number(judged.at("/eigenvalues/0/0").asDouble(), 4);
      assertTrue(tip("eigenvalues", 0, 0).contains("Real part: " + real));
    }

    @Test
    void aMotorsFiguresAreThoseOfTheJson() {
      JsonNode knee = open(PHONE, "walk", "scout", "--steps", 3).at("/motors/3");
      String row = text("#motors tr:nth-child(5) td");
      assertTrue(row.startsWith(knee.get("name").asText()), row);
      for (String key : List.of("peakTorque", "rmsTorque", "peakSpeed", "peakPower")) {
        assertTrue(row.contains(Text.number(knee.get(key).asDouble(), 4)), key + " in " + row);
      }
    }
  }

  private Cli design(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("design", "--report", folder, "--json"), Stream.of(options))
            .toArray());
  }

  /** The bundled gaits, with the first match of a pattern replaced. */
  private Path edited(String pattern, String replacement) throws IOException {
    Path models = Cli.ROOT.resolve("models/src/main/gaitsmith");
    Files.copy(models.resolve("scout.urdf"), folder.resolve("scout.urdf"));
    String text = Files.readString(models.resolve("scout-designed.yaml"));
    return Files.writeString(
        folder.resolve("edited.yaml"), text.replaceFirst(pattern, replacement));
  }

  @Test
  void aDesignIsSavedWithItsGoalsAndWalksAsItWasDesigned() throws IOException {
    Path file = shared.resolve("mine.yaml");
    JsonNode gait = designed.at("/gaits/0");
    assertTrue(gait.get("stable").asBoolean());
    assertEquals(0.4, gait.get("speed").asDouble());
    assertTrue(Files.readString(file).contains("goals: {step_time: 0.4, cost: torque}"));
    assertTrue(Files.readString(shared.resolve("design-scout.html")).contains("Designed gaits"));

    JsonNode walked =
        Cli.run("walk", file, "--speed", 0.4, "--duration", 10, "--json", "--out", folder)
            .ok()
            .json();
    assertEquals(1, walked.get("effort").asDouble() / gait.get("effort").asDouble(), 0.1);
    assertEquals(gait.get("work").asDouble(), walked.get("work").asDouble(), 0.03);
  }

  /** Scout with more keys, and without the lines that have some text. */
  private Path scout(String without, String keys) throws IOException {
    Path models = Cli.ROOT.resolve("models/src/main/gaitsmith");
    Files.copy(models.resolve("scout.urdf"), folder.resolve("scout.urdf"));
    String text = Files.readString(models.resolve("scout.yaml"));
    return Files.writeString(
        folder.resolve("changed.yaml"), text.replaceAll(".*" + without + ".*\n", "") + keys);
  }

  @Test
  void flatFeetWithoutAnkleRollGetAGaitWhoseEffortIsAtTheJoints() throws IOException {
    Path file =
        scout(
            "_ankle_roll",
            "lock: {left_ankle_roll: 0, right_ankle_roll: 0}\nmotors: {default: {gear: 9}}\n");
    JsonNode gait = design(file, "--speed", 0.5, "--out", file).ok().json().at("/gaits/0");
    JsonNode walked = walk(file, "--speed", 0.5, "--duration", 6, "--json").json();
    assertEquals(1, walked.get("effort").asDouble() / gait.get("effort").asDouble(), 0.1);
  }

  private Cli walk(Object... options) {
    return Cli.run(Stream.concat(Stream.of("walk", "--out", folder), Stream.of(options)).toArray())
        .ok();
  }

  private static void assertSays(String words, Cli run) {
    assertTrue(run.out().replaceAll(" +", " ").contains(words), run.out());
  }

  @Test
  void aWalkSaysWhichPlanItUsed() {
    Path file = shared.resolve("mine.yaml");
    assertSays("Plan designed", walk(file, "--speed", 0.4, "--duration", 4));
    assertSays(
        "Plan reactive: the gaits are for 0.4 m/s", walk(file, "--speed", 0.1, "--duration", 3));
    assertSays(
        "Plan reactive: the gaits go straight ahead",
        walk(file, "--speed", 0.4, "--turn", 0.7, "--duration", 3));
    assertFalse(walk("scout", "--steps", 2).out().contains("Plan"));
  }

  @Test
  void aVerdictOfTheReactivePlanSaysSoIfThereAreGaits() {
    Path file = shared.resolve("mine.yaml");
    Cli run = Cli.run("stability", file, "--speed", 0.6, "--duration", 2, "--out", folder).ok();
    assertSays("of 1. That is of the reactive plan", run);
  }

  @Test
  void stabilityJudgesTheReactivePlanToo() throws IOException {
    assertTrue(judged.get("stable").asBoolean());
    assertEquals(0, judged.get("designedShare").asDouble());
    assertEquals(
        0.5, judged.get("stepLength").asDouble() / judged.get("stepTime").asDouble(), 0.01);
    assertEquals(2, judged.get("eigenvalues").get(0).size());
    assertTrue(Files.readString(Path.of(judged.get("report").asText())).contains("the limit of 1"));
  }

  @Test
  void aDesignThatFailsNamesItsGoalAndWritesNothing() {
    Path file = folder.resolve("none.yaml");
    Cli run =
        design(
            "scout",
            "--speed",
            0.5,
            "--walking",
            "step_length=0.3,longest_step=0.2",
            "--out",
            file);
    assertEquals(1, run.exit());
    assertEquals("longest_step, at 0.5 m/s", run.json().get("unmet").get(0).asText());
    assertFalse(Files.exists(file));
  }

  @Test
  void refusesWhatHasNoMeaning() {
    Path file = folder.resolve("none.yaml");
    design("scout", "--speed", 1, "--slides", "--out", file).refused("--slides", "planar");
    design("scout", "--speed", 1, "--slope", "3deg", "--out", file).refused("level floor");
    design("rabbit", "--speed", "0.5,1", "--out", file).refused("--speed", "one speed");
    Cli.run("stability", "scout", "--turn", 0.3, "--out", folder).refused("straight");
    Cli.run("stability", "scout", "--speed", 0, "--out", folder).refused("zero");
    Cli.run("stability", "rabbit", "--speed", 1, "--out", folder).refused("--speed", "planar");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' +toe_z: .*\\n'           | ''                    | no curve 'toe_z'
          'on_left.left_\\w+'       | 'on_left.tail'        | on_left.tail
          'speed: 1.0'               | 'speed: 0.5'          | the same speed
          ' format: 1'               | ' format: 2'         | format '2' is unknown
          'phase: .0.0, [0-9.]+'     | 'phase: [0.0, 0.2'    | where single support starts
          """)
  void refusesAGaitThatWasDamaged(String pattern, String replacement, String cause)
      throws IOException {
    Cli.run("check", edited(pattern, replacement)).refused("edited.yaml:", cause);
  }

  @Test
  void aGaitForAnotherRobotIsSetAside() throws IOException {
    Path file = edited("height: 0.707", "height: 0.69");
    assertTrue(Cli.run("check", file).ok().err().contains("designed for another 'height'"));
    assertEquals(List.of(), RobotDescription.read(file).spatialSetup().gaits());
  }
}
