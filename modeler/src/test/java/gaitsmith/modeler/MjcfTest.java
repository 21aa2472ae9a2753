package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.runtime.control.Range;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each feature of MJCF, against a value worked out on paper or the same robot written plainly. */
class MjcfTest {
  private static final String BOB = "<inertial pos='0 0 -1' mass='2' diaginertia='1 1 1'/>";
  private static final String ARM =
      "<body name='arm'><joint name='j' axis='0 1 0'/>" + BOB + "</body>";

  @TempDir Path folder;

  /** The sections are on line 2, and the bodies on line 3. */
  private Description read(String sections, String bodies) {
    String text = "<mujoco>\n" + sections + "\n<worldbody>" + bodies + "</worldbody></mujoco>";
    return Equations.load(Texts.file(folder, "robot.xml", text), Optional.empty());
  }

  private static Map<String, double[]> state(double[] q, double... v) {
    return Map.of("q", q, "v", v, "a", new double[q.length], "tau", new double[q.length]);
  }

  private static double[] inertia(Description robot, double... q) {
    return Texts.at(Equations.of(robot).massMatrix(), state(q));
  }

  private static double[] position(Description robot, String link, double... q) {
    return Interpreter.evaluate(Equations.of(robot).position(link), state(q));
  }

  private static String refusal(Executable reading) {
    return assertThrows(InputException.class, reading).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "angle='degree', quat='1 1 1 1'",
        "angle='degree', euler='90 90 0'",
        "eulerseq='XYZ', euler='90 0 90'",
        "angle='radian', axisangle='1 1 1 2.0943951023931953'",
        "angle='degree', xyaxes='0 2 0 0 1 3'"
      })
  void everyOrientationTakesXToYAndYToZ(String compiler, String orientation) {
    Description robot =
        read(
            "<compiler " + compiler + "/>",
            "<frame pos='1 0 0' " + orientation + "><site name='s' pos='1 2 3'/></frame>" + ARM);
    assertArrayEquals(new double[] {4, 1, 2}, position(robot, "s", 0), 1e-14);
  }

  @Test
  void jointsTurnAboutTheirOwnPlacesAndCountFromRef() {
    Description robot =
        read(
            "",
            "<body name='b' pos='0 0 1' zaxis='0 0 -1'><joint name='s' type='slide' ref='2'/>"
                + "<joint name='h' pos='1 0 0' ref='90' range='0 180'/>"
                + BOB
                + "<site name='b'/></body>");
    assertArrayEquals(new double[] {0, 0, 1}, position(robot, "b", 2, Math.PI / 2), 1e-14);
    assertArrayEquals(new double[] {1, 1, 0.5}, position(robot, "b_site", 2.5, Math.PI), 1e-14);
    assertEquals(
        Optional.of(new Range(0, Math.PI)), robot.robot().joint("h").orElseThrow().range());
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "size='0.5' mass='10', 1",
        "type='box' size='1 2 3' density='1', 160",
        "type='ellipsoid' size='1 2 3' mass='1', 2",
        "type='cylinder' size='2' fromto='0 0 0 0 0 6' mass='1', 13",
        // A cylinder of mass 3 and two caps of mass 1: 3 (1/4 + 1/3) + 2 (2/5 + 1 + 3/4).
        "type='capsule' size='1 1' mass='5', 6.05"
      })
  void aGeomGivesItsBodyAnInertia(String geom, double aboutY) {
    Description robot = read("", "<body><joint axis='0 1 0'/><geom " + geom + "/></body>");
    assertEquals(aboutY, inertia(robot, 0.3)[0], 1e-12);
  }

  @Test
  void theCompilerScalesAndBoundsMasses() {
    assertEquals(6, inertia(read("<compiler settotalmass='4'/>", ARM), 0)[0], 1e-14);
    assertEquals(9, inertia(read("<compiler boundmass='5' boundinertia='4'/>", ARM), 0)[0], 1e-14);
  }

  @Test
  void nestedDefaultsGiveSpringsDampingAndArmature() {
    Description robot =
        read(
            "<option><flag gravity='disable'/></option><default><joint damping='3' armature='9'/>"
                + "<default class='leg'><joint armature='1' stiffness='2' springref='90'/></default></default>",
            ARM.replace("name='arm'", "childclass='leg'"));
    double[] acceleration =
        Interpreter.evaluate(Equations.of(robot).forwardDynamics(), state(new double[] {0}, 2));
    assertEquals((Math.PI - 6) / 4, acceleration[0], 1e-14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ball", "free"})
  void dampingOpposesTheAngularVelocity(String type) {
    // With the inertia 1 about every axis, the damping force is d D v.
    String body =
        "<body><joint name='j' type='%s' damping='%s'/><geom size='0.5' mass='10'/></body>";
    Description damped = read("", body.formatted(type, 3));
    int size = damped.robot().coordinates().size();
    double[] q = new Random(1).doubles(size).toArray();
    double[] v = new Random(2).doubles(size).toArray();
    double[] with = Interpreter.evaluate(Equations.of(damped).inverseDynamics(), state(q, v));
    double[] without =
        Interpreter.evaluate(
            Equations.of(read("", body.formatted(type, 0))).inverseDynamics(), state(q, v));
    double[] mass = inertia(damped, q);
    for (int i = size - 3; i < size; i++) {
      double momentum = 0;
      for (int j = 0; j < size; j++) {
        momentum += mass[i * size + j] * v[j];
      }
      assertEquals(3 * momentum, with[i] - without[i], 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "motor ctrlrange='-2 2', 2",
        "motor ctrlrange='-2 2' ctrllimited='false', 5",
        "general gainprm='3' ctrlrange='-1 1', 3",
        "position kp='9' ctrlrange='-1 1' forcerange='-4 4', 4"
      })
  void aMotorHasItsGearAndItsTightestLimit(String actuator, double limit) {
    Description robot =
        read(
            "<actuator><" + actuator + " name='m' joint='j' gear='10'/></actuator>",
            ARM.replace("<joint", "<joint actuatorfrcrange='-50 50'"));
    assertEquals(10, Equations.of(robot).inputMatrix()[0][0].value());
    assertEquals(limit, robot.actuators().get(0).torqueLimit());
    Description byJoint = Texts.yaml(folder, "format: 1\nrobot: robot.xml\nactuated: [j]");
    assertEquals(limit, byJoint.actuators().get(0).torqueLimit());
  }

  @Test
  void aJointEqualityCouplesTwoJoints() {
    Description robot =
        read(
            "<equality><joint joint1='k' joint2='j' polycoef='0.5 2'/></equality>",
            ARM
                + "<body name='b'><joint name='k' type='slide' ref='7' armature='1'/>"
                + BOB
                + "</body>");
    assertEquals(3 + 4 * (2 + 1), inertia(robot, 0)[0], 1e-14);
    assertEquals(2.5, position(robot, "b", 1)[2], 1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "<equality><weld body1='arm'/></equality>, weld",
        "<equality><joint joint1='j' joint2='j' polycoef='0 1 1'/></equality>, not linear",
        "<option viscosity='1'/>, viscosity",
        "<option gravity='1 0 -9'/>, gravity",
        "<tendon><fixed stiffness='1'/></tendon>, tendon's stiffness",
        "<default><joint dampng='1'/></default>, did you mean 'damping'",
        "<default><joint damping='1 2'/></default>, polynomial",
        "<default><joint type='ball' armature='1'/></default>, ball joint",
        "<compiler coordinate='global'/>, global",
        "<worldbody><replicate/></worldbody>, replicate",
        "<worldbody><body gravcomp='1'/></worldbody>, gravcomp",
        "<worldbody><body name='hand'><geom mesh='m'/></body></worldbody>, body 'hand' takes its inertia",
        "<option gravty='0 0 0'/>, did you mean 'gravity'",
        "<option><flag actuaton='disable'/></option>, did you mean 'actuation'",
        "<option><flags/></option>, did you mean 'flag'",
        "<default><default class='unused'><motor ctrlrang='0 1'/></default></default>, did you mean 'ctrlrange'",
        "<default><jiont/></default>, did you mean 'joint'",
        "<include file='robot.xml'/>, cycle",
        "<include file='absent.xml'/>, no file 'absent.xml'"
      })
  void whatIsNotModelledIsRefusedByName(String section, String word) {
    String message = refusal(() -> read(section, ARM));
    assertTrue(message.contains(word) && message.matches("(?s).*robot.xml:[23]: .*"), message);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "<tendon><fixed name='t' range='0 1'/></tendon>, tendon",
        "<actuator><muscle joint='j'/></actuator>, muscle",
        "<actuator><motor joint='j' ctrlrange='-1 2'/></actuator>, ±1",
        "<actuator><motor joint='j' delay='0.01'/></actuator>, delay",
        "<worldbody><body name='ball'><freejoint/><geom size='1'/></body><body><joint/><geom size='1'/></body></worldbody>, 'ball' is left out",
        "<default><joint range='2 1'/></default>, no limit",
        "<default><joint frictionloss='1'/></default>, friction"
      })
  void whatOnlyLimitsOrDrivesIsWarnedOf(String section, String word) {
    assertTrue(read(section, ARM).warnings().get(0).cause().contains(word));
  }

  @Test
  void anIncludedFileCountsAsPartOfTheRobot() {
    Path part = Texts.file(folder, "parts/arm.xml", "<mujoco>" + ARM + "</mujoco>");
    Description first = read("", "<include file='parts/arm.xml'/>");
    assertTrue(first.files().contains(part));
    Texts.file(folder, "parts/arm.xml", "<mujoco>" + ARM.replace("'2'", "'3'") + "</mujoco>");
    assertNotEquals(first.fingerprint(), read("", "<include file='parts/arm.xml'/>").fingerprint());
    Texts.file(folder, "parts/arm.xml", "<mujoco>\n\n\n\n<body pos='1,5 0 0'/></mujoco>");
    assertTrue(refusal(() -> read("", "<include file='parts/arm.xml'/>")).contains("arm.xml:5"));
  }

  private static Description sample(String name) throws URISyntaxException {
    return Equations.load(
        Path.of(MjcfTest.class.getResource("/mjcf/" + name + ".xml").toURI()), Optional.empty());
  }

  /** The values are MuJoCo 3.12's. */
  @ParameterizedTest
  @CsvSource({
    "zaxis-down, 38.90886",
    "empty-pos, 0.985984",
    "frame-class, 1.317736",
    "empty-range, 0.985984",
    "inf-range, 0.985984"
  })
  void whatMuJoCoLoadsHasItsInertia(String name, double first) throws URISyntaxException {
    Description robot = sample(name);
    assertEquals(first, inertia(robot, 0.3, 0.5)[0], 1e-6 * first);
    assertEquals(Optional.empty(), robot.robot().range("j"));
  }

  @ParameterizedTest
  @CsvSource({
    "actuation-disabled, 0",
    "group-disabled, 10",
    "shared-limit, 10",
    "no-clamp, 50",
    "dummy-body, 0"
  })
  void theMotorsTogetherGiveWhatMuJoCosDo(String name, double torque) throws URISyntaxException {
    assertEquals(
        torque, sample(name).actuators().stream().mapToDouble(Actuator::torqueLimit).sum(), 0);
  }

  @Test
  void aKeyframeSkipsTheEntriesOfFreeJointsAndOfWhatIsLeftOut() {
    Description robot =
        read(
            "<keyframe><key name='lying' qpos='0'/><key name='home' qpos='9 0 0 1 1 0 0 0 0.4'/></keyframe><actuator><motor joint='spare'/></actuator>",
            "<body><joint name='spare'/>"
                + BOB
                + "</body><body><freejoint/>"
                + BOB
                + ARM
                + "</body>");
    assertEquals(0.4, robot.robot().fittings().hints().standing().get("j"));
    assertEquals(List.of(), robot.actuators());
  }
}
