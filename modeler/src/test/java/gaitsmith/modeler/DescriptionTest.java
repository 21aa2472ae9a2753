package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Setup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DescriptionTest {
  private static final String WALKER =
      """
      format: 1
      name: Marché
      parameters: {length: 0.4, tilt: 0.001}
      links:
        torso: {mass: 20.5, com: [0, 0, 0.2], inertia: 2}
      leg:
        thigh: {parent: torso, joint: hip, mass: 6, com: [0, 0, -0.2], inertia: 1}
        foot: {parent: thigh, at: [tilt, 0, -length]}
      actuated: [left_hip, right_hip]
      feet: {stance: left_foot, swing: right_foot}
      outputs:
        torso: base_pitch
      slip: {law: curve(slip)}
      floor: {mu: 0.3, speed: 0.1}
      gait:
        phase: [-0.2, 0.2]
        curves: {torso: [0.5, 0.25], slip: 0}
        start: {q: {left_hip: 0.5235987755982988}}
      """;

  @TempDir Path folder;

  private static List<Object> meaning(Description description) {
    Setup setup = description.walker().orElseThrow().setup();
    Map<String, double[]> pose = Map.of("q", new double[] {0.1, 0.2, 0.3, 0.4, 0.5});
    Equations equations = new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE);
    return List.of(
        description.name(),
        Arrays.toString(Texts.at(equations.massMatrix(), pose)),
        Arrays.toString(Texts.at(equations.jacobian("left_foot"), pose)),
        setup.gait(),
        setup.start(),
        setup.terrain());
  }

  static Stream<byte[]> savedAnotherWay() {
    Stream<String> texts =
        Stream.of(
            "\uFEFF" + WALKER,
            WALKER.replace("\n", "\r\n"),
            WALKER.replace("\n", " \t\n\t\n"),
            WALKER.replace("name: ", "name:\t"),
            WALKER.replace("0.001", "1e-3"),
            WALKER.replace("20.5", "\"20.5\""),
            WALKER.replace("0.5235987755982988", "30 deg"),
            "---\n" + WALKER + "...\n");
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(WALKER.getBytes(StandardCharsets.UTF_16)));
  }

  @ParameterizedTest
  @MethodSource("savedAnotherWay")
  void filesAsPeopleSaveThemMeanTheSame(byte[] bytes) {
    Path file = folder.resolve("a folder/my robot.yaml");
    TextFiles.write(file, bytes);
    assertEquals(
        meaning(Texts.yaml(folder, WALKER)), meaning(Equations.load(file, Optional.empty())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          format: 1          | format: 2               | 1  | format '2' is unknown
          actuated:          | actuatd:                | 9  | did you mean 'actuated'?
          [left_hip,         | [left_hp,               | 9  | did you mean 'left_hip'?
          stance: left_foot  | stance: left_fot        | 10 | did you mean 'left_foot'?
          -length]           | -lenght]                | 8  | did you mean 'length'?
          mass: 20.5         | mass: 20,5              | 5  | decimals with a point
          [0.5, 0.25]        | [0,5, 0,25]             | 17 | decimal comma
          mass: 6,           | mass: 6, mass: 7,       | 7  | duplicate key 'mass'
          mass: 6,           | mass: -6,               | 7  | negative mass
          mass: 6,           | mass: !!java.io.File x, | 7  | tags are not allowed
          "  torso: base"    | "\ttorso: base"         | 12 | indented with a tab
          torso: base_pitch  | torso: rate(base_pitch) | 12 | wrong relative degree
          torso: base_pitch  | torso: 3                | 12 | does not depend on any coordinate
          slip: {law:        | slip: {velocity: base_x, law: | 13 | wrong relative degree
          [left_hip, right_hip] | [left_hip]           | 9  | no symmetry
          slip: {law: curve(slip)} | ""                | 12 | 2 actuators need 2 outputs, but there are 1
          slip: 0}           | slap: 0}                | 17 | did you mean 'slip'?
          [-0.2, 0.2]        | [0.2, -0.2]             | 16 | the phase must rise
          speed: 0.1         | speed: 0                | 14 | speed > 0
          floor: {           | control: {kp: [1, 2]}\\nfloor: { | 14 | 2 rows, but there are 1 outputs
          name: Marché       | robot: absent.urdf      | 2  | no file 'absent.urdf'
          """)
  void aMistakeGetsItsLineAndCause(String right, String wrong, int line, String cause) {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> Texts.yaml(folder, WALKER.replace(right, wrong.replace("\\n", "\n"))));
    assertTrue(
        refusal.problems().stream()
            .anyMatch(problem -> problem.line() == line && problem.cause().contains(cause)),
        refusal.getMessage());
  }

  @Test
  void allMistakesAreReportedAtOnce() {
    String text =
        WALKER
            .replace("name:", "nmae:")
            .replace("base_pitch", "base_pich")
            .replace("mu: 0.3", "mu: high")
            .replace("q: {left_hip", "q: {lefthip");
    InputException refusal = assertThrows(InputException.class, () -> Texts.yaml(folder, text));
    assertEquals(
        List.of(2, 12, 14, 18),
        refusal.problems().stream().map(Problem::line).toList(),
        refusal.getMessage());
  }

  @Test
  void anotherEncodingIsNamed() {
    Path file = folder.resolve("latin.yaml");
    TextFiles.write(file, WALKER.getBytes(StandardCharsets.ISO_8859_1));
    assertTrue(
        assertThrows(InputException.class, () -> Equations.load(file, Optional.empty()))
            .getMessage()
            .contains(":2: this is not valid UTF-8"));
  }

  static Stream<Arguments> pastALimit() {
    String bomb =
        IntStream.range(1, 30)
            .mapToObj(i -> "a%d: &a%d [*a%d, *a%3$d, *a%3$d]\n".formatted(i, i, i - 1))
            .collect(Collectors.joining());
    String chain =
        IntStream.rangeClosed(1, 201)
            .mapToObj(i -> "  l%d: {parent: l%d, joint: j%1$d}\n".formatted(i, i - 1))
            .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("#".repeat(InputLimits.YAML_BYTES + 1), "larger than the limit"),
        Arguments.of("format: " + "[".repeat(10_000), "nested more than 64"),
        Arguments.of("a0: &a0 x\n" + bomb, "aliases expanded"),
        Arguments.of(WALKER.replace("base_pitch", "1+".repeat(1001) + "1"), "2000 characters"),
        Arguments.of(
            WALKER.replace("base_pitch", "(".repeat(500) + "1" + ")".repeat(500)), "64 levels"),
        Arguments.of("format: 1\nlinks:\n  l0: {}\n" + chain, "200 moving joints"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("pastALimit")
  void limitsAreEnforced(String text, String cause) {
    String message =
        assertThrows(InputException.class, () -> Texts.yaml(folder, text)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theRightLegIsTheLeftsMirrorImage() {
    Equations equations =
        Equations.of(
            Texts.yaml(
                folder,
                """
                format: 1
                links: {body: {}}
                leg:
                  a: {parent: body, joint: roll, axis: [1, 0.2, 0.3], at: [0.1, 0.2, 0], rpy: [0.1, 0.2, 0.3], mass: 1, com: [0.1, 0.2, 0.3], inertia: [1, 1.1, 1.2, 0.1, 0.2, 0.05]}
                  b: {parent: a, joint: slide, type: prismatic, axis: [0.3, 1, 0], at: [0, 0.1, -0.4], mass: 2}
                """));
    Map<String, double[]> pose = Map.of("q", new double[] {0.5, 0.2, 0.5, 0.2});
    double[] left = Interpreter.evaluate(equations.position("left_b"), pose);
    assertArrayEquals(
        new double[] {left[0], -left[1], left[2]},
        Interpreter.evaluate(equations.position("right_b"), pose),
        1e-15);
    double[] mass = Texts.at(equations.massMatrix(), pose);
    assertArrayEquals(
        new double[] {mass[0], mass[1], mass[5]},
        new double[] {mass[10], mass[11], mass[15]},
        1e-14);
  }

  @Test
  void aLockedJointIsTheSameAsOneHeldStill() {
    Texts.file(folder, "tree.urdf", new RandomTree(3, false).urdf());
    Description free = Texts.yaml(folder, "format: 1\nrobot: tree.urdf\nbase: planar");
    Description locked =
        Texts.yaml(folder, "format: 1\nrobot: tree.urdf\nbase: planar\nlock: {joint1: 0.7}");
    int held = free.robot().coordinates().indexOf("joint1");
    int size = free.robot().coordinates().size();
    double[] q = new Random(1).doubles(size).toArray();
    double[] v = new Random(2).doubles(size).toArray();
    q[held] = 0.7;
    v[held] = 0;
    UnaryOperator<double[]> rest =
        x -> IntStream.range(0, size).filter(i -> i != held).mapToDouble(i -> x[i]).toArray();
    assertArrayEquals(
        rest.apply(
            Interpreter.evaluate(
                Equations.of(free).inverseDynamics(), Map.of("q", q, "v", v, "a", v))),
        Interpreter.evaluate(
            Equations.of(locked).inverseDynamics(),
            Map.of("q", rest.apply(q), "v", rest.apply(v), "a", rest.apply(v))),
        1e-11);
  }
}
