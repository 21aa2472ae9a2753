package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to a URDF, an MJCF, a mesh and a description gives a robot or a located error. */
class ReaderFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 500);
  private static final Pattern TOKEN = Pattern.compile("[\\w.-]+|\\s+|.");
  private static final List<String> ODD =
      List.of(
          "", "0", "-1", "1e308", "1e-320", "NaN", "pi", "world", "free", "0 0 0", "&", "<", "\n",
          "é", "((", "*", "[]", "{}");
  private static final Map<String, String> SAMPLES =
      Map.of(
          "robot.urdf",
          """
          <robot name='r'><link name='w'/><link name='a'><inertial><mass value='1'/></inertial></link>
          <link name='b'><inertial><origin xyz='0 0 1' quat_xyzw='0 1 0 1'/><mass value='2'/>
          <inertia ixx='1' iyy='1' izz='1' ixy='0'/></inertial>
          <collision><geometry><box size='1 1 1'/></geometry></collision></link><link name='c'/>
          <joint name='f' type='floating'><parent link='w'/><child link='a'/></joint>
          <joint name='j' type='revolute'><parent link='a'/><child link='b'/><axis xyz='0 1 0'/>
          <limit lower='-1' upper='1' effort='5' velocity='3'/><dynamics damping='1'/></joint>
          <joint name='k' type='prismatic'><parent link='b'/><child link='c'/><origin rpy='1 2 3'/>
          <mimic joint='j' multiplier='2'/></joint></robot>
          """,
          "robot.xml",
          """
          <mujoco><compiler eulerseq='zyX' settotalmass='9' boundinertia='0.01' balanceinertia='true'/>
          <default><geom size='0.1 0.2 0.3'/><default class='c'><joint armature='1' range='-9 9'/></default></default>
          <worldbody><body name='a' euler='1 2 3'><joint type='free' damping='1'/><geom type='box'/>
          <frame xyaxes='0 1 0 1 0 0'><body name='b' axisangle='1 0 0 9'><joint name='j' class='c' pos='0 0 1' ref='5'/>
          <joint name='k' type='slide' stiffness='2'/><geom type='capsule' fromto='0 0 0 1 0 0'/><site name='s' zaxis='1 0 0'/>
          <body name='c' quat='1 0 0 1'><joint name='l' type='ball'/><inertial pos='0 0 1' mass='1' fullinertia='1 1 1 0 0 0'/>
          </body></body></frame></body></worldbody><tendon><fixed name='t'/></tendon>
          <equality><connect body1='c' body2='a' anchor='1 0 0'/><joint joint1='k' joint2='j' polycoef='0 2'/></equality>
          <actuator><motor joint='j' gear='5' ctrlrange='-1 1'/><position name='p' joint='k' forcerange='-2 2'/></actuator></mujoco>
          """,
          "robot.yaml",
          """
          format: 1
          parameters: {m: {value: 2, tunable: true}, n: m ^ 2 / 3}
          root: {link: a, rpy: [0, 0, 90 deg]}
          links:
            a: {mass: 1}
            b: {parent: a, joint: j, mass: m, com: [0, 0, -n], inertia: [1, 1, 1]}
            c: {parent: b, joint: k, type: prismatic, axis: [1, 0, 1], mass: sqrt(n)}
          loops: {rod: [c, {link: a, at: [0, 0, m]}]}
          losses: [damping]
          actuated: {j: {gear: 5}, belt: {drives: j - k}}
          forces: {k: "-atan2(k, 1) * rate(c.x)"}
          outputs: {y: c.pitch + com.z}
          """,
          "walker.yaml",
          """
          format: 1
          links: {hip: {mass: 5, inertia: 1}}
          leg:
            shank: {parent: hip, joint: swing, mass: 1, com: [0, 0, -0.5]}
            foot: {parent: shank, at: [0, 0, -1]}
          actuated: [left_swing, right_swing]
          feet: {stance: left_foot, swing: right_foot}
          outputs: {torso: base_pitch, spread: left_swing - right_swing}
          control: {rate: 500, limit_speed: true}
          floor: {law: coulomb, mu: 0.5}
          walking: {step_time: 0.5, torso_pitch: 5 deg, cost: work, joints: {left_swing: {speed_limit: 9}}}
          """);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"robot.urdf", "robot.xml", "robot.yaml", "walker.yaml"})
  void damageIsReadOrRefusedAtItsLine(String name) throws IOException {
    String sample = Objects.requireNonNull(SAMPLES.get(name));
    Path file = Files.writeString(folder.resolve(name), sample);
    Equations.load(file, Optional.empty());
    Random random = new Random(name.hashCode());
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = damaged(sample, random);
      Files.writeString(file, text);
      read += assertDoesNotThrow(() -> loads(file), text) ? 1 : 0;
    }
    assertTrue(read > ROUNDS / 50 && read < ROUNDS, read + " were read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text.stl", "binary.stl", "prism.obj"})
  void aDamagedMeshGivesAMassOrIsRefusedByName(String name) throws IOException {
    String geom = "<body><joint/><geom type='mesh' mesh='m'/></body>";
    Path robot =
        Texts.file(
            folder,
            "robot.xml",
            "<mujoco><asset><mesh name='m' file='%s'/></asset><worldbody>%s</worldbody></mujoco>"
                .formatted(name, geom));
    Random random = new Random(name.hashCode());
    int read = 0;
    for (int round = 0; round < ROUNDS / 2; round++) {
      byte[] bytes = MeshTest.binaryStl();
      if (name.startsWith("binary")) {
        bytes[random.nextInt(bytes.length)] = (byte) (0x7f | random.nextInt());
      } else {
        String sample = name.endsWith("obj") ? MeshTest.PRISM : MeshTest.textStl();
        bytes = damaged(sample, random).getBytes(StandardCharsets.UTF_8);
      }
      boolean cut = random.nextInt(5) == 0;
      Files.write(
          folder.resolve(name), cut ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        Equations.load(robot, Optional.empty());
        read++;
      } catch (InputException e) {
        Problem first = e.problems().get(0);
        assertTrue(first.file().endsWith(name) || first.line() > 0, e.getMessage());
      }
    }
    assertTrue(read > ROUNDS / 100 && read < ROUNDS / 2, read + " were read");
  }

  private static boolean loads(Path file) {
    try {
      Equations.load(file, Optional.empty());
      return true;
    } catch (InputException e) {
      assertTrue(e.problems().stream().allMatch(problem -> problem.line() > 0), e.getMessage());
      return false;
    }
  }

  /** Mostly replaces words and numbers, since broken punctuation stops at the parser. */
  private static String damaged(String sample, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(sample).results().map(MatchResult::group).toList());
    List<String> words = tokens.stream().filter(token -> token.matches("[\\w.-]+")).toList();
    for (int changes = 1 + random.nextInt(2); changes > 0; ) {
      int at = random.nextInt(tokens.size());
      if (words.contains(tokens.get(at)) || random.nextInt(10) == 0) {
        List<String> choices = random.nextBoolean() ? words : ODD;
        tokens.set(at, choices.get(random.nextInt(choices.size())));
        changes--;
      }
    }
    return String.join("", tokens);
  }
}
