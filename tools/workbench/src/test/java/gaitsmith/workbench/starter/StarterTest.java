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
    Starter starter = Starter.aroundUrdf(folder.resolve(name), urdf);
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
}
