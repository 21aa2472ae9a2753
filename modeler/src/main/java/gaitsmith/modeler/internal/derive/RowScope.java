package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.dynamics.WholeBody;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.mechanism.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns a formula into a {@link Row} by the chain rule. Each quantity that the formula names stays
 * a symbol while it is differentiated, and then takes its Jacobian and bias from the {@link
 * WholeBody}. So an output costs little more than its own arithmetic.
 */
final class RowScope extends StateScope {
  private final WholeBody body;

  /** The coordinates, then the quantities named so far, with the symbols that stand for them. */
  private final List<Row> quantities;

  private final List<Expr> valueSymbols;

  RowScope(Symbols symbols, Pitch pitch, WholeBody body, List<Row> coordinates) {
    super(symbols, pitch);
    this.body = body;
    quantities = new ArrayList<>(coordinates);
    valueSymbols = new ArrayList<>(List.of(symbols.q));
  }

  Row row(Formula formula) {
    Expr value = translate(formula);
    Expr rate = dependsOnRates(value) ? value : rates(value)[0];

    Expr[] jacobian = graph.zeros(quantities.get(0).jacobian().length);
    Expr[] weights = resolved(Calculus.gradient(rate, rateSymbols()));
    for (int k = 0; k < weights.length; k++) {
      for (int j = 0; j < jacobian.length; j++) {
        jacobian[j] = jacobian[j].plus(weights[k].times(quantities.get(k).jacobian()[j]));
      }
    }
    Expr[] explicit = resolved(value, rate, rates(rate)[0]);
    Expr bias = explicit[2].plus(graph.dot(weights, each(Row::bias)));
    return new Row(explicit[0], explicit[1], jacobian, bias);
  }

  /** The symbols replaced by what they stand for. */
  private Expr[] resolved(Expr... functions) {
    return Calculus.substitute(
        functions,
        Stream.concat(valueSymbols.stream(), Arrays.stream(rateSymbols())).toArray(Expr[]::new),
        Stream.concat(Arrays.stream(each(Row::value)), Arrays.stream(each(Row::rate)))
            .toArray(Expr[]::new));
  }

  private Expr[] each(Function<Row, Expr> part) {
    return quantities.stream().map(part).toArray(Expr[]::new);
  }

  private Expr[] rateSymbols() {
    return graph.inputs(RATES, quantities.size());
  }

  private Expr symbolFor(Row quantity) {
    if (quantity.value().isConstant()) {
      return quantity.value();
    }
    quantities.add(quantity);
    valueSymbols.add(graph.input("quantity", valueSymbols.size()));
    return valueSymbols.get(valueSymbols.size() - 1);
  }

  @Override
  Expr[] rates(Expr... functions) {
    return Calculus.derivative(functions, valueSymbols.toArray(Expr[]::new), rateSymbols());
  }

  @Override
  Expr position(Placement frame, int component) {
    return symbolFor(body.position(frame).get(component));
  }

  @Override
  Expr axis(Placement frame, int axis, int component) {
    return symbolFor(body.axis(frame, axis).get(component));
  }

  @Override
  Expr centreOfMass(int component) {
    return symbolFor(body.centreOfMass().get(component));
  }
}
