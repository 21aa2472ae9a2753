package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command-line contract: exit codes, JSON keys and messages. */
class CommandsTest {
  @TempDir Path folder;

  private static void assertHasKeys(JsonNode json, String... keys) {
    for (String key : keys) {
      assertTrue(json.has(key), "no " + key + " in " + json);
    }
  }

  private Path starter(String from, String to) throws IOException {
    Cli.run("new", folder.resolve("strider")).ok();
    Path file = folder.resolve("strider.yaml");
    String text = Files.readString(file);
    assertTrue(text.contains(from), from);
    return Files.writeString(file, text.replace(from, to));
  }

  @Test
  void walkPrintsItsKeys() {
    JsonNode json =
        Cli.run("walk", "seven-link-slip", "--steps", 3, "--json", "--out", folder).ok().json();
    assertHasKeys(json, "outcome", "meanAbsSlipError", "minSigma", "minSlipDecouplingNorm");
    assertTrue(json.get("admissible").booleanValue());
    assertEquals(3, json.get("completedSteps").intValue());
    assertEquals(0.6966922, json.at("/steps/2/time").doubleValue(), 1e-6);
    assertEquals(0.4199510, json.at("/steps/2/length").doubleValue(), 1e-6);
  }

  @Test
  void aFallExitsWithOneAndStillPrintsJson() {
    Cli run = Cli.run("walk", "compass", "--slope", "-2deg", "--json", "--out", folder);
    assertEquals(1, run.exit());
    assertEquals("fell", run.json().get("outcome").textValue());
    assertFalse(run.json().get("admissible").booleanValue());
  }

  @Test
  void stabilityPrintsItsKeysOrSaysThatThereIsNoFixedPoint() throws IOException {
    JsonNode json = Cli.run("stability", "compass", "--json", "--out", folder).ok().json();
    assertHasKeys(json, "stepTime", "stepLength", "stable", "restrictedEigenvalues");
    assertEquals(-0.199726, json.at("/eigenvalues/0/0").doubleValue(), 1e-4);
    Path upright =
        Files.writeString(
            folder.resolve("upright.yaml"),
            Files.readString(BundledModels.path("three-link"))
                .replace("torso: pi / 6", "torso: pi / 12"));
    Cli run = Cli.run("stability", upright, "--out", folder);
    assertEquals(1, run.exit());
    assertTrue(run.out().contains("has no fixed point"), run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          walk compas                                   | did you mean 'compass'?
          walk absent/robot.yaml                        | no such file
          walk compass --steps 0                        | --steps
          walk compass --steps many                     | --steps
          walk compass --floor mu=0,3                   | decimals with a point
          walk compass --floor sped=1                   | did you mean 'speed'?
          walk compass --floor mu=-1,speed=0.1          | mu > 0
          walk compass --slope 3                        | 3deg
          walk compass --slope 3deg,mu=0.1              | expected one number
          walk compass --slope mu=0.1                   | --slope
          walk compass --control law=combined           | needs a slip constraint
          walk five-link-slip --delay 2                 | need a control rate
          walk five-link-slip --set torso_mass=-1       | negative
          walk five-link-slip --push time=1,base_x=2    | all three
          generate compass --out x --package a.class    | not a Java package
          walk seven-link                               | did you mean 'seven-link-slip'?
          design compass --sped 1 --out x.yaml          | Possible solutions: --speed
          wlak compass                                  | walk
          """)
  void badOptionsExitWithTwo(String line, String cause) {
    Cli.run((Object[]) line.split(" ")).refused(cause);
  }

  @Test
  void evalGivesThePendulumsTextbookValues() throws IOException {
    Path robot =
        Files.writeString(
            folder.resolve("p.yaml"),
            "format: 1\nlinks:\n  top: {}\n  rod: {parent: top, joint: é}\n  bob: {parent: rod, at: [0, 0, -2], mass: 3}");
    Path states =
        Files.writeString(
            folder.resolve("s.json"),
            "{\"frames\": [\"bob\"],\n\"states\": [{\"q\": {\"é\": 0.5}, \"v\": {\"é\": 2}, \"tau\": {\"é\": 1}}]}");
    JsonNode result =
        Cli.run("eval", robot, "--base", "fixed", "--states", states).ok().json().at("/results/0");
    assertEquals(12, result.at("/D/0/0").doubleValue(), 1e-14);
    assertEquals(
        (1 - 6 * 9.81 * Math.sin(0.5)) / 12, result.at("/acceleration/0").doubleValue(), 1e-14);
    assertEquals(8 * Math.cos(0.5), result.at("/frames/bob/bias/2").doubleValue(), 1e-14);
    Files.writeString(states, Files.readString(states).replace("0.5", "\"NaN\""));
    Cli.run("eval", robot, "--states", states).refused("s.json:2:", "not a finite number");
    Files.writeString(robot, Files.readString(robot).replace("mass: 3", "mass: 0"));
    Cli.run("eval", robot, "--states", states).refused("p.yaml:4:", "joint 'é' moves no mass");
  }

  @Test
  void newWorksAsItIsAndNeverOverwrites() {
    Path name = folder.resolve("my robot: é");
    Cli.run("new", name, "--like", "seven-link-slip").ok();
    JsonNode checked = Cli.run("check", name + ".yaml", "--json").ok().json();
    assertEquals("my robot: é", checked.get("name").textValue());
    double[] inertia = new double[SevenLinkSlip.SIZE * SevenLinkSlip.SIZE];
    new SevenLinkSlip().massMatrix(new double[SevenLinkSlip.SIZE], inertia);
    assertEquals(inertia[0], checked.get("mass").doubleValue(), 1e-12);
    Cli.run("new", name).refused("exists already");
  }

  @ParameterizedTest
  @CsvSource({"five-link, 4", "seven-link, 5"})
  void newFindsAUrdfsLegs(String robot, int outputs) {
    Cli.run(
            "new",
            folder.resolve("cut"),
            "--urdf",
            Cli.ROOT.resolve("models/src/main/gaitsmith/" + robot + ".urdf"))
        .ok();
    assertEquals(
        outputs,
        Cli.run("check", folder.resolve("cut.yaml"), "--json").ok().json().get("outputs").size());
    Cli.run("walk", folder.resolve("cut.yaml")).refused("gaitsmith design");
  }

  @Test
  void everyBundledModelIsListedAndPassesItsCheck() {
    List<String> names = Cli.run("list", "--json").ok().json().findValuesAsText("name");
    assertEquals(
        List.of(
            "compass",
            "five-link-slip",
            "rabbit",
            "scout",
            "scout-designed",
            "seven-link-no-slip",
            "seven-link-slip",
            "simplest-walker",
            "surrogate",
            "three-link"),
        names);
    names.forEach(
        name ->
            assertEquals(
                0, Cli.run("check", name, "--json").ok().json().get("warnings").size(), name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          swing_knee: right_knee      | swing_knee: left_knee   | singular in every pose
          swing_knee: right_knee      | swing_knee: left_foot.z | wrong relative degree
          swing: right_foot}          | swing: right_foot, swap: {left_hip: right_hip}} | no symmetry
          phase: base_x - left_foot.x | phase: left_foot.x - base_x | not monotonic
          phase: base_x - left_foot.x | phase: base_x           | place along the floor
          """)
  void checkFindsModellingMistakes(String right, String wrong, String cause) throws IOException {
    Path file = starter(right, wrong);
    if (wrong.startsWith("swing_knee")) {
      // A curve that moves with the phase would itself give the row something to act on.
      Files.writeString(file, Files.readString(file).replaceAll("_knee: \\[.*", "_knee: 0.3"));
    }
    String text = Files.readString(file);
    Cli.run("check", file)
        .refused("strider.yaml:" + TextFiles.lineAt(text, text.indexOf(wrong)) + ":", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mass: 20, com: [0, 0, 0.2] | mass: 20, com: [0, 0, 200] | lengths are in metres
          at: [0, 0, -0.4]           | at: [0, 0, -400]           | lengths are in metres
          at: [0, 0, -0.4]           | at: [0, 0, 0.4]            | above its feet
          [0, 2]                     | [0, 120]                   | '120 deg'
          """)
  void checkWarnsOfANewcomersSlips(String right, String wrong, String cause) throws IOException {
    String text =
        """
        format: 1
        links:
          torso: {mass: 20, com: [0, 0, 0.2], inertia: 2}
        leg:
          thigh: {parent: torso, joint: hip, mass: 6, inertia: 1}
          shin: {parent: thigh, joint: knee, at: [0, 0, -0.4], mass: 3, inertia: 1}
          foot: {parent: shin, at: [0, 0, -0.4]}
        actuated: [left_hip, left_knee, right_hip, right_knee]
        feet: {stance: left_foot, swing: right_foot}
        outputs: {torso: base_pitch, knee: left_knee, hip: right_hip, swing: right_knee}
        limits: {left_knee: [0, 2]}
        """;
    Path file = Files.writeString(folder.resolve("b.yaml"), text.replace(right, wrong));
    String said = Cli.run("check", file).err();
    assertTrue(said.contains(cause), said);
  }

  @Test
  void generateWarnsOfAMissingGait() {
    Cli.run(
            "new",
            folder.resolve("cut"),
            "--urdf",
            Cli.ROOT.resolve("models/src/main/gaitsmith/five-link.urdf"))
        .ok();
    String said = Cli.run("generate", folder.resolve("cut.yaml"), "--out", folder).ok().err();
    assertTrue(said.contains("there is no gait"), said);
  }

  @Test
  void aSlopeThatLooksLikeDegreesGetsAWarning() {
    String said = Cli.run("walk", "compass", "--slope", 1, "--steps", 1, "--out", folder).err();
    assertTrue(said.contains("the slope is 57°"), said);
  }

  @Test
  void paperHasBothWalkersUnderBothControllers() {
    JsonNode json = SharedPaper.JSON;
    for (String walker : List.of("surrogate", "rigidBody")) {
      assertEquals(50, json.at("/" + walker + "/controlled/completedSteps").intValue());
      assertTrue(json.at("/" + walker + "/controlled/admissible").booleanValue());
      assertTrue(json.at("/" + walker + "/openLoop/completedSteps").intValue() < 50);
      assertHasKeys(json.get(walker).get("openLoop"), "outcome", "meanAbsSlipError", "steps");
    }
  }

  @Test
  void benchReportsTimeAndAllocation() {
    JsonNode json = Cli.run("bench", "compass", "--json").ok().json();
    for (String function : List.of("massMatrix", "inverseDynamics", "forwardDynamics", "tick")) {
      assertTrue(json.get("nanosPerCall").get(function).isNumber());
      assertEquals(0, json.get("bytesPerCall").get(function).doubleValue(), 0.01);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aResultThatCannotBePrintedIsAnError() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process run =
        new ProcessBuilder(
                java.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--version")
            .redirectOutput(Path.of("/dev/full").toFile())
            .start();
    String message = new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(run.waitFor() != 0 && message.contains("error: "), message);
  }
}
