package gaitsmith.modeler;

import static gaitsmith.modeler.Texts.joint;
import static gaitsmith.modeler.Texts.link;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.print.EquationPrinter;
import gaitsmith.modeler.internal.print.Notation;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files that people really have may hold, and how they are written. */
class FileFaultsTest {
  private static final String ROTOR = link("arm", 1, "", 2, 2, 2);
  private static final String HINGE = joint("j", "base", "arm", "<axis xyz='0 0 1'/>");

  @TempDir Path folder;

  private static String limited(String inside) {
    return joint("j", "base", "arm", inside).replace("continuous", "revolute") + ROTOR;
  }

  private static double[] inertia(Description robot) {
    double[] q = new double[robot.robot().coordinates().size()];
    return Texts.at(Equations.of(robot).massMatrix(), Map.of("q", q));
  }

  private static double coasting(Description robot) {
    Map<String, double[]> state =
        Map.of("q", new double[1], "v", new double[] {4}, "tau", new double[1]);
    return Interpreter.evaluate(Equations.of(robot).forwardDynamics(), state)[0];
  }

  @ParameterizedTest
  @CsvSource({
    "lower='-1' upper='1' effort='0', effort is not positive",
    "lower='-1' upper='1' velocity='-2', velocity is not positive",
    "lower='1' upper='1', the same as upper",
    "lower='2' upper='1', above upper",
    "lower='-1', the other is 0",
    "lowr='-1' upper='1', did you mean 'lower'",
    "lower='-1' upper='1' efort='3', did you mean 'effort'"
  })
  void noLimitIsDroppedInSilence(String attributes, String cause) {
    Problem warning = Texts.urdf(folder, limited("<limit " + attributes + "/>")).warnings().get(0);
    assertTrue(warning.line() == 2 && warning.cause().contains(cause), warning.toString());
  }

  @Test
  void lossesCountWhereTheDescriptionAsks() {
    Description bare = Texts.urdf(folder, limited("<dynamics damping='0.5' friction='0.2'/>"));
    assertEquals(0, coasting(bare), 0);
    assertEquals(2, bare.warnings().size());
    String asking = "format: 1\nrobot: robot.urdf\nlosses: ";
    assertEquals(-1, coasting(Texts.yaml(folder, asking + "[damping]")), 1e-14);
    assertEquals(-1.1, coasting(Texts.yaml(folder, asking + "[damping, friction]")), 1e-14);
    assertEquals(List.of(), Texts.yaml(folder, asking + "[]").warnings());
  }

  @Test
  void anOriginMayBeAQuaternion() {
    String turned = "<origin quat_xyzw='1 0 0 1'/><axis xyz='0 0 1'/>";
    Description robot =
        Texts.urdf(
            folder, joint("j", "base", "arm", turned) + link("arm", 1, "xyz='1 0 0'", 0, 0, 0));
    assertEquals(1, inertia(robot)[0], 1e-14);
    assertEquals(
        9.81,
        Interpreter.evaluate(Equations.of(robot).gravityForces(), Map.of("q", new double[1]))[0],
        1e-14);
  }

  @ParameterizedTest
  @CsvSource({"floating, 2 2 2 0.25 0.2 0.1", "planar, 2 2 0.2"})
  void aRootJointBecomesTheBase(String type, String diagonal) {
    String free = joint("j", "base", "arm", "<axis xyz='0 1 0'/>").replace("continuous", type);
    double[] mass = inertia(Texts.urdf(folder, free + link("arm", 2, "", 0.1, 0.2, 0.25)));
    double[] expected =
        Arrays.stream(diagonal.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertArrayEquals(
        expected,
        IntStream.range(0, expected.length)
            .mapToDouble(i -> mass[i * (expected.length + 1)])
            .toArray(),
        1e-15);
  }

  @Test
  void aMassWithoutInertiaIsAPoint() {
    Description robot =
        Texts.urdf(
            folder,
            HINGE
                + "<link name='arm'><inertial><origin xyz='0.5 0 0'/><mass value='2'/></inertial></link>");
    assertEquals(0.5, inertia(robot)[0], 1e-15);
    assertTrue(robot.warnings().get(0).cause().contains("point mass"));
  }

  @Test
  void harmlessExtrasLoadWithOneWarningOfEachKind() throws IOException {
    String text =
        "<robot><!-- Müller --><link name='base'><sticker/><sticker/><visual><mesh filename='R&D.stl'/></visual></link>"
            + HINGE
            + link("arm", 1, "name='centre'", 2, 2, 2).replace("</link>", "<sticker/></link>")
            + "</robot>";
    Path file = Files.writeString(folder.resolve("r.urdf"), text, StandardCharsets.ISO_8859_1);
    assertEquals(2, Equations.load(file, Optional.empty()).warnings().size());
    Files.writeString(file, text.replace("'j'", "'ü'"), StandardCharsets.ISO_8859_1);
    assertThrows(InputException.class, () -> Equations.load(file, Optional.empty()));
  }

  @Test
  void aLongSumNeedsNoDeepStack() throws Exception {
    String text =
        "format: 1\nlinks: {b: {}, l: {parent: b, joint: j, inertia: 1, mass: 1"
            + "+1".repeat(899)
            + "}}";
    Description robot = Texts.yaml(folder, text);
    FutureTask<Double> mass = new FutureTask<>(() -> Equations.of(robot).mass().value());
    new Thread(null, mass, "small stack", 1 << 18).start();
    assertEquals(900, mass.get(), 0);
  }

  @Test
  void runawayInputIsALocatedError() {
    String tags =
        assertThrows(
                InputException.class,
                () -> Texts.urdf(folder, "<a/>".repeat(InputLimits.XML_ELEMENTS)))
            .getMessage();
    assertTrue(tags.contains("robot.urdf:2: more than"), tags);
    String escape =
        assertThrows(
                InputException.class, () -> Texts.yaml(folder, "format: 1\nname: \"\\UFFFFFFFF\""))
            .getMessage();
    assertTrue(escape.contains("robot.yaml:2: "), escape);
  }

  @Test
  void termsTooSmallToPrintAreMentioned() {
    Description robot =
        Texts.yaml(folder, "format: 1\nlinks: {b: {}, l: {parent: b, joint: j, inertia: 1e-13}}");
    assertTrue(EquationPrinter.print(robot, Notation.TEXT).contains("1e-12"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writingKeepsALinkAndAMode() throws IOException {
    Path target = Texts.file(folder, "private.yaml", "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), target.getFileName());
    TextFiles.write(link, "new");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(target));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(target)));
  }

  @Test
  void aKilledWritersTemporaryFileGoesAndALivingOnesStays() throws IOException {
    String name = ".gaitsmith-%d-" + UUID.randomUUID() + ".tmp";
    Path dead = Files.createFile(folder.resolve(name.formatted(Integer.MAX_VALUE)));
    Path living = Files.createFile(folder.resolve(name.formatted(ProcessHandle.current().pid())));
    Texts.file(folder, "next.txt", "text");
    assertFalse(Files.exists(dead));
    assertTrue(Files.exists(living));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writingKeepsAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(() -> TextFiles.write(pipe, "text"));
    assertEquals("text", TextFiles.read(pipe, 100));
    writing.join();
    assertFalse(Files.isRegularFile(pipe));
  }

  /** Its factors alone would be 2.7 million nodes, which no usual heap compiles. */
  @Test
  void theLongestChainIsDerivedWithoutItsFactors() {
    StringBuilder text = new StringBuilder("format: 1\nlinks:\n  l0: {}\n");
    for (int i = 1; i <= InputLimits.MOVING_JOINTS; i++) {
      text.append(
          "  l%d: {parent: l%d, joint: j%1$d, axis: %s, at: [0.01, 0.02, -0.05], mass: 1, inertia: 0.1}\n"
              .formatted(i, i - 1, "xyz".charAt(i % 3)));
    }
    Equations chain = Equations.of(Texts.yaml(folder, text.toString()));
    assertTrue(chain.masslessCoordinate().isEmpty());
    Expr[] forward = chain.forwardDynamics();
    int nodes = chain.graph().input("last", 0).id();
    assertTrue(nodes < 600_000, nodes + " nodes");

    // D is from one algorithm and q̈ from another: at rest, D q̈ + G = τ.
    double[] q = new Random(1).doubles(InputLimits.MOVING_JOINTS, -1, 1).toArray();
    Map<String, double[]> state = Map.of("q", q, "v", new double[q.length], "tau", q);
    double[] mass = Texts.at(chain.massMatrix(), state);
    double[] a = Interpreter.evaluate(forward, state);
    double[] force = Interpreter.evaluate(chain.gravityForces(), state);
    for (int i = 0; i < mass.length; i++) {
      force[i / q.length] += mass[i] * a[i % q.length];
    }
    assertArrayEquals(q, force, 1e-8);
  }
}
