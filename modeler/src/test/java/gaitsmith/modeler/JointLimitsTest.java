package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.runtime.control.Range;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No limit in a robot's file is lost on its way to a motor or a coordinate. */
class JointLimitsTest {
  @TempDir Path folder;

  private static String hinge(String name, String parent, String inside) {
    return Texts.joint(name, parent, name + "_link", inside).replace("continuous", "revolute")
        + Texts.link(name + "_link", 1, "", 1, 1, 1);
  }

  private static double[] limits(Description robot) {
    return robot.actuators().stream().mapToDouble(Actuator::torqueLimit).toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** Joint a may have 80.5 N·m, b 30, and c any. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "actuated: {m: {drives: a, gear: 10}} | 8.05",
        "actuated: {belt: {drives: a - 2 * b}} | 15",
        "actuated: {m: {drives: a + b}, n: {drives: a - b}} | 15 15",
        "actuated: {a: {drives: b}} | 30",
        "actuated: {a: big, b: {motor: big, torque_limit: 2}, c: big}; motors: {big: {gear: 9, torque_limit: 5}} | 5 2 5",
        "actuated: [a, b, c]; motors: {default: {torque_limit: 50}} | 80.5 30 50",
        "actuated: [c] | Infinity"
      })
  void aMotorHasTheLimitOfWhatItDrives(String keys, String expected) {
    Texts.urdf(
        folder,
        hinge("a", "base", "<limit effort='80,5'/>")
            + hinge("b", "a_link", "<limit effort='30'/>")
            + hinge("c", "base", "<limit effort='1,000'/>"));
    assertArrayEquals(
        numbers(expected),
        limits(Texts.yaml(folder, "format: 1\nrobot: robot.urdf\n" + keys.replace("; ", "\n"))),
        1e-12);
  }

  @Test
  void softLimitsAndAFollowersLimitsNarrowACoordinates() {
    Robot robot =
        Texts.urdf(
                folder,
                hinge(
                        "a",
                        "base",
                        "<limit lower='-2' upper='2' velocity='9'/><safety_controller soft_lower_limit='-1.5' k_velocity='1'/>")
                    + hinge(
                        "b",
                        "a_link",
                        "<mimic joint='a' multiplier='-2' offset='1'/><limit lower='0' upper='9' velocity='6'/>"))
            .robot();
    assertEquals(Optional.of(new Range(-1.5, 0.5)), robot.range("a"));
    assertEquals(3, robot.speedLimit("a"));
  }

  private Description mjcf(String actuators) {
    String text =
        "<mujoco><worldbody><body><joint name='j' range='-1 1'/><geom size='1'/></body></worldbody><actuator>%s</actuator><compiler angle='radian'/></mujoco>";
    return Equations.load(
        Texts.file(folder, "robot.xml", text.formatted(actuators.replace("/>", " joint='j'/>"))),
        Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<position forcerange='-8 8'/><velocity/> | 4 4",
        "<motor ctrlrange='-1 1'/><motor ctrlrange='-3 3'/> | 1 3",
        "<general dyntype='filter' gainprm='7' ctrlrange='-1 1'/> | 7",
        "<general dyntype='integrator' gainprm='7' ctrlrange='-1 1' actrange='-2 2'/> | 14",
        "<general gaintype='affine' gainprm='7 2 -1' ctrlrange='-1 1'/> | 5",
        "<general biastype='affine' biasprm='0 0 -1' gainprm='7' ctrlrange='-1 1'/> | 7",
        "<general biastype='affine' biasprm='0 -7 0' gainprm='7' ctrlrange='-1 1'/> | Infinity",
        "<general gainprm='100' biastype='affine' biasprm='-50' ctrlrange='0 1'/> | 50",
        "<dcmotor motorconst='2 8' resistance='4' ctrlrange='-12 12'/> | 12",
        "<dcmotor nominal='24 10 30'/> | 10",
        "<dcmotor nominal='24 10 30' saturation='0 3'/> | 2.4",
        "<motor ctrlrange='-inf inf' forcerange='-40 50'/> | 40"
      })
  void anMjcfsActuatorHasTheForceThatItCanHold(String actuators, String expected) {
    Description robot = mjcf(actuators);
    assertArrayEquals(numbers(expected), limits(robot), 1e-12);
    assertTrue(robot.actuators().stream().allMatch(each -> each.defect().isEmpty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 50", "-1 50"})
  void aOneWayMotorIsOfNoUseUntilItsLimitIsStated(String range) {
    assertTrue(mjcf("<motor ctrlrange='" + range + "'/>").actuators().get(0).defect().isPresent());
    Actuator stated =
        Texts.yaml(folder, "format: 1\nrobot: robot.xml\nactuated: {j: {torque_limit: 5}}")
            .actuators()
            .get(0);
    assertEquals(Optional.empty(), stated.defect());
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", ""})
  void aJointOfNoNameIsNone(String name) {
    Description robot =
        Texts.yaml(
            folder,
            "format: 1\nlinks: {a: {parent: null}, b: {parent: a, joint: 'null'}, c: {parent: b, joint: "
                + name
                + " }}");
    assertEquals(List.of("null"), robot.robot().coordinates());
  }
}
