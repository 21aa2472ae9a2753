package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Lie derivatives and decoupling matrices of a walker, in the arrays of {@link StanceTerms}.
 */
public final class WalkerEquations {
  private final Symbols symbols;
  private final Rows rows;
  private final Transition transition;

  /** The columns of D⁻¹ [F − C v − G, B, Jcᵀ]. */
  private final List<Expr[]> columns = new ArrayList<>();

  WalkerEquations(Symbols symbols, Walker walker, Dynamics dynamics, Problems problems) {
    this.symbols = symbols;
    rows = new Rows(symbols, walker, problems);
    transition = new Transition(symbols, walker, rows.phase, problems);
    columns.add(freeAcceleration(dynamics));
    Expr[][] inverse = dynamics.factors().inverse();
    Stream.concat(
            Arrays.stream(symbols.inputColumns),
            Arrays.stream(rows.jacobian).limit(rows.layout.contactRows()))
        .map(
            force ->
                Arrays.stream(inverse)
                    .map(row -> symbols.graph.dot(row, force))
                    .toArray(Expr[]::new))
        .forEach(columns::add);
  }

  /** A free robot falls as a whole, so gravity on any slope only accelerates its base. */
  private Expr[] freeAcceleration(Dynamics dynamics) {
    Graph graph = symbols.graph;
    if (!rows.layout.hasFeet()) {
      return dynamics.forwardDynamics(symbols.v, symbols.passiveForces, symbols.gravity);
    }
    Expr[] acceleration = dynamics.forwardDynamics(symbols.v, symbols.passiveForces, graph.zero());
    Expr slope = graph.input("slope", -1);
    acceleration[0] = acceleration[0].plus(symbols.gravity.times(slope.sin()));
    acceleration[1] = acceleration[1].minus(symbols.gravity.times(slope.cos()));
    return acceleration;
  }

  public WalkerLayout layout() {
    return rows.layout;
  }

  public Transition transition() {
    return transition;
  }

  public Expr[] values() {
    return rows.values;
  }

  public Expr[] rates() {
    return rows.rates;
  }

  /** R, then ∂θ/∂q. */
  public Expr[][] jacobian() {
    return rows.jacobian;
  }

  /** Ṙ v, by row. */
  public Expr[] bias() {
    return rows.scope.rates(rows.rates);
  }

  /** d/dt (R v) = Ṙ v + R q̈, as coefficients of (1, u, λ). */
  public Expr[][] response() {
    // R v is linear in v, and its own expression shares more between the rows than R's entries do.
    List<Expr[]> images =
        columns.stream().map(column -> Calculus.substitute(rows.rates, symbols.v, column)).toList();
    Expr[][] response = transposed(images);
    Expr[] bias = bias();
    for (int i = 0; i < response.length; i++) {
      response[i][0] = response[i][0].plus(bias[i]);
    }
    return response;
  }

  private static Expr[][] transposed(List<Expr[]> columns) {
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(i -> columns.stream().map(column -> column[i]).toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  /** q̈, as coefficients of (1, u, λ). */
  public Expr[][] motion() {
    return transposed(columns);
  }

  /** θ, θ̇ and ḃ. */
  public Expr[] progress() {
    Expr law = rows.layout.hasSlipRow() ? rows.values[rows.layout.slipRow()] : symbols.graph.zero();
    Expr[] rates = rows.scope.rates(rows.phase, law);
    return new Expr[] {rows.phase, rates[0], rates[1]};
  }
}
