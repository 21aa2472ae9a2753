package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Node;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
  private final Graph graph = new Graph();
  private final Expr x = graph.input("q", 0);
  private final Expr y = graph.input("q", 1);

  @Test
  void equalExpressionsAreOneNode() {
    assertSame(x.times(y).plus(x), x.plus(y.times(x)));
    assertSame(x.minus(y), y.minus(x).negate());
    assertSame(x.times(y), x.negate().times(y.negate()));
    assertSame(x.cos(), x.negate().cos());
    assertSame(x.times(6), x.times(2).times(3));
    assertSame(y, x.plus(y).minus(x));
    assertTrue(x.times(0).plus(y.minus(y)).is(0));
  }

  @Test
  void aGraph100000DeepNeedsNoStack() {
    Expr deep = x;
    for (int i = 0; i < 100_000; i++) {
      deep = deep.sin().plus(y);
    }
    // The iteration has settled where z = sin z + y, so dz/dy = 1 / (1 − cos z).
    double[] values =
        Interpreter.evaluate(
            new Expr[] {deep, Calculus.gradient(deep, new Expr[] {y})[0]},
            Map.of("q", new double[] {0.3, 0.5}));
    assertEquals(1 / (1 - Math.cos(values[0])), values[1], 1e-12);
  }

  private Expr translate(String text) {
    Location where = new Location("test", 7);
    Scope scope = new Scope(graph);
    scope.define("x", x, where);
    scope.define("left-knee", y, where);
    return scope.translate(Formula.parse(new Node.Scalar(where, text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5e-3|0.0015",
        "-2^2|-4",
        "2^3^2|512",
        "2^-1|0.5",
        "8/4/2|1",
        "1-2-3|-4",
        "cos(60 deg)|0.5",
        "90°/pi|0.5",
        ".5+1.|1.5",
        "atan2(1, 1)*4/pi|1",
        "−3|-3"
      })
  void formulasFollowTheUsualRules(String text, double value) {
    assertEquals(value, translate(text).value(), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tan(x) / `left-knee`",
        "asin(x) * acos(x)",
        "atan(x) + atan2(x, x^2 + 1)",
        "exp(x) * log(x)",
        "sqrt(x) * tanh(x)",
        "x^-3 + x^1.5 + 2^x"
      })
  void derivativesAgreeWithDifferences(String text) {
    Expr f = translate(text);
    Expr[] both = {f, Calculus.gradient(f, new Expr[] {x})[0]};
    DoubleFunction<double[]> at =
        value -> Interpreter.evaluate(both, Map.of("q", new double[] {value, 0.7}));
    assertEquals(
        (at.apply(0.6 + 1e-6)[0] - at.apply(0.6 - 1e-6)[0]) / 2e-6, at.apply(0.6)[1], 1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5|decimals with a point",
        "1.5f|expected an operator",
        "2 x|expected an operator",
        "(1|expected ')'",
        "1/0|not a finite",
        "x/0|not a finite",
        "1e999|not a finite",
        "sine(x)|did you mean 'sin'",
        "NaN|unknown name",
        "sin(x, x)|one argument"
      })
  void badFormulasNameTheirLineAndCause(String text, String cause) {
    String message = assertThrows(InputException.class, () -> translate(text)).getMessage();
    assertTrue(message.startsWith("test:7: ") && message.contains(cause), message);
  }
}
