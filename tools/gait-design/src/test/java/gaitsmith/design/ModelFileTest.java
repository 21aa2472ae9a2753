package gaitsmith.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.InputException;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final Path RABBIT = Gaits.MODELS.resolve("rabbit.yaml");

  @Test
  void everyNumberOfASetupComesBack(@TempDir Path folder) {
    ModelFile file = ModelFile.read(RABBIT);
    Terrain terrain =
        new Terrain(
            new CoulombFloor(0.6, 0.5),
            1e-5,
            List.of(
                Patch.fromStep(3, new NoSlipFloor()),
                new Patch(Patch.Measure.STEP, 7, new SmoothFloor(0.2, 0.1), 0.01)));
    Setup setup =
        file.setup()
            .withTerrain(terrain)
            .withControl(
                file.setup().control().withOutputLaw(new FiniteTimeLaw(0.1, 0.9)).withRate(500))
            .withTorqueLimit("left_knee", 80)
            .withSpeedLimit("left_hip", 7)
            .withGoal(GaitGoal.LIFT, 0.04)
            .withCost(GaitCost.WORK)
            .withJointLimit("right_knee", new Range(0, 2));
    Path saved = folder.resolve("new folder/é.yaml");
    file.withSetup(setup).write(saved);
    Setup read = ModelFile.read(saved).setup();
    assertEquals(setup.gait(), read.gait());
    assertEquals(setup.start(), read.start());
    assertEquals(terrain, read.terrain());
    assertEquals(setup.control().outputLaw(), read.control().outputLaw());
    assertEquals(500, read.control().rate());
    assertEquals(setup.torqueLimits(), read.torqueLimits());
    assertEquals(setup.jointLimits(), read.jointLimits());
    assertEquals(setup.speedLimits(), read.speedLimits());
    assertEquals(setup.goals(), read.goals());
    assertEquals(GaitCost.WORK, read.cost());
  }

  @Test
  void aLimitThatIsLiftedNoLongerBinds(@TempDir Path folder) {
    ModelFile free = ModelFile.read(RABBIT);
    Path saved = folder.resolve("limited.yaml");
    free.withSetup(
            free.setup()
                .withTorqueLimit("left_hip", 80)
                .withJointLimit("left_knee", new Range(0, 2)))
        .write(saved);
    ModelFile.read(saved)
        .withSetup(free.setup().withTorqueLimit("right_hip", Double.POSITIVE_INFINITY))
        .write(saved);
    Setup read = ModelFile.read(saved).setup();
    assertEquals(Map.of("left_hip", 1e9, "right_hip", 1e9), read.torqueLimits());
    assertEquals(Map.of("left_knee", new Range(-1e9, 1e9)), read.jointLimits());
  }

  @Test
  void keepsTheUsersTextAndFindsTheRobotAfterAMove(@TempDir Path folder) throws IOException {
    Path home = Files.createDirectory(folder.resolve("home"));
    Files.copy(Gaits.MODELS.resolve("five-link.urdf"), home.resolve("five-link.urdf"));
    String text =
        Files.readString(RABBIT) + "\n# Mine: {a, b}\nlimits:   {left_hip: [-2, 2]}  # wide\n";
    Path file = Files.writeString(home.resolve("rabbit.yaml"), text);
    ModelFile.read(file).write(file);
    assertEquals(text, Files.readString(file));
    ModelFile.read(file)
        .withSetup(Gaits.on(ModelFile.read(file).setup(), new NoSlipFloor(0.5)))
        .write(file);
    assertEquals(text.replace("mu: 0.7", "mu: 0.5"), Files.readString(file));
    Path moved = Files.move(home, folder.resolve("moved"));
    assertEquals("Rabbit", ModelFile.read(moved.resolve("rabbit.yaml")).model().name());
  }

  @Test
  void neverReplacesAFileThatTheDescriptionReads(@TempDir Path folder) throws IOException {
    Path urdf =
        Files.copy(Gaits.MODELS.resolve("five-link.urdf"), folder.resolve("five-link.urdf"));
    ModelFile file = ModelFile.read(Files.copy(RABBIT, folder.resolve("rabbit.yaml")));
    assertThrows(InputException.class, () -> file.write(urdf));
    assertEquals(-1, Files.mismatch(urdf, Gaits.MODELS.resolve("five-link.urdf")));
  }

  @Test
  void rowsThatSuitTheFloorAreLeftAlone() {
    for (String name :
        List.of("rabbit", "five-link-slip", "seven-link-slip", "seven-link-no-slip")) {
      ModelFile file = ModelFile.read(Gaits.MODELS.resolve(name + ".yaml"));
      assertSame(file, file.suitedToFloor(change -> {}));
    }
  }

  @Test
  void aClassicalWalkerGetsASlipLawWithFeedbackOnASmoothFloor(@TempDir Path folder)
      throws NoGaitException {
    ModelFile file = ModelFile.read(RABBIT).withParameter("torso_mass", 24);
    List<String> changes = new ArrayList<>();
    ModelFile suited =
        file.withSetup(Gaits.on(file.setup(), new SmoothFloor(0.3, 0.1)))
            .suitedToFloor(changes::add);
    assertTrue(changes.contains("  removed the output torso"), changes.toString());
    Path saved = folder.resolve("slipping.yaml");
    suited
        .withSetup(new GaitDesigner(suited.model(), suited.setup()).design(0.6).setup())
        .write(saved);
    ModelFile read = ModelFile.read(saved);
    assertEquals(24, read.model().parameter("torso_mass"));
    assertEquals(
        List.of("stance_knee", "swing_thigh", "swing_knee"), read.model().layout().outputs());
    Gaits.assertWalks(read.model(), read.setup(), 0.6);
  }

  @Test
  void newRowsCanNameAJointThatIsNoPlainWord(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("five-link.urdf"),
        Files.readString(Gaits.MODELS.resolve("five-link.urdf")).replace("_knee", "-knee"));
    String text =
        """
      format: 1
      robot: five-link.urdf
      actuated: [left_hip, left-knee, right_hip, right-knee]
      feet: {stance: left_foot, swing: right_foot, swap: {left_hip: right_hip, left-knee: right-knee}}
      outputs: {torso: base_pitch, hip: right_hip, knee: '`left-knee`'}
      slip: {law: curve(slip)}
      """;
    ModelFile file =
        ModelFile.read(
            Files.writeString(
                folder.resolve("dashes.yaml"), text + "floor: {law: smooth, mu: 0.3, speed: 0.1}"));
    assertTrue(
        file.suitedToFloor(change -> {}).model().layout().curves().contains("right-knee_gain"));
    ModelFile firm =
        file.withSetup(Gaits.on(file.setup(), new NoSlipFloor(0.7))).suitedToFloor(change -> {});
    assertEquals(List.of("torso", "hip", "knee", "right-knee"), firm.model().layout().outputs());
  }
}
