package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Turn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Brings Symja's expanded sums into the graph. Terms that differ only in their constants become one
 * term with one lumped constant, and the sine of a sum is built from its angles' own.
 */
final class ClosedFormReader {
  private final Graph graph;
  private final Map<IExpr, Expr> constants;
  private final Map<IExpr, Expr> positions;
  private final Map<IExpr, Expr> rates;

  /** Takes what each of Symja's symbols stands for. */
  ClosedFormReader(
      Graph graph, Map<IExpr, Expr> constants, Map<IExpr, Expr> positions, Map<IExpr, Expr> rates) {
    this.graph = graph;
    this.constants = constants;
    this.positions = positions;
    this.rates = rates;
  }

  Expr read(IExpr sum) {
    Map<List<Expr>, Expr> lumped = new LinkedHashMap<>();
    for (IExpr term : parts(sum, F.Plus)) {
      // The constant, the part in q and the part in v. Multiplied in that order, the first product
      // is shared between D and the two rows of C v that it appears in.
      Expr[] factors = {graph.constant(1), graph.constant(1), graph.constant(1)};
      for (IExpr factor : parts(term, F.Times)) {
        int kind =
            !factor.isFree(rates::containsKey, true)
                ? 2
                : !factor.isFree(positions::containsKey, true) ? 1 : 0;
        factors[kind] = factors[kind].times(factor(factor));
      }
      Expr sign = graph.constant(factors[1].hasMinusSign() ? -1 : 1);
      lumped.merge(List.of(factors[1].unsigned(), factors[2]), factors[0].times(sign), Expr::plus);
    }
    Map<Expr, Expr> byRates = new LinkedHashMap<>();
    lumped.forEach(
        (key, constant) -> byRates.merge(key.get(1), constant.times(key.get(0)), Expr::plus));
    return byRates.entrySet().stream()
        .map(entry -> entry.getValue().times(entry.getKey()))
        .reduce(graph.zero(), Expr::plus);
  }

  private static List<IExpr> parts(IExpr expression, IExpr head) {
    if (!expression.isAST(head)) {
      return List.of(expression);
    }
    IAST parts = (IAST) expression;
    return IntStream.range(1, parts.size()).mapToObj(parts::get).toList();
  }

  private Expr factor(IExpr factor) {
    if (factor.isNumber()) {
      return graph.constant(factor.evalf());
    }
    if (factor.isSin() || factor.isCos()) {
      Turn turn = turn(factor.first());
      return factor.isSin() ? turn.sin() : turn.cos();
    }
    if (factor.isPower() && factor.exponent().toIntDefault() > 0) {
      Expr base = factor(factor.base());
      return Stream.generate(() -> base)
          .limit(factor.exponent().toIntDefault())
          .reduce(graph.constant(1), Expr::times);
    }
    Expr symbol = constants.getOrDefault(factor, positions.getOrDefault(factor, rates.get(factor)));
    return Objects.requireNonNull(symbol, () -> "unexpected " + factor + " in a closed form");
  }

  /** The cosine and sine of a sum of angles, by the addition formulas. */
  private Turn turn(IExpr angles) {
    Expr cos = graph.constant(1);
    Expr sin = graph.zero();
    for (IExpr term : parts(angles, F.Plus)) {
      Expr angle = read(term);
      Expr nextCos = cos.times(angle.cos()).minus(sin.times(angle.sin()));
      sin = sin.times(angle.cos()).plus(cos.times(angle.sin()));
      cos = nextCos;
    }
    return new Turn(1, cos, sin);
  }
}
