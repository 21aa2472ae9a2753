package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.design.ModelFile;
import gaitsmith.runtime.sim.Simulator;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignCommandTest {
  private static Cli design(Path folder, Object... arguments) {
    return Cli.run(
        Stream.concat(
                Stream.of("design", "--report", folder.resolve("reports"), "--json"),
                Stream.of(arguments))
            .toArray());
  }

  @Test
  void aSlipModelOnANoSlipFloorBecomesAClassicalOneThatEveryCommandAccepts(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("deep/firm.yaml");
    Cli run =
        design(
                folder,
                "five-link-slip",
                "--speed",
                0.7,
                "--floor",
                "no-slip",
                "--slope",
                "1deg",
                "--set",
                "torso_mass=25",
                "--control",
                "kp=900,kd=60",
                "--out",
                file)
            .ok();
    assertTrue(run.err().contains("removed the slip constraint"), run.err());
    JsonNode designed = run.json();
    assertTrue(designed.get("stable").asBoolean());
    assertTrue(
        Files.readString(Path.of(designed.get("report").asText()))
            .contains("<title>Gaitsmith design: FiveLinkSlip"));
    JsonNode again =
        Cli.run("stability", file, "--json", "--out", folder, "--export", "none").ok().json();
    assertEquals(designed.get("stepTime").asDouble(), again.get("stepTime").asDouble(), 1e-7);
    assertEquals(-30, again.get("transverseEigenvalues").get(0).get(0).asDouble(), 1e-3);
    assertEquals(0.7, again.get("speed").asDouble(), 0.007);
    assertTrue(Files.readString(file).contains("torso_mass: {value: 25.0, tunable: true}"));
    Cli.run("generate", file, "--out", folder.resolve("java")).ok();
  }

  @Test
  void aGaitThatNoLongerFitsIsReplacedInPlace(@TempDir Path folder) throws IOException {
    Path models = Cli.ROOT.resolve("models/src/main/gaitsmith");
    Files.copy(models.resolve("five-link.urdf"), folder.resolve("five-link.urdf"));
    String stale = Files.readString(models.resolve("rabbit.yaml")).replace("torso: [", "trunk: [");
    Path file = Files.writeString(folder.resolve("mine.yaml"), stale);
    Cli.run("walk", file, "--out", folder).refused("trunk");
    design(folder, file, "--speed", 0.5, "--out", file).ok();
    ModelFile saved = ModelFile.read(file);
    assertEquals(0.5, new Simulator(saved.model(), saved.setup()).walk(5).meanSpeed(), 0.005);
  }

  @Test
  void aRobotInsideAJarIsCopiedOutWithoutReplacingAnother(@TempDir Path folder) throws IOException {
    Path mine = Files.writeString(folder.resolve("five-link.urdf"), "mine");
    Path file = folder.resolve("copy.yaml");
    try (FileSystem jar =
        FileSystems.newFileSystem(folder.resolve("models.jar"), Map.of("create", "true"))) {
      for (String name : List.of("five-link.urdf", "rabbit.yaml")) {
        Files.copy(Cli.ROOT.resolve("models/src/main/gaitsmith").resolve(name), jar.getPath(name));
      }
      ModelFile.read(jar.getPath("rabbit.yaml")).write(file);
    }
    assertEquals("mine", Files.readString(mine));
    assertTrue(Files.readString(file).contains("robot: five-link-2.urdf"));
    assertEquals("Rabbit", ModelFile.read(file).model().name());
  }

  @Test
  void withoutAGaitItNamesWhatFailedAndLeavesTheFileAlone(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("old.yaml"), "precious");
    Cli run =
        design(
            folder,
            "rabbit",
            "--speed",
            1,
            "--floor",
            "no-slip,mu=0.1",
            "--slope",
            "-20deg",
            "--out",
            file);
    assertEquals(1, run.exit(), run.err());
    assertFalse(run.json().get("stable").asBoolean());
    assertTrue(run.json().get("unmet").toString().contains("friction"), run.out());
    assertEquals("precious", Files.readString(file));
    String page = Files.readString(Path.of(run.json().get("report").asText()));
    assertTrue(page.contains("\"bad\">No gait was found") && page.contains("meet\">friction"));
  }

  @Test
  void refusesBadInputBeforeSearching(@TempDir Path folder) {
    Path file = folder.resolve("out.yaml");
    design(folder, "rabbit", "--speed", 0, "--out", file).refused("--speed", "positive");
    design(folder, "rabbit", "--speed", "NaN", "--out", file).refused("--speed");
    design(folder, "rabbit", "--speed", 1, "--out", folder).refused("is a folder");
    design(folder, "rabbit", "--speed", 1, "--out", file, "--slides").refused("Coulomb");
    design(folder, "rabbit", "--speed", 1, "--out", file, "--delay", 1).refused("control rate");
    design(folder, "rabbit", "--speed", 1, "--out", file, "--walking", "lfit=1")
        .refused("--walking", "'lift'");
    design(folder, "rabbit", "--speed", 1, "--out", file, "--walking", "knee_bend=15")
        .refused("from 0.0 to 3.0");
    design(folder, "rabbit", "--speed", 1, "--out", file, "--walking", "step_time=1,step_length=1")
        .refused("follows from");
    design(folder, "compass", "--speed", 1, "--out", file).refused("compass.yaml", "actuated");
    design(folder, "surrogate", "--speed", 1, "--out", file).refused("feet");
    assertFalse(Files.exists(file));
  }

  @Test
  void goalsAndTheRateAreMetAndKept(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("out.yaml");
    JsonNode json =
        design(
                folder,
                "rabbit",
                "--speed",
                1,
                "--from-gait",
                "--walking",
                "step_length=0.5",
                "--control",
                "rate=500",
                "--delay",
                1,
                "--out",
                file)
            .ok()
            .json();
    assertEquals(0.5, json.get("stepLength").asDouble(), 1e-3);
    assertTrue(Files.readString(file).contains("walking: {step_length: 0.5}"));
  }
}
