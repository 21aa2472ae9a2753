package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Generator;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.Verdict;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check}, {@code generate}, {@link Generator} and the plugin's folder update all agree. */
class OneVerdictTest {
  private static final String WALKER =
      """
      format: 1
      name: Walker
      links:
        hip: {mass: 10, com: [0, 0, 0.2], inertia: 1}
      leg:
        leg: {parent: hip, joint: hip, mass: 5, com: [0, 0, -0.5]}
        foot: {parent: leg, at: [0, 0, -1]}
      actuated: [left_hip, right_hip]
      feet: {stance: left_foot, swing: right_foot}
      phase: base_x - left_foot.x
      outputs: {torso: base_pitch, swing: right_hip}
      """;

  @TempDir Path folder;
  @TempDir Path out;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("robot.yaml"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          swing: right_hip} | swing: base_pitch} | singular in every pose
          swing: right_foot} | swing: right_foot, swap: {left_hip: -right_hip}} | no symmetry
          base_x - left_foot.x | base_x | place along the floor
          mass: 5, | mass: 0, | moves no mass
          """)
  void allRefuseAWalkerWithTheSameErrors(String right, String wrong, String cause)
      throws IOException {
    Path file = write(WALKER.replace(right, wrong));
    List<Problem> errors = RobotDescription.read(file).check().errors();
    assertTrue(errors.get(0).cause().contains(cause), errors.toString());
    String[] lines = errors.stream().map(error -> "error: " + error).toArray(String[]::new);
    Cli.run("check", file).refused(lines);
    Cli.run("generate", file, "--out", out).refused(lines);
    Generator generator = new Generator();
    List<Executable> routes =
        List.of(
            () -> generator.generate(file),
            () -> generator.compile(file),
            () -> generator.update(folder, out));
    for (Executable route : routes) {
      assertEquals(errors, assertThrows(InputException.class, route).problems());
    }
    assertEquals(0, out.toFile().list().length);
  }

  @Test
  void aClassForBatchesIsCheckedWithoutTheVectorApi() throws IOException {
    Path file = write(WALKER.replace("base_x - left_foot.x", "base_x"));
    InputException refusal =
        assertThrows(InputException.class, () -> new Generator().withBatch(true).generate(file));
    assertEquals(RobotDescription.read(file).check().errors(), refusal.problems());
  }

  @Test
  void allAcceptARobotWithAnEmptyLeafAndWarnOfIt() throws IOException {
    Path file = write("format: 1\nlinks:\n  top: {}\n  rod: {parent: top, joint: hinge}\n");
    assertAllWarn(file, "robot.yaml:4: ", "'hinge' moves no mass");
    Cli.run("bench", file).refused("'hinge' moves no mass");
  }

  @Test
  void allWarnOfARightStanceFoot() throws IOException {
    String mirrored =
        WALKER
            .replace("stance: left_foot, swing: right_foot", "stance: right_foot, swing: left_foot")
            .replace("left_foot.x", "right_foot.x")
            .replace("swing: right_hip", "swing: left_hip");
    assertAllWarn(write(mirrored), "robot.yaml:9: ", "'right_foot' is the right foot");
    assertEquals(List.of(), RobotDescription.read(write(WALKER)).check().warnings());
  }

  private void assertAllWarn(Path file, String place, String cause) {
    Verdict verdict = RobotDescription.read(file).check();
    assertEquals(List.of(), verdict.errors());
    assertEquals(1, verdict.warnings().size(), verdict.toString());
    Problem warning = verdict.warnings().get(0);
    assertTrue(
        warning.toString().contains(place) && warning.cause().contains(cause), warning.toString());
    assertTrue(Cli.run("check", file).ok().err().contains("warning: " + warning));
    assertTrue(Cli.run("generate", file, "--out", out).ok().err().contains("warning: " + warning));
    assertTrue(new Generator().generate(file).warnings().contains(warning));
    assertTrue(new Generator().compile(file).warnings().contains(warning));
    assertTrue(new Generator().update(folder, out).warnings().contains(warning));
  }
}
