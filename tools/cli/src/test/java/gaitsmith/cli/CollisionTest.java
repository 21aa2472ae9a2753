package gaitsmith.cli;

import static gaitsmith.modeler.text.Numbers.format;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.runtime.spatial.Capsule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scout, with the capsules that {@code new} fits to it. */
class CollisionTest {
  private static final Path URDF = Cli.ROOT.resolve("models/src/main/gaitsmith/scout.urdf");

  /** More than the shoulder's motor can resist, and towards the trunk. */
  private static final String SHOVE =
      "--speed 0 --duration 0.5 --no-stop --push time=0.1,duration=0.1,left_shoulder_roll=-30";

  private static Path file;

  @TempDir Path folder;

  @BeforeAll
  static void describe(@TempDir Path shared) {
    Cli.run("new", shared.resolve("mine"), "--urdf", URDF, "--base", "floating").ok();
    file = shared.resolve("mine.yaml");
  }

  private Cli walk(Object model, String options) {
    return Cli.run(
            Stream.concat(Stream.of("walk", model, "--out", folder), Stream.of(options.split(" ")))
                .toArray())
        .ok();
  }

  @Test
  void aPlainWalkHasNone() {
    JsonNode json = walk(file, "--speed 0.5 --turn 0.3 --steps 8 --export none --json").json();
    assertEquals("[]", json.get("collisions").toString());
    assertTrue(json.get("admissible").asBoolean());
  }

  @Test
  void aRobotWithoutCapsulesIsNotSaidToHaveNone() {
    assertTrue(walk("scout", "--steps 1 --export none").out().contains("has no capsules"));
  }

  @Test
  void anArmThatIsPushedIntoTheTrunkIsToldEverywhere() throws IOException {
    JsonNode json = walk(file, SHOVE + " --export csv --json").json();
    assertFalse(json.get("admissible").asBoolean());
    JsonNode found =
        json.get("collisions")
            .valueStream()
            .filter(each -> each.get("link").asText().equals("trunk"))
            .findFirst()
            .orElseThrow();
    assertEquals("left_forearm", found.get("otherLink").asText());
    String words =
        format(
            "left_forearm collides with trunk, and their capsules overlap by up to %.1f cm",
            100 * found.get("depth").asDouble());
    assertTrue(json.get("incidents").toString().contains(words), json.get("incidents").toString());
    assertTrue(Files.readString(Path.of(json.get("report").asText())).contains(words));
    assertAgreesWithTheTrajectory(found, List.of("trunk", "left_forearm"));
    assertTrue(walk(file, SHOVE + " --export none").out().contains(words));
  }

  /** By the modeler's own kinematics, and the nearest of many points on the two axes. */
  private void assertAgreesWithTheTrajectory(JsonNode collision, List<String> links)
      throws IOException {
    RobotDescription walker = RobotDescription.read(file);
    List<Capsule> pair =
        walker.spatialSetup().capsules().stream()
            .filter(capsule -> links.contains(capsule.frame()))
            .toList();
    double radii = pair.get(0).radius() + pair.get(1).radius();
    List<String> rows = Files.readAllLines(folder.resolve("walk-mine/trajectory.csv"));
    List<String> columns = List.of(rows.get(0).split(","));
    double began = Double.POSITIVE_INFINITY;
    double depth = 0;
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      Map<String, Pose> poses =
          walker
              .geometry()
              .poses(
                  walker.coordinates().stream()
                      .mapToDouble(name -> Double.parseDouble(cells[columns.indexOf("q_" + name)]))
                      .toArray());
      List<Vector3D> others = axis(pair.get(1), poses);
      double distance =
          axis(pair.get(0), poses).stream()
              .flatMapToDouble(point -> others.stream().mapToDouble(point::distance))
              .min()
              .orElseThrow();
      depth = Math.max(depth, radii - distance);
      if (distance < radii / Math.sqrt(2)) {
        began = Math.min(began, Double.parseDouble(cells[columns.indexOf("time")]));
      }
    }
    assertEquals(began, collision.get("time").asDouble(), 0.011);
    assertEquals(depth, collision.get("depth").asDouble(), 0.003);
  }

  private static List<Vector3D> axis(Capsule capsule, Map<String, Pose> poses) {
    Vector3D from = new Vector3D(capsule.from().stream().mapToDouble(x -> x).toArray());
    Vector3D to = new Vector3D(capsule.to().stream().mapToDouble(x -> x).toArray());
    return IntStream.rangeClosed(0, 100)
        .mapToObj(k -> new Vector3D(1 - k / 100.0, from, k / 100.0, to))
        .map(poses.get(capsule.frame())::point)
        .toList();
  }

  @Test
  void armsThatOnlySwingForwardsGetCapsulesToo() throws IOException {
    String fixed =
        Files.readString(URDF)
            .replace("shoulder_roll\" type=\"revolute", "shoulder_roll\" type=\"fixed");
    Path urdf = Files.writeString(folder.resolve("stiff.urdf"), fixed);
    Cli.run("new", folder.resolve("stiff"), "--urdf", urdf, "--base", "floating").ok();
    RobotDescription stiff = RobotDescription.read(folder.resolve("stiff.yaml"));
    assertFalse(stiff.coordinates().contains("left_shoulder_roll"));
    assertEquals(
        RobotDescription.read(file).spatialSetup().capsules(), stiff.spatialSetup().capsules());
  }
}
