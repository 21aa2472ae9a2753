package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.internal.description.ControlSetting;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.RobotModel;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobotDescriptionTest {
  @TempDir Path folder;

  private RobotDescription pendulum() {
    return RobotDescription.read(Robots.write(folder, "p.yaml", "# Mine.\n" + Robots.PENDULUM));
  }

  /** D₁₁ of the pendulum hanging straight, by the parallel-axis theorem. */
  private static double shoulderInertia(double length, double lowerMass) {
    return 0.125 + 2 * 0.25 * 0.25 + lowerMass * Math.pow(length + 0.5, 2);
  }

  private static double shoulderInertia(RobotModel model) {
    return Robots.filled(4, out -> model.massMatrix(new double[2], out))[0];
  }

  @Test
  void tellsWhatItDescribes() {
    RobotDescription robot = pendulum();
    assertEquals("double pendulum", robot.name());
    assertEquals(List.of("shoulder", "elbow"), robot.coordinates());
    assertEquals(List.of("elbow"), robot.actuators());
    assertEquals(List.of("length"), robot.tunableParameters());
    assertEquals(3, robot.mass(), 1e-15);
    assertEquals(
        new TreeLink("lower", 2, Optional.of(new TreeLink.MovingJoint("elbow", "revolute"))),
        robot.tree().get(2));
    assertFalse(robot.isWalker());
    assertThrows(InputException.class, robot::setup);
  }

  @Test
  void changesReachTheModelTheSourceAndTheFileButNotTheOriginal() throws IOException {
    RobotDescription original = pendulum();
    RobotDescription changed =
        original
            .withParameter("length", 0.6)
            .with(Edit.set("links.lower.mass", 4))
            .withParameter("length", 0.7);
    assertEquals(6, changed.mass(), 1e-15);
    assertEquals(shoulderInertia(0.7, 4), shoulderInertia(changed.compile()), 1e-14);
    assertEquals(shoulderInertia(0.5, 1), shoulderInertia(original.compile()), 1e-14);
    Path copy = folder.resolve("elsewhere/copy.yaml");
    changed.write(copy);
    assertTrue(Files.readString(copy).startsWith("# Mine.\nformat: 1\n"));
    assertEquals(
        shoulderInertia(0.7, 4), shoulderInertia(RobotDescription.read(copy).compile()), 1e-14);
    assertEquals(new Generator().generate(copy).code(), new Generator().generate(changed).code());
  }

  @Test
  void aParameterThatIsNotTunableCanChangeToo() {
    RobotDescription robot =
        pendulum().with(Edit.set("parameters.m", 1), Edit.set("links.lower.mass", "2 * m"));
    assertEquals(2 + 2 * 5, robot.withParameter("m", 5).mass(), 1e-15);
    Exception refusal =
        assertThrows(IllegalArgumentException.class, () -> robot.withParameter("lenght", 1));
    assertTrue(refusal.getMessage().contains("did you mean 'length'?"));
  }

  @Test
  void aWrongEditNamesTheFileAndTheLineThatItBroke() {
    RobotDescription robot = pendulum();
    Problem misspelt =
        assertThrows(InputException.class, () -> robot.with(Edit.set("links.lower.mas", 1)))
            .problems()
            .get(0);
    assertEquals(
        folder.resolve("p.yaml") + ": unknown key 'mas'; did you mean 'mass'?",
        misspelt.toString());
    Problem orphaned =
        assertThrows(InputException.class, () -> robot.with(Edit.remove("parameters.length")))
            .problems()
            .get(0);
    assertEquals(9, orphaned.line(), orphaned.toString());
    assertThrows(IllegalArgumentException.class, () -> Edit.set("links.lower.com", new double[3]));
  }

  @Test
  void aBareUrdfIsWrittenAsADescriptionOfIt() throws IOException {
    Path urdf = Files.copy(Robots.BUNDLED.resolve("five-link.urdf"), folder.resolve("robot.urdf"));
    RobotDescription robot =
        RobotDescription.read(urdf, Base.PLANAR).with(Edit.set("lock.left_knee", 0));
    robot.write(folder.resolve("robot.yaml"));
    assertEquals(
        List.of("base_x", "base_z", "base_pitch", "left_hip", "right_hip", "right_knee"),
        RobotDescription.read(folder.resolve("robot.yaml")).coordinates());
    assertThrows(InputException.class, () -> robot.write(urdf));
    assertEquals(-1, Files.mismatch(urdf, Robots.BUNDLED.resolve("five-link.urdf")));
  }

  @Test
  void everySettingSurvivesWriting() {
    String keys =
        "law=slip-off,kp=111,kd=22,ks=33,correction=true,force=observer,floor=estimated,scale_slip=true,limit_speed=true,rate=444,observer_bandwidth=555";
    RobotDescription original =
        RobotDescription.read(Robots.BUNDLED.resolve("five-link-slip.yaml"));
    RobotDescription changed =
        original
            .withControl(new SettingText("control", keys))
            .withFloor(new SettingText("floor", "coulomb,mu=0.5,kinetic=0.4"))
            .withSlope(new SettingText("slope", "3deg"));
    changed.write(folder.resolve("changed.yaml"));
    Setup read = RobotDescription.read(folder.resolve("changed.yaml")).setup();
    assertEquals(new CoulombFloor(0.5, 0.4), read.terrain().floor());
    assertEquals(Math.PI / 60, read.terrain().slope(), 1e-16);
    for (ControlSetting<?> setting : ControlSetting.ALL) {
      assertNotEquals(setting.write(original.setup().control()), setting.write(read.control()));
      assertEquals(setting.write(changed.setup().control()), setting.write(read.control()));
    }
  }

  @Test
  void theTableOfSettingsHasEverySetting() {
    Set<String> setters =
        Arrays.stream(ControlSettings.class.getMethods())
            .map(Method::getName)
            .filter(name -> name.startsWith("with"))
            .collect(Collectors.toSet());
    assertEquals(
        setters,
        ControlSetting.ALL.stream().map(ControlSetting::method).collect(Collectors.toSet()));
  }

  private Path fiveLinkWith(UnaryOperator<String> gaitChange) throws IOException {
    Files.copy(Robots.BUNDLED.resolve("five-link.urdf"), folder.resolve("five-link.urdf"));
    Robots.write(
        folder,
        "five-link-slip.gait.yaml",
        gaitChange.apply(Files.readString(Robots.BUNDLED.resolve("five-link-slip.gait.yaml"))));
    return Files.copy(Robots.BUNDLED.resolve("five-link-slip.yaml"), folder.resolve("walker.yaml"));
  }

  @ParameterizedTest
  @CsvSource({"swing_knee, no curve 'swing_knee'", "left_knee, no q for 'left_knee'"})
  void aGaitFileThatLacksALineIsNotWalked(String key, String cause) throws IOException {
    Path file = fiveLinkWith(gait -> gait.replaceFirst(" +" + key + ":.*\n", ""));
    String message =
        assertThrows(InputException.class, () -> RobotDescription.read(file).requireReadyToWalk())
            .getMessage();
    assertTrue(message.contains("five-link-slip.gait.yaml:") && message.contains(cause), message);
  }

  @Test
  void aParameterReachesAPlanarWalkersNumbersAndKeepsItsOtherChanges() throws IOException {
    RobotDescription walker =
        RobotDescription.read(fiveLinkWith(gait -> gait))
            .with(
                Edit.set("parameters.k", Map.of("value", 1, "tunable", true)),
                Edit.set("gait.curves.pitch_gain", "-0.35 * k"),
                Edit.set("control.ks", "30 * k"))
            .withSlope(new SettingText("slope", "0.01"))
            .withParameter("k", 2);
    assertEquals(List.of(-0.7), walker.setup().gait().curve("pitch_gain").coefficients());
    assertEquals(60, walker.setup().control().slipGain());
    assertEquals(0.01, walker.setup().terrain().slope());
  }
}
