package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.print.EquationPrinter;
import gaitsmith.modeler.internal.print.Notation;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquationPrinterTest {
  /** The parameters' names are ones that Symja's own parser would misread. */
  private static final String ARM =
      """
      format: 1
      gravity: gamma
      parameters: {I: 0.2, Lc: 0.3, lc: 0.1, length: 1.5e-3, E: 2, gamma: 9.81}
      links:
        base: {}
        upper: {parent: base, joint: left_hip, mass: E, com: [0, 0, lc - Lc], inertia: I^2}
        lower: {parent: upper, joint: 'k$%\\_{}', at: [0, 0, -length], mass: 1.25e-7, com: [0.123456789, 0, -Lc]}
      """;

  @TempDir Path folder;

  @Test
  void thePrintedTextEvaluatesToTheDerivedNumbers() {
    Description description = Texts.yaml(folder, ARM);
    List<String> names = description.robot().coordinates();
    Map<String, double[]> state =
        Map.of("q", new double[] {0.4, -0.9}, "v", new double[] {1.5, 0.7});
    Scope scope = new Scope(new Graph());
    Location where = description.where();
    description
        .parameters()
        .forEach(each -> scope.define(each.name(), scope.graph().constant(each.value()), where));
    String text = EquationPrinter.print(description, Notation.TEXT);
    for (int i = 0; i < 2; i++) {
      scope.define("q" + i, scope.graph().constant(state.get("q")[i]), where);
      scope.define("v" + i, scope.graph().constant(state.get("v")[i]), where);
      text =
          text.replace(Names.inFormula(names.get(i)), "q" + i).replace("rate(q" + i + ")", "v" + i);
    }
    Map<String, Double> printed = new HashMap<>();
    text.lines()
        .filter(line -> line.startsWith("  "))
        .map(line -> line.strip().split(" = "))
        .forEach(sides -> printed.put(sides[0], scope.number(new Node.Scalar(where, sides[1]))));
    Equations equations = Equations.of(description);
    double[] mass = Texts.at(equations.massMatrix(), state);
    double[] coriolis = Texts.at(equations.coriolisMatrix(), state);
    double[] gravity = Interpreter.evaluate(equations.gravityForces(), state);
    for (int i = 0; i < 2; i++) {
      assertEquals(1, printed.get("G[q" + i + "]") / gravity[i], 1e-8, text);
      assertEquals(1, printed.get("D[q" + i + ", q1]") / mass[2 * i + 1], 1e-8, text);
      assertEquals(1, printed.get("C[q" + i + ", q0]") / coriolis[2 * i], 1e-7, text);
    }
  }

  @Test
  void aSmallSpatialRobotsDecouplingAndDriftAreThoseOfItsForwardDynamics() {
    Description description =
        Texts.yaml(
            folder,
            """
      format: 1
      links:
        base: {}
        mast: {parent: base, joint: a, axis: z, inertia: 0.3}
        boom: {parent: mast, joint: b, mass: 2, com: [0.5, 0, 0], inertia: 0.1}
        tip: {parent: boom, at: [1, 0, 0]}
      actuated: [b]
      outputs: {reach: tip.x}
      """);
    double[] q = {0.4, -0.9};
    double[] v = {1.5, 0.7};
    Scope scope = new Scope(new Graph());
    Map.of("a", q[0], "b", q[1], "da", v[0], "db", v[1])
        .forEach(
            (name, value) ->
                scope.define(name, scope.graph().constant(value), description.where()));
    Map<String, Double> printed = new HashMap<>();
    for (String line : EquationPrinter.print(description, Notation.TEXT).lines().toList()) {
      if (line.matches(" +(det|drift|decoupling).*")) {
        String[] sides = line.replaceAll("rate\\((.)\\)", "d$1").strip().split(" = ", 2);
        printed.put(sides[0], scope.number(new Node.Scalar(description.where(), sides[1])));
      }
    }
    double u = 1.7;
    double[] a =
        Interpreter.evaluate(
            Equations.of(description).forwardDynamics(),
            Map.of("q", q, "v", v, "tau", new double[] {0, u}));
    // tip.x = cos a cos b.
    double expected =
        -Math.sin(q[0]) * Math.cos(q[1]) * a[0]
            - Math.cos(q[0]) * Math.sin(q[1]) * a[1]
            - Math.cos(q[0]) * Math.cos(q[1]) * (v[0] * v[0] + v[1] * v[1])
            + 2 * Math.sin(q[0]) * Math.sin(q[1]) * v[0] * v[1];
    assertEquals(
        expected,
        (printed.get("drift[reach]") + u * printed.get("decoupling[reach, b]"))
            / printed.get("det"),
        1e-7);
  }

  @Test
  void namesStayTextInLatex() {
    String latex = EquationPrinter.print(Texts.yaml(folder, ARM), Notation.LATEX);
    assertTrue(
        latex.contains("\\textit{k\\$\\%\\textbackslash{}\\_\\{\\}}")
            && latex.contains("\\textit{left\\_hip}"),
        latex);
    assertFalse(latex.contains("zz") || latex.contains("k$"), latex);
  }

  @Test
  void latexCanBreakALineInsideASquaredSum() {
    String walker =
        ARM
            + """
            actuated: [left_hip]
            touchdown: {guard: 1 - left_hip}
            phase: lower.x + lower.pitch
            outputs: {lean: left_hip}
            """;
    String latex = EquationPrinter.print(Texts.yaml(folder, walker), Notation.LATEX);
    assertTrue(Pattern.compile("\\)\\s*\\^\\{2}").matcher(latex).find(), latex);
    assertFalse(latex.contains("\\left") || latex.contains("{("), latex);
  }

  @Test
  void aLargerSpatialRobotIsRefused() {
    Description spatial = Texts.yaml(folder, ARM + "base: floating\n");
    assertTrue(
        assertThrows(InputException.class, () -> EquationPrinter.print(spatial, Notation.TEXT))
            .getMessage()
            .contains("planar"));
  }
}
