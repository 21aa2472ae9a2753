package gaitsmith.workbench.starter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.Generator;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bipeds as makers write them. Most are Scout, changed in one way. */
class BipedFilesTest {
  private static final Path MODELS =
      Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith");

  @TempDir Path folder;

  private Starter starter;

  private static String text(String name) throws IOException {
    try (InputStream in = BipedFilesTest.class.getResourceAsStream("/bipeds/" + name)) {
      return in == null
          ? Files.readString(MODELS.resolve(name))
          : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private RobotDescription startFrom(String robot) throws IOException {
    TextFiles.write(folder.resolve("maker/urdf/robot.xml"), robot);
    starter =
        Starter.spatialWalker(folder.resolve("biped"), folder.resolve("maker/urdf/robot.xml"));
    starter.write();
    return RobotDescription.read(starter.description());
  }

  /** With each joint at its posture, the left sole is level under the hips, on the floor. */
  private static void assertStands(RobotDescription walker, double length, double depth) {
    SpatialSetup setup = walker.spatialSetup();
    double[] q =
        walker.coordinates().stream().mapToDouble(name -> setup.joint(name).posture()).toArray();
    Map<String, Pose> poses = walker.geometry().poses(q);
    Pose sole = poses.get("left_sole");
    assertEquals(0, sole.rotation().getAngle(), 0.01);
    assertTrue(sole.origin().getY() > 0 && Math.abs(sole.origin().getX()) < 0.05, sole.toString());
    assertEquals(-depth, sole.origin().subtract(poses.get("left_foot").origin()).getZ(), 1e-4);
    assertEquals(length, 2 * setup.sole(Leg.LEFT).halfLength(), 1e-3);
    assertTrue(poses.get("left_shin").origin().getX() > 0.05, "the knee is forward");
  }

  /** The ellipsoid's is the cap that is within a 200th of the leg of the floor. */
  @ParameterizedTest
  @CsvSource({
    "mesh-sole.xml, 0.2, 0.07",
    "ellipsoid-sole.xml, 0.159, 0.07",
    "contype.xml, 0.2, 0.07",
    "double-knee.urdf, 0.2, 0.05",
    "five-and-toe.urdf, 0.15, 0.05",
    "sitting-zero.urdf, 0.2, 0.05",
    "y-up.urdf, 0.2, 0.05"
  })
  void itStandsOnItsTrueSoles(String file, double length, double depth) throws IOException {
    assertStands(startFrom(text(file)), length, depth);
  }

  /** Scout with its hips' and knees' zeros moved by these angles. */
  @ParameterizedTest
  @CsvSource({"0, 1.5708", "-1.5708, 0", "-1.5, 2.3", "0.8, 0"})
  void aZeroPoseMayKneelSitOrSquat(double hip, double knee) throws IOException {
    String robot =
        text("sitting-zero.urdf")
            .replace("0 -1.57079632679 0", "0 " + hip + " 0")
            .replace("0 1.57079632679 0", "0 " + knee + " 0")
            .replace("-0.229204", "" + (-1.8 - hip))
            .replace("\"2.5708", "\"" + (1 - hip))
            .replace("\"-1.5708\"", "\"" + -knee + "\"")
            .replace("0.829204", "" + (2.4 - knee));
    assertStands(startFrom(robot), 0.2, 0.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5707963 0 0",
        "0 1.5707963 0",
        "0 -1.5707963 1.5707963",
        "3.1415927 0 0",
        "0 0 -1.5707963",
        "0 0 3.1415927",
        "-1.5707963 3.1415927 0"
      })
  void anyAxisMayBeUpOrForwardAndTheImuKeepsTheFilesAxes(String rpy) throws IOException {
    String mount =
        "<link name='cad'/><joint name='turn' type='fixed'><parent link='cad'/><child link='trunk'/><origin rpy='%s'/></joint></robot>";
    RobotDescription walker =
        startFrom(text("scout.urdf").replace("</robot>", mount.formatted(rpy)));
    assertStands(walker, 0.2, 0.05);
    assertEquals(Optional.of("cad"), walker.spatialSetup().imu());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "package://maker/meshes/foot.obj",
        "package://renamed/meshes/foot.obj",
        "../meshes/foot.obj",
        "meshes/foot.obj",
        "$(find maker)/meshes/foot.obj",
        "file:///home/someone/maker/meshes/foot.obj",
        "..\\meshes\\foot.glb"
      })
  void aMeshIsFoundWhereItsMakerShipsIt(String name) throws IOException {
    TextFiles.write(
        folder.resolve("maker/meshes/foot.obj"),
        "v 90 40 -25\nv 90 -40 -25\nv -90 -40 -25\nv -90 40 -25\nv 0 0 30\nf 1 2 3 4\nf 1 2 5\n");
    assertStands(
        startFrom(
            text("scout.urdf")
                .replace(
                    "<box size=\"0.2 0.08 0.03\"/>",
                    "<mesh filename='" + name + "' scale='1e-3 1e-3 1e-3'/>")),
        0.18,
        0.06);
    assertEquals(List.of(), starter.warnings());
  }

  /** The upper arm's inner corner, 22 cm under the shoulder, must clear a wider trunk by 2.8 cm. */
  @Test
  void armsRestClearOfTheTrunk() throws IOException {
    String hips =
        "<link name='hips'><collision><geometry><box size='0.1 0.36 0.6'/></geometry></collision></link>"
            + "<joint name='hips' type='fixed'><parent link='trunk'/><child link='hips'/></joint></robot>";
    RobotDescription walker = startFrom(text("scout.urdf").replace("</robot>", hips));
    double roll = walker.spatialSetup().joint("left_shoulder_roll").posture();
    assertEquals(Math.asin((0.025 + 0.028) / 0.22), roll, 0.03);
    assertEquals(-roll, walker.spatialSetup().joint("right_shoulder_roll").posture());
  }

  @Test
  void aKeyframeSaysWhichWayKneesBend() throws IOException {
    String key =
        "<keyframe><key qpos='0 0 1 1 0 0 0"
            + " 0 0 0.4 -0.8 0.4 0".repeat(2)
            + "'/></keyframe></mujoco>";
    RobotDescription walker =
        startFrom(
            text("contype.xml")
                .replace("range=\"0 150\"", "range='-100 150'")
                .replace("</mujoco>", key));
    assertTrue(walker.spatialSetup().joint("left_knee").posture() < -0.7);
  }

  @Test
  void theImuIsTheSensorsSite() throws IOException {
    String robot =
        text("contype.xml")
            .replace(
                "<freejoint/>",
                "<freejoint/><site name='imu'/><site name='chest' pos='0 0 0.3' euler='0 0 90'/>")
            .replace("</mujoco>", "<sensor><gyro site='chest'/></sensor></mujoco>");
    assertEquals(Optional.of("chest"), startFrom(robot).spatialSetup().imu());
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "imu_link camera_imu simulated, \"\", imu_link",
        "imu_a imu_b, \"\", ",
        "board, <gazebo reference='board'><sensor type='imu'><pose>0 0 1 0 0 0</pose></sensor></gazebo>, imu"
      })
  void orElseTheOneLinkThatIsNamedSo(String links, String extension, String imu)
      throws IOException {
    String added =
        Arrays.stream(links.split(" "))
            .map(
                "<link name='%s'/><joint name='%1$s' type='fixed'><parent link='trunk'/><child link='%1$s'/></joint>"
                    ::formatted)
            .collect(Collectors.joining());
    assertEquals(
        Optional.ofNullable(imu),
        startFrom(text("scout.urdf").replace("</robot>", added + extension + "</robot>"))
            .spatialSetup()
            .imu());
    assertEquals(imu == null, starter.warnings().toString().contains("several links"));
  }

  @Test
  void aMotorWithoutALimitGetsAStatedEstimateAndIsRefusedWithoutIt() throws IOException {
    RobotDescription walker = startFrom(text("scout.urdf").replace("effort=\"130\"", "effort='0'"));
    assertEquals(
        0.5 * walker.mass() * 9.81 * 0.69, walker.spatialSetup().torqueLimit("left_knee"), 0.5);
    assertEquals(90, walker.spatialSetup().torqueLimit("left_hip_pitch"));
    assertTrue(starter.warnings().toString().contains("ESTIMATED"));
    RobotDescription bare = walker.with(Edit.remove("actuated.left_knee.torque_limit"));
    assertTrue(
        assertThrows(InputException.class, bare::compileSpatialWalker)
            .getMessage()
            .contains("none for 'left_knee'"));
  }

  @Test
  void itSaysWhatStopsItStandingOnOneFoot() throws IOException {
    startFrom(text("wide-hips.urdf"));
    assertTrue(
        starter
            .check()
            .warnings()
            .toString()
            .contains("left foot: the range of 'left_hip_roll' ends"));
    RobotDescription weak = RobotDescription.read(MODELS.resolve("scout.yaml"));
    assertEquals(List.of(), weak.check().warnings());
    assertTrue(
        weak.with(Edit.set("actuated.left_knee.torque_limit", 20))
            .check()
            .warnings()
            .toString()
            .contains("left foot: motor 'left_knee' needs"));
  }

  /** The strongest motor gives 130 N·m. */
  @ParameterizedTest
  @CsvSource({
    "velocity='2.5'/>, 2.5",
    "velocity='20'/><dynamics damping='40' friction='10'/>, 3.0"
  })
  void itSaysWhenItsLegsAreTooSlow(String joint, String speed) throws IOException {
    startFrom(text("scout.urdf").replaceAll("velocity=\"\\d+\"/>", joint));
    String warnings = starter.check().warnings().toString();
    assertTrue(warnings.contains("no joint turn at over " + speed + " rad/s"), warnings);
  }

  @Test
  void aGearMayBeAParameterUnlessItIsTunable() throws IOException {
    String text = text("tunable-shank.yaml") + "motors: {default: {gear: %s, torque_limit: 9}}\n";
    Path file = Files.writeString(folder.resolve("geared.yaml"), text.formatted("2 * density"));
    RobotModel model = RobotDescription.read(file).withParameter("density", 4).compile();
    double[] inputs = new double[model.coordinates().size() * model.actuators().size()];
    model.inputMatrix(inputs);
    assertEquals(8, Arrays.stream(inputs).max().orElseThrow());
    Files.writeString(
        file, text.formatted("ratio").replace("links:", "  ratio: 30 * shank\nlinks:"));
    assertTrue(
        assertThrows(InputException.class, () -> RobotDescription.read(file))
            .getMessage()
            .contains("no tunable parameter"));
  }

  @Test
  void settingAParameterIsEditingItsFile() throws IOException {
    String text =
        text("tunable-shank.yaml").replace("{value: 12,", "{value: 40 * shank,")
            + "motors: {default: {torque_limit: 300 * shank}}\n";
    Files.writeString(folder.resolve("long.yaml"), text);
    Files.writeString(folder.resolve("short.yaml"), text.replace("{value: 0.30,", "{value: 0.18,"));
    RobotDescription set =
        RobotDescription.read(folder.resolve("long.yaml")).withParameter("shank", 0.18);
    assertEquals(0.98 * 0.48, set.spatialSetup().get(GaitSetting.HEIGHT), 1e-15);
    assertEquals(54, set.spatialSetup().torqueLimit("left_knee"), 1e-12);
    assertEquals(7.2, set.compile().parameter("body"), 1e-12);
    assertEquals(
        new Generator().generate(folder.resolve("short.yaml")).code(),
        new Generator().generate(set).code());
  }
}
