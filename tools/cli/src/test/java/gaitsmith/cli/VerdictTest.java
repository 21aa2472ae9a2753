package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bad run is called bad, in the terminal, JSON, sweeps and pages alike. */
class VerdictTest {
  @TempDir Path folder;

  private Cli run(String words, Object... more) {
    return Cli.run(Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
  }

  private Cli walk(String words) {
    return run("walk " + words + " --export none --out", folder);
  }

  private Path edited(String model, Edit... edits) {
    Path file = folder.resolve("edited.yaml");
    RobotDescription.read(BundledModels.path(model)).with(edits).write(file);
    return file;
  }

  private Map<String, String> sweepRow(String words) throws IOException {
    Path file = folder.resolve("sweep.csv");
    run("sweep " + words + " --report", folder, "--out", file).ok();
    try (CSVParser rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(file)))) {
      return rows.getRecords().get(0).toMap();
    }
  }

  @Test
  void aRobotThatMissesItsCommandIsOffCommand() throws IOException {
    String hurried = "scout --speed 4 --duration 3.2 --no-stop";
    Cli walk = walk(hurried + " --json");
    assertEquals(1, walk.exit());
    assertEquals("off-command", walk.json().get("outcome").asText());
    assertFalse(walk.json().get("admissible").asBoolean());
    assertTrue(walk.json().get("meanSpeed").asDouble() < 2);
    assertTrue(
        Files.readString(folder.resolve("walk-scout.html"))
            .matches("(?s).*<h1 class=\"bad\">[^<]*did not do what was asked.*"));
    Map<String, String> row = sweepRow(hurried + " --over mu=0.8");
    assertEquals("off-command", row.get("outcome"));
    assertTrue(row.get("cause").contains("asked for 4.00 m/s"), row.get("cause"));
  }

  @Test
  void aRunThatEndsInMidFallSaysSoButOneThatWouldRecoverDoesNot() {
    String pushed = "scout --duration 1.5 --no-stop --push time=2.3,duration=0.1,base_y=";
    Cli hard = walk(pushed + "700");
    assertEquals(1, hard.exit());
    assertTrue(hard.out().contains("had lost its balance"), hard.out());
    walk(pushed + "140").ok();
  }

  @Test
  void aPushAfterTheEndIsRefused() {
    String late = " --push time=20,duration=0.1,base_x=5";
    for (String walk : List.of("scout", "scout --steps 1", "five-link-slip --steps 2")) {
      walk(walk + late).refused("--push", "20.0 s", "never happen");
    }
    Path file = folder.resolve("never.csv");
    run("sweep scout --over push_time=1,30" + late + " --out", file)
        .refused("30.0 s", "never happen");
    assertFalse(Files.exists(file));
  }

  @Test
  void aFallNamesTheMotorThatSaturatedFirstAndItsPeaksStopBeforeIt() throws IOException {
    Files.copy(BundledModels.path("scout"), folder.resolve("weak.yaml"));
    Files.writeString(
        folder.resolve("scout.urdf"),
        Files.readString(Cli.ROOT.resolve("models/src/main/gaitsmith/scout.urdf"))
            .replace("effort=\"130\"", "effort=\"22\""));
    JsonNode json = walk(folder.resolve("weak.yaml") + " --json").json();
    assertEquals("fell", json.get("outcome").asText());
    assertTrue(
        json.get("cause").asText().contains("_knee reaches its torque limit of 22"),
        json.get("cause").asText());
    assertTrue(json.get("peakTorqueTime").asDouble() < json.get("time").asDouble() - 0.3);
  }

  @Test
  void aFaultOnBoardIsNotAdmissible() {
    JsonNode json =
        walk("scout --onboard --speed 0 --duration 0.02 --noise accelerometer=3000 --json").json();
    assertEquals("completed", json.get("outcome").asText());
    assertFalse(json.get("admissible").asBoolean());
    assertTrue(json.get("cause").asText().contains("out-of-range"), json.get("cause").asText());
  }

  @Test
  void aStartThatGivesTheBaseNoSpeedHasItsFootAtRest() {
    JsonNode gripping = walk("three-link --steps 3 --json").ok().json();
    JsonNode coulomb = walk("three-link --steps 3 --floor coulomb,mu=0.6667 --json").ok().json();
    assertTrue(coulomb.get("admissible").asBoolean());
    assertEquals(gripping.get("time").asDouble(), coulomb.get("time").asDouble(), 1e-6);
  }

  @Test
  void aWalkingKeyAsAnAxisIsAnEditOfTheFile() throws IOException {
    String common = " --duration 1 --no-stop";
    Map<String, String> row =
        sweepRow("scout --over step_time=0.42 --over walking.height=0.62" + common);
    Path file =
        edited("scout", Edit.set("walking.step_time", 0.42), Edit.set("walking.height", 0.62));
    JsonNode walk = walk(file + common + " --json").ok().json();
    assertEquals(walk.get("time").asDouble(), Double.parseDouble(row.get("time")));
    assertEquals(walk.get("meanSpeed").asDouble(), Double.parseDouble(row.get("mean_speed")));
    assertEquals(walk.get("peakTorque").asDouble(), Double.parseDouble(row.get("peak_torque")));
  }

  @Test
  void aParameterAsAnAxisIsAnEditOfTheFile() throws IOException {
    Path file =
        edited(
            "scout",
            Edit.set("parameters", Map.of("crouch", 0.69)),
            Edit.set("walking.height", "crouch"));
    Map<String, String> row = sweepRow(file + " --steps 2 --over crouch=0.6");
    JsonNode walk =
        walk(edited("scout", Edit.set("walking.height", 0.6)) + " --steps 2 --json").ok().json();
    assertEquals(walk.get("peakTorque").asDouble(), Double.parseDouble(row.get("peak_torque")));
  }

  @Test
  void aHardwareFigureAsAnAxisIsWhatWalkGivesAndWhatIsLearntIsPlotted() throws IOException {
    String common = "scout --duration 1 --no-stop";
    Map<String, String> row =
        sweepRow(common + " --over delay=0.006 --over dry_friction=0.01 --over seed=3");
    JsonNode walk =
        walk(common + " --hardware delay=0.006,dry_friction=0.01 --seed 3 --json").json();
    assertEquals(walk.get("peakTorque").asDouble(), Double.parseDouble(row.get("peak_torque")));
    String page = Files.readString(folder.resolve("walk-scout.html"));
    assertTrue(
        page.contains("ideal, delay 0.006, dry_friction 0.01; seed 3")
            && page.contains("Learnt: mass"));
  }

  @Test
  void aDesignsGoalIsAnAxisToo() throws IOException {
    Map<String, String> row = sweepRow("rabbit --speed 0.7 --over walking.step_length=0.4");
    assertEquals(0.4, Double.parseDouble(row.get("step_length")), 0.01);
  }
}
