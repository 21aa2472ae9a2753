package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code new --base floating} on Scout's URDF, with other feet and legs. */
class NewSpatialWalkerTest {
  /** From Scout's hips to its ankles, in metres. */
  private static final double LEG = 0.64;

  private static final String ALONG_X = "0 1.5707963267949 0";

  @TempDir Path folder;

  private static String scout() throws IOException {
    return Files.readString(Cli.ROOT.resolve("models/src/main/gaitsmith/scout.urdf"));
  }

  /** A shape 4 cm under the ankle. */
  private static String shape(double x, double y, String rpy, String geometry) {
    return "<collision><origin xyz='%s %s -0.04' rpy='%s'/><geometry><%s/></geometry></collision>"
        .formatted(x, y, rpy, geometry);
  }

  private static String ball(double x, double y) {
    return shape(x, y, "0 0 0", "sphere radius='0.01'");
  }

  private static String withFoot(String urdf, String link, String shapes) {
    return urdf.replaceFirst(
        "(?s)(<link name=\"" + link + "\">.*?</inertial>).*?</link>", "$1" + shapes + "</link>");
  }

  private static String withFeet(String shapes) throws IOException {
    return withFoot(withFoot(scout(), "left_foot", shapes), "right_foot", shapes);
  }

  private Cli create(String urdf) throws IOException {
    Path file = Files.writeString(folder.resolve("robot.urdf"), urdf);
    return Cli.run("new", folder.resolve("biped"), "--urdf", file, "--base", "floating");
  }

  private SpatialSetup checked() {
    Cli.run("check", folder.resolve("biped.yaml")).ok();
    return RobotDescription.read(folder.resolve("biped.yaml")).spatialSetup();
  }

  /** The shapes, then the sole's points, radius, half length, half width and depth. */
  static Stream<Arguments> feet() {
    String cylinder = "cylinder radius='0.02' length='0.16'";
    String capsule = "capsule radius='0.01' length='0.16'";
    String balls = ball(0.1, 0.03) + ball(0.1, -0.03) + ball(-0.04, 0.03) + ball(-0.04, -0.03);
    String capsules = shape(0, 0.03, ALONG_X, capsule) + shape(0, -0.03, ALONG_X, capsule);
    return Stream.of(
        Arguments.of(shape(0.02, 0, "0 0 0", "box size='0.18 0.1 0.04'"), 4, 0, 0.09, 0.05, 0.06),
        Arguments.of(balls, 4, 0.01, 0.07, 0.03, 0.05),
        Arguments.of(capsules, 4, 0.01, 0.08, 0.03, 0.05),
        Arguments.of(
            shape(0, 0, "0 0 0", "cylinder radius='0.08' length='0.02'"), 8, 0, 0.08, 0.08, 0.05),
        Arguments.of(shape(0, 0, ALONG_X, cylinder), 2, 0.02, 0.08, 0, 0.06),
        Arguments.of(ball(0, 0), 1, 0.01, 0, 0, 0.05));
  }

  @ParameterizedTest
  @MethodSource("feet")
  void theSolesAreTheFeetsShapes(
      String shapes, int points, double radius, double halfLength, double halfWidth, double depth)
      throws IOException {
    assertEquals("", create(withFeet(shapes)).ok().err());
    SpatialSetup setup = checked();
    for (Leg leg : Leg.values()) {
      Sole sole = setup.sole(leg);
      assertEquals(points, sole.points().size());
      assertEquals(radius, sole.radius(), 1e-6);
      assertEquals(halfLength, sole.halfLength(), 1e-5);
      assertEquals(halfWidth, sole.halfWidth(), 1e-5);
    }
    assertEquals(LEG + depth, setup.get(GaitSetting.LEG_LENGTH), 1e-3);
  }

  @Test
  void aMeshIsGuessedWithAWarning() throws IOException {
    Cli run = create(withFeet(shape(0, 0, "0 0 0", "mesh filename='foot.stl'"))).ok();
    assertTrue(run.err().contains("warning") && run.err().contains("GUESSED"), run.err());
    assertTrue(Files.readString(folder.resolve("biped.yaml")).contains("GUESSED"));
    assertEquals(4, checked().sole(Leg.LEFT).points().size());
  }

  @Test
  void unlikeLegsKeepTheirOwnSolesAndTheShorterSetsTheLength() throws IOException {
    String urdf =
        withFoot(scout(), "right_foot", shape(0, 0, ALONG_X, "capsule radius='0.01' length='0.16'"))
            .replaceFirst("<origin xyz=\"0 0 -0.32\"/>", "<origin xyz=\"0 0 -0.3\"/>");
    create(urdf).ok();
    SpatialSetup setup = checked();
    assertEquals(4, setup.sole(Leg.LEFT).points().size());
    assertEquals(2, setup.sole(Leg.RIGHT).points().size());
    assertEquals(LEG - 0.02 + 0.05, setup.get(GaitSetting.LEG_LENGTH), 1e-3);
    assertTrue(setup.joint("right_knee").posture() > setup.joint("left_knee").posture());
  }

  @Test
  void aRobotWithoutLegsIsRefused() throws IOException {
    String legs = "(?s)<link name=\"left_hip\">.*(?=<link name=\"left_shoulder\">)";
    String arms = "(?s)<link name=\"right_shoulder\">.*(?=</robot>)";
    create(scout().replaceFirst(legs, "").replaceFirst(arms, ""))
        .refused("robot.urdf", "no two legs");
    assertFalse(Files.exists(folder.resolve("biped.yaml")));
  }
}
