package gaitsmith.workbench.starter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarterTest {
  @TempDir Path folder;

  /** A hip, a knee and a point foot, whose names are the pattern with the part in place of #. */
  private static String leg(String pattern, double y) {
    StringBuilder xml = new StringBuilder();
    String parent = "torso";
    for (String part : List.of("Thigh", "Shin", "Foot")) {
      String link = pattern.replace("#", part);
      String at = parent.equals("torso") ? "0 " + y + " 0" : "0 0 -0.4";
      xml.append(link(link))
          .append(
              """
              <joint name="%sJoint" type="%s"><parent link="%s"/><child link="%1$s"/>
                <origin xyz="%s"/><axis xyz="0 1 0"/></joint>
              """
                  .formatted(link, part.equals("Foot") ? "fixed" : "continuous", parent, at));
      parent = link;
    }
    return xml.toString();
  }

  private static String link(String name) {
    return """
        <link name="%s"><inertial><mass value="2"/>
          <inertia ixx="0.1" iyy="0.1" izz="0.1" ixy="0" ixz="0" iyz="0"/></inertial></link>
        """
        .formatted(name);
  }

  private RobotDescription startFrom(String name, String legs) throws IOException {
    Path urdf =
        Files.writeString(
            folder.resolve(name + ".urdf"),
            "<robot name=\"r\">" + link("torso") + legs + "</robot>");
    Starter starter = planar(folder.resolve(name), urdf);
    starter.write();
    return RobotDescription.read(starter.description());
  }

  @ParameterizedTest
  @CsvSource({
    // Names decide where the feet have the same y, and where the robot faces −x.
    "left_#, 0, right_#, 0",
    "L#, 0, R#, 0",
    "#_l, 0, #_r, 0",
    "l_#, -0.1, r_#, 0.1",
    // Where names are silent, left is +y.
    "lower#, 0.1, rear#, -0.1",
    "rear#, 0.1, lower#, -0.1"
  })
  void theLeftFootIsInStanceInEitherOrderOfTheFile(
      String left, double leftY, String right, double rightY) throws IOException {
    String leftLeg = leg(left, leftY);
    String rightLeg = leg(right, rightY);
    for (RobotDescription walker :
        List.of(startFrom("a", leftLeg + rightLeg), startFrom("b", rightLeg + leftLeg))) {
      assertEquals(
          Optional.of(left.replace("#", "Foot")), walker.value("links.stance_point.parent"));
    }
  }

  @Test
  void checkKnowsARightStanceFootByItsPlace() throws IOException {
    RobotDescription walker = startFrom("a", leg("one#", -0.1) + leg("two#", 0.1));
    assertEquals(new Verdict(List.of(), List.of()), walker.check());
    RobotDescription exchanged =
        walker.with(
            Edit.set("links.stance_point.parent", "oneFoot"),
            Edit.set("links.swing_point.parent", "twoFoot"));
    assertTrue(
        exchanged.check().warnings().toString().contains("'stance_point' is the right foot"));
  }

  /** A walker on a base of three joints, whose capsule feet reach this far along x. */
  private Path mjcf(double toe) throws IOException {
    String leg =
        """
        <body name="#_thigh" pos="0 @ 0"><joint name="#_hip"/><geom fromto="0 0 0 0 0 %1$s"/>
          <body pos="0 0 %1$s"><joint name="#_knee"/><geom fromto="0 0 0 0 0 %1$s"/>
            <body name="#_foot" pos="0 0 %1$s"><joint name="#_ankle"/><geom fromto="%2$s 0 0 %3$s 0 0"/></body>
          </body></body>
        """
            .formatted(-0.4, -toe / 4, toe);
    String text =
        """
        <mujoco><default><joint axis="0 1 0" damping="0.1"/><geom type="capsule" size="0.05"/></default>
        <worldbody><body name="torso" pos="0 0 1"><geom size="0.1 0.3" pos="0 0 0.3"/>
          <joint type="slide" axis="1 0 0"/><joint type="slide" axis="0 0 1"/><joint/>%s</body></worldbody>
        <actuator><motor joint="one_knee" gear="50" ctrlrange="-1 1"/><motor joint="two_knee" gear="50" ctrlrange="-1 1"/></actuator></mujoco>
        """
            .formatted(
                leg.replace("#", "one").replace("@", "0.1")
                    + leg.replace("#", "two").replace("@", "-0.1"));
    return Files.writeString(folder.resolve("walker.xml"), text);
  }

  @ParameterizedTest
  @CsvSource({"0.2, one_foot", "-0.2, two_foot"})
  void solesAndTheWayForwardComeFromTheShapes(double toe, String left) throws IOException {
    Starter starter = planar(folder.resolve("a"), mjcf(toe));
    starter.write();
    RobotDescription walker = RobotDescription.read(starter.description());
    assertEquals(9, walker.coordinates().size());
    assertEquals(Optional.of(left), walker.value("links.stance_sole.parent"));
    assertEquals(Optional.of("0.05"), walker.value("feet.heel"));
    assertEquals(Optional.of("0.2"), walker.value("feet.toe"));
    assertEquals(Optional.of("no-slip"), walker.value("floor.law"));
    double[] tau = new double[9];
    double[] atRest = new double[9];
    double[] v = new double[9];
    walker.compile().inverseDynamics(new double[9], v, new double[9], atRest);
    v[8] = 1e-3;
    walker.compile().inverseDynamics(new double[9], v, new double[9], tau);
    assertEquals(0.1 * v[8], tau[8] - atRest[8], 1e-9);
    assertTrue(starter.warnings().toString().contains("_hip' has no motor"));
  }

  @Test
  void theWayForwardAndASlidingFootCanBeAskedFor() throws IOException {
    Starter starter = Starter.planarWalker(folder.resolve("a"), mjcf(0.2), Optional.of("-x"), true);
    starter.write();
    RobotDescription walker = RobotDescription.read(starter.description());
    assertEquals(Optional.of("0.2"), walker.value("feet.heel"));
    assertEquals(Optional.of("smooth"), walker.value("floor.law"));
  }

  @Test
  void legsThatPointUpAreTurnedDown() throws IOException {
    String legs = (leg("left#", 0.1) + leg("right#", -0.1)).replace("-0.4", "0.4");
    assertEquals(List.of(), startFrom("a", legs).check().errors());
    assertTrue(RobotDescription.read(folder.resolve("a.yaml")).isWalker());
  }

  @Test
  void aSpeedLimitReachesTheWalkerAndItsController() throws IOException {
    String legs =
        (leg("left#", 0.1) + leg("right#", -0.1)).replace("<axis", "<limit velocity='7'/><axis");
    RobotDescription walker =
        startFrom("a", legs).with(Edit.set("walking.joints.leftShinJoint.speed_limit", 5));
    assertEquals(
        Map.of(
            "leftThighJoint",
            7.0,
            "leftShinJoint",
            5.0,
            "rightThighJoint",
            7.0,
            "rightShinJoint",
            7.0),
        walker.setup().speedLimits());
    assertTrue(walker.setup().control().speedLimiting());
  }

  /** The leg on a joint about x, which is turned at zero by an angle. */
  private static String onARoll(String side, double y, double angle, String leg) {
    return link(side + "Hip")
        + """
        <joint name="%1$sRoll" type="continuous"><parent link="torso"/><child link="%1$sHip"/>
          <origin xyz="0 %2$s 0" rpy="%3$s 0 0"/><axis xyz="1 0 0"/></joint>
        """
            .formatted(side, y, angle)
        + leg.replace("\"torso\"", "\"" + side + "Hip\"");
  }

  @Test
  void splayedLegsAreLockedUnderTheBody() throws IOException {
    RobotDescription walker =
        startFrom(
            "a",
            onARoll("left", 0.1, 0.4, leg("left#", 0))
                + onARoll("right", -0.1, -0.4, leg("right#", 0)));
    assertEquals(-0.4, Double.parseDouble(walker.value("lock.leftRoll").orElseThrow()), 1e-12);
    assertEquals(0.4, Double.parseDouble(walker.value("lock.rightRoll").orElseThrow()), 1e-12);
  }

  @Test
  void ofALinkageThatPointsUpTheLongerChainIsTheLeg() throws IOException {
    String legs = "";
    for (String side : List.of("left", "right")) {
      String chains =
          leg(side + "A#", 0).replace("-0.4", "0.3") + leg(side + "B#", 0).replace("-0.4", "0.4");
      legs += onARoll(side, side.equals("left") ? 0.1 : -0.1, 0, chains);
    }
    assertEquals(Optional.of("leftBFoot"), startFrom("a", legs).value("links.stance_point.parent"));
    assertTrue(
        planar(folder.resolve("b"), folder.resolve("a.urdf"))
            .warnings()
            .toString()
            .contains("'leftAThighJoint' is locked"));
  }

  private static Starter planar(Path name, Path robot) {
    return Starter.planarWalker(name, robot, Optional.empty(), false);
  }
}
