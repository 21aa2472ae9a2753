package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code walk} on a robot that walks in 3D. */
class SpatialWalkCommandTest {
  @TempDir Path folder;

  private Cli walk(String words) {
    return Cli.run(
        Stream.concat(Stream.of(("walk " + words).split(" ")), Stream.of("--out", folder))
            .toArray());
  }

  @Test
  void takesTheStepsThatAreAskedForAndWritesWhatItDid() throws IOException {
    JsonNode json =
        walk("scout --speed 0.4 --steps 11 --patch from_y=0,mu=0.3 --payload 1.5 --export csv --json")
            .ok()
            .json();
    assertEquals(11, json.get("completedSteps").asInt());
    assertEquals("completed", json.get("outcome").asText());
    assertTrue(json.get("admissible").asBoolean());
    assertEquals(0.4, json.get("meanSpeed").asDouble(), 0.06);
    JsonNode last = json.get("steps").get(10);
    assertEquals(0.4, last.get("length").asDouble() / last.get("time").asDouble(), 0.08);

    String page = Files.readString(folder.resolve("walk-scout.html"));
    for (String part :
        List.of("μ 0.3, y from 0 m", "1.5 kg", "id=\"footprints\"", "id=\"friction\"")) {
      assertTrue(page.contains(part), part);
    }
    assertEquals(12, Files.readAllLines(folder.resolve("walk-scout/steps.csv")).size());
    List<String> rows = Files.readAllLines(folder.resolve("walk-scout/trajectory.csv"));
    List<String> columns = List.of(rows.get(0).split(","));
    List<String> first = List.of(rows.get(1).split(","));
    assertEquals(0.3, Double.parseDouble(first.get(columns.indexOf("left_friction"))), 1e-9);
    assertEquals(0.8, Double.parseDouble(first.get(columns.indexOf("right_friction"))), 1e-9);
  }

  @Test
  void aFallExitsWithOneAndStillHasItsReport() throws IOException {
    Cli run = walk("scout --push time=0.1,duration=0.3,base_y=900 --export gif");
    assertEquals(1, run.exit(), run.err());
    assertTrue(run.out().contains("it fell"), run.out());
    assertTrue(Files.readString(folder.resolve("walk-scout.html")).contains("900 N on base_y"));
    assertTrue(Files.size(folder.resolve("walk-scout/walk.gif")) > 1000);
  }

  @Test
  void theSeedAndTheWalkingKeysReachTheRun() {
    String noisy = "scout --steps 2 --noise gyro=0.01 --delay 1 --export none --json --seed ";
    JsonNode steps = walk(noisy + "1").ok().json().get("steps");
    assertNotEquals(steps, walk(noisy + "2").ok().json().get("steps"));
    JsonNode slower = walk(noisy + "1 --walking step_time=0.45").ok().json().get("steps");
    assertTrue(slower.get(1).get("time").asDouble() > steps.get(1).get("time").asDouble() + 0.05);
  }

  @Test
  void onBoardItWalksOnAnEstimateWhereverItsImuIs() throws IOException {
    Path moved = folder.resolve("moved.yaml");
    RobotDescription.read(BundledModels.path("scout"))
        .with(
            Edit.set(
                "links.imu",
                Map.of(
                    "parent",
                    "left_arm",
                    "at",
                    List.of(0.1, 0, -0.2),
                    "rpy",
                    List.of(0.5, -0.3, 1))),
            Edit.set("walking.imu", "imu"))
        .write(moved);
    for (String model : List.of("scout", moved.toString())) {
      // Noise on the base's position and velocity would fell it, if they were read.
      String options =
          " --onboard --steps 6 --noise position=1,velocity=1,gyro=0.01,accelerometer=0.1";
      JsonNode json = walk(model + options + " --export none --json").ok().json();
      double error = json.get("velocityError").asDouble();
      assertTrue(error > 0 && error < 0.03, model + ": " + error);
      assertTrue(json.at("/conditions/ok").asInt() > 500, json.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compass --speed 1                 | --speed    | is planar
          compass --onboard                 | --onboard  | is planar
          compass --no-stop                 | --stop     | is planar
          compass --noise gyro=1            | --noise    | gyro
          scout --control rate=1000         | --control  | planar walkers
          scout --floor no-slip             | --floor    | stick and slide
          scout --patch from_x=1            | --patch    | needs 'mu'
          scout --patch mu=0.1,from_x=1,to_x=0 | --patch | less than
          scout --patch mu=-1               | --patch    | friction
          scout --steps 3 --duration 2      | --duration | --steps
          scout --duration 0                | --duration | above 0
          scout --speed 0,5                 | --speed    | with a point
          scout --rate 0                    | --rate     | control rate
          scout --payload -1                | --payload  | from 0
          scout --noise bias=-1             | --noise    | negative
          """)
  void refusesAnOptionByItsName(String words, String option, String cause) {
    walk(words).refused(option, cause);
    assertFalse(Files.exists(folder.resolve("walk-scout.html")));
  }
}
