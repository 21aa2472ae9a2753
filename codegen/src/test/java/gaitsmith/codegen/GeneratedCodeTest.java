package gaitsmith.codegen;

import static gaitsmith.codegen.Robots.filled;
import static gaitsmith.codegen.Robots.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.internal.MemoryCompiler;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.text.Location;
import gaitsmith.runtime.model.Batch;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.DifferentiableModel;
import gaitsmith.runtime.model.Frame;
import gaitsmith.runtime.model.LaneModel;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.support.GeneratedModel;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** What the generated classes do once they are compiled. */
class GeneratedCodeTest {
  private static final String RICH =
      """
      format: 1
      base: floating
      parameters:
        mass: {value: 1.5, tunable: true}
        reach: {value: 0.3, tunable: true}
        offset: {value: 0.05, tunable: true}
        moment: {value: 0.04, tunable: true}
        half: reach / 2
      links:
        body: {mass: 4 * mass, inertia: [0.2, 0.3, 0.4]}
        tail: {parent: body, joint: wag, axis: z, at: [-0.2, 0, 0], mass: 0.5, com: [-0.1, 0, 0]}
        a: {parent: body, joint: one, axis: [1, 2, 3], at: [0.1, reach, 0], mass: mass, com: [offset, 0, -half], inertia: moment}
        b: {parent: a, joint: two, type: prismatic, axis: z, at: [0, 0, -reach], mass: 1, inertia: 0.01}
        c: {parent: b, joint: three, axis: x, rpy: [0.1, 0.2, 0.3], mass: 1, com: [0, half, 0], inertia: moment}
      actuated:
        one: {gear: 30, rotor_inertia: moment / 1000}
        belt: {drives: three - one}
      forces:
        wag: sin(2 * cos(wag + one))
        two: -40 * two - 2 * tanh(rate(two)) + atan2(one, 2)
        three: -sqrt(1 + one^2) * exp(-three)
      """;

  @TempDir Path folder;

  private RobotModel compile(Generator generator, String text) {
    return generator.compile(Robots.write(folder, "robot.yaml", text)).model();
  }

  private RobotModel compile(String text) {
    return compile(new Generator(), text);
  }

  static Stream<String> robots() {
    return Stream.of(Robots.PENDULUM, RICH, Robots.chain(12, "floating"));
  }

  @ParameterizedTest(name = "robot {index}")
  @MethodSource("robots")
  void theCodeComputesItsGraph(String text) {
    RobotModel model = compile(text);
    Description description = Equations.load(folder.resolve("robot.yaml"), Optional.empty());
    Equations equations = new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE);
    String link = model.frames().get(0);
    Expr[] all =
        Stream.of(
                equations.massMatrix(),
                equations.coriolisMatrix(),
                new Expr[][] {equations.gravityForces()},
                equations.inputMatrix(),
                new Expr[][] {
                  equations.inverseDynamics(),
                  equations.forwardDynamics(),
                  equations.energy(),
                  equations.centreOfMass(),
                  equations.position(link)
                },
                equations.jacobian(link),
                new Expr[][] {equations.bias(link)})
            .flatMap(Arrays::stream)
            .flatMap(Arrays::stream)
            .toArray(Expr[]::new);
    int n = model.coordinates().size();
    double[] expected =
        Interpreter.evaluate(
            all,
            Map.of("q", random(1, n), "v", random(2, n), "a", random(3, n), "tau", random(3, n)));
    assertArrayEquals(expected, Robots.everything(model), 1e-10);
  }

  @Test
  void aTunedParameterGivesTheSameNumbersAsGeneratingAgain() {
    RobotModel tuned = compile(RICH);
    double[] before = Robots.everything(tuned);
    RobotModel untouched = tuned.copy();
    Map.of("mass", 2.25, "reach", 0.45, "offset", -0.02, "moment", 0.07)
        .forEach(tuned::setParameter);
    String fixed =
        RICH.replace("1.5,", "2.25,")
            .replace("0.3, tun", "0.45, tun")
            .replace("0.05,", "-0.02,")
            .replace("0.04,", "0.07,")
            .replace("true", "false");
    double[] expected = Robots.everything(compile(fixed));
    assertArrayEquals(expected, Robots.everything(tuned), 1e-11);
    assertArrayEquals(expected, Robots.everything(tuned.copy()), 1e-11);
    assertArrayEquals(before, Robots.everything(untouched));
    assertThrows(IllegalArgumentException.class, () -> tuned.setParameter("mass", -1));
    assertThrows(IllegalArgumentException.class, () -> tuned.setParameter("half", 1));
    assertEquals(2.25, tuned.parameter("mass"));
  }

  @Test
  void nothingIsAllocatedAfterConstruction() {
    DifferentiableModel model =
        (DifferentiableModel) compile(new Generator().withDerivatives(true), RICH);
    int n = model.coordinates().size();
    double[][] x = {
      random(1, n),
      random(2, n),
      random(3, n),
      new double[n],
      new double[3],
      new double[2],
      new double[3 * n],
      new double[2 * n]
    };
    double[][] square = new double[3][n * n];
    Frame frame = model.frame("c");
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The JVM itself allocates a little when it links or compiles, so the best round counts.
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 300; i++) {
        model.massMatrix(x[0], square[0]);
        model.coriolisMatrix(x[0], x[1], square[0]);
        model.gravityForces(x[0], x[3]);
        model.inverseDynamics(x[0], x[1], x[2], x[3]);
        model.forwardDynamicsDerivatives(x[0], x[1], x[2], square[0], square[1], square[2], x[7]);
        model.forwardDynamics(x[0], x[1], x[2], x[3]);
        model.centreOfMass(x[0], x[4]);
        model.energy(x[0], x[1], x[5]);
        frame.jacobian(x[0], x[6]);
        frame.bias(x[0], x[1], x[4]);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  @Test
  void aFiftyLinkChainCompilesToMethodsThatHotSpotWillCompile() {
    GeneratedSource source =
        new Generator().generate(Robots.write(folder, "chain.yaml", Robots.chain(50, "fixed")));
    Map<String, byte[]> classes =
        MemoryCompiler.compile(source.code(), source.className(), List.of(), Location.of(folder));
    int methods = 0;
    for (byte[] bytes : classes.values()) {
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, 0);
      for (MethodNode method : type.methods) {
        CodeSizeEvaluator size = new CodeSizeEvaluator(null);
        method.accept(size);
        assertTrue(size.getMaxSize() < 5000, method.name + " has " + size.getMaxSize() + " bytes");
        methods++;
      }
    }
    assertTrue(methods > 100);
    RobotModel model = MemoryCompiler.instantiate(classes, source.className());
    double[] tau =
        filled(50, out -> model.inverseDynamics(random(1, 50), random(2, 50), random(3, 50), out));
    assertArrayEquals(
        random(3, 50),
        filled(50, out -> model.forwardDynamics(random(1, 50), random(2, 50), tau, out)),
        1e-6);
  }

  @Test
  void wrongArraysGetAClearException() {
    RobotModel model = compile(Robots.PENDULUM);
    double[] two = new double[2];
    assertEquals(
        "mass must have 4 entries, but has 5",
        assertThrows(IllegalArgumentException.class, () -> model.massMatrix(two, new double[5]))
            .getMessage());
    assertEquals(
        "v must have 2 entries, but has 1",
        assertThrows(
                IllegalArgumentException.class,
                () -> model.energy(two, new double[1], new double[2]))
            .getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () -> model.inverseDynamics(new double[2], new double[2], two, two));
  }

  @Test
  void anEmptyLeafIsNamedWhereverTheMassMatrixIsInverted() {
    for (String mass : List.of("0", "length - 0.5")) {
      RobotModel model = compile(Robots.PENDULUM.replace("mass: 1,", "mass: " + mass + ","));
      assertEquals(0, filled(4, out -> model.massMatrix(new double[2], out))[3], 1e-300);
      Exception refusal =
          assertThrows(
              SingularMassMatrixException.class,
              () ->
                  model.forwardDynamics(
                      new double[2], new double[2], new double[2], new double[2]));
      assertTrue(refusal.getMessage().contains("'elbow'"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"List", "Math", "Override", "Frame", "3 \"legs\" */ \\u000a"})
  void namesStayTextAndStayDistinct(String robot) {
    List<String> names =
        List.of(
            "class",
            "a*/b",
            "c\\u000a",
            "left-knee",
            "left_knee",
            "SIZE",
            "$L $T",
            "膝",
            "踝",
            "@see {@x",
            "q");
    StringBuilder text =
        new StringBuilder(
            "format: 1\nname: '" + robot + "'\nforces: {q: exp(q)}\nlinks:\n  root: {}\n");
    for (int i = 0; i < names.size(); i++) {
      text.append(
          "  '%s': {parent: root, joint: '%1$s', axis: x, inertia: %d, at: [%2$d, 0, 0]}\n"
              .formatted(names.get(i), i + 1));
    }
    RobotModel model = compile(text.toString());
    assertEquals(robot, model.name());
    assertEquals(names, model.coordinates());
    double[] q = new double[names.size()];
    for (int i = 0; i < q.length; i++) {
      Frame frame = model.frame(names.get(i));
      assertEquals(i + 1, filled(3, out -> frame.position(q, out))[0]);
      assertEquals(
          i + 1, filled(q.length * q.length, out -> model.massMatrix(q, out))[i * q.length + i]);
    }
  }

  @Test
  void aCurveIsEvaluatedBeforeItsSineAndAfterItsPhases() {
    // This walker goes nowhere, so it is compiled unchecked.
    RobotDescription walker =
        RobotDescription.read(
            Robots.write(
                folder,
                "robot.yaml",
                Robots.PENDULUM
                    + """
                        touchdown: {guard: 1 - shoulder}
                        phase: sin(shoulder)
                        outputs: {bend: elbow - cos(2 * curve(sway))}
                        gait: {phase: [0, 1], curves: {bend: 0, sway: [0, 3]}, start: {}}
                        """));
    WalkingModel model = walker.compileWalker();
    StanceTerms terms = new StanceTerms(model);
    Curves curves = new Curves(model, walker.setup().gait());
    model.stance(new double[] {0.4, 0.1}, new double[2], 0, curves, terms);
    assertEquals(0.1 - Math.cos(6 * Math.sin(0.4)), terms.value[0], 1e-14);
  }

  @Test
  void codeForAnotherRuntimeSaysSo() {
    GeneratedSource source =
        new Generator().generate(Robots.write(folder, "p.yaml", Robots.PENDULUM));
    String future =
        source.code().replace("requireContract(" + GeneratedModel.CONTRACT, "requireContract(99");
    Map<String, byte[]> classes =
        MemoryCompiler.compile(future, source.className(), List.of(), Location.of(folder));
    String message =
        assertThrows(
                LinkageError.class, () -> MemoryCompiler.instantiate(classes, source.className()))
            .getMessage();
    assertTrue(message.contains("revision 99") && message.contains("same version"), message);
  }

  @Test
  void derivativesAgreeWithDifferences() {
    DifferentiableModel model =
        (DifferentiableModel) compile(new Generator().withDerivatives(true), RICH);
    int n = model.coordinates().size();
    double[][] x = {random(1, n), random(2, n), random(3, n)};
    double[][] inverse = new double[2][n * n];
    double[][] forward = new double[3][n * n];
    double[] byU = new double[2 * n];
    model.inverseDynamicsDerivatives(x[0], x[1], x[2], inverse[0], inverse[1]);
    model.forwardDynamicsDerivatives(x[0], x[1], x[2], forward[0], forward[1], forward[2], byU);
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(
          differences(x, k, out -> model.forwardDynamics(x[0], x[1], x[2], out)), forward[k], 1e-5);
    }
    for (int k = 0; k < 2; k++) {
      assertArrayEquals(
          differences(x, k, out -> model.inverseDynamics(x[0], x[1], x[2], out)), inverse[k], 1e-6);
    }
    DMatrixRMaj input = DMatrixRMaj.wrap(n, 2, filled(2 * n, model::inputMatrix));
    assertArrayEquals(
        CommonOps_DDRM.mult(DMatrixRMaj.wrap(n, n, forward[2]), input, null).data, byU, 1e-10);
  }

  private static double[] differences(double[][] x, int argument, Consumer<double[]> function) {
    int n = x[0].length;
    double[] jacobian = new double[n * n];
    for (int j = 0; j < n; j++) {
      double value = x[argument][j];
      x[argument][j] = value + 1e-6;
      double[] ahead = filled(n, function);
      x[argument][j] = value - 1e-6;
      double[] behind = filled(n, function);
      x[argument][j] = value;
      for (int i = 0; i < n; i++) {
        jacobian[i * n + j] = (ahead[i] - behind[i]) / 2e-6;
      }
    }
    return jacobian;
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 3", "false, 2"})
  void aBatchGivesEachStatesOwnResult(boolean simd, int threads) {
    RobotModel model = compile(new Generator().withBatch(simd), RICH);
    assertEquals(simd, model instanceof LaneModel);
    model.setParameter("reach", 0.4);
    int n = model.coordinates().size();
    int count = 103;
    double[][] x = {random(1, n * count), random(2, n * count), random(3, n * count)};
    // Angles of several turns, and one that is huge.
    Arrays.setAll(x[0], i -> i / count == n - 3 ? 20 * x[0][i] : x[0][i]);
    x[0][3 * count + 9] = 1e9;
    Batch batch = new Batch(model, threads);
    double[] mass = filled(n * n * count, out -> batch.massMatrix(x[0], out));
    double[] tau = filled(n * count, out -> batch.inverseDynamics(x[0], x[1], x[2], out));
    double[] a = filled(n * count, out -> batch.forwardDynamics(x[0], x[1], x[2], out));
    for (int s = 0; s < count; s++) {
      int state = s;
      UnaryOperator<double[]> own =
          all ->
              IntStream.range(0, all.length / count)
                  .mapToDouble(i -> all[i * count + state])
                  .toArray();
      double[] q = own.apply(x[0]);
      assertArrayEquals(filled(n * n, out -> model.massMatrix(q, out)), own.apply(mass), 1e-12);
      assertArrayEquals(
          filled(n, out -> model.inverseDynamics(q, own.apply(x[1]), own.apply(x[2]), out)),
          own.apply(tau),
          1e-11);
      assertArrayEquals(
          filled(n, out -> model.forwardDynamics(q, own.apply(x[1]), own.apply(x[2]), out)),
          own.apply(a),
          1e-9);
    }
  }
}
