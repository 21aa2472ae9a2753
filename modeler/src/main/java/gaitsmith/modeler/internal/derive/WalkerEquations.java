package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
    Arrays.stream(symbols.inputColumns).map(dynamics.factors()::solve).forEach(columns::add);
    Arrays.stream(rows.jacobian)
        .limit(rows.layout.contactRows())
        .map(dynamics.factors()::solve)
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
    Expr[] bias = bias();
    Expr[][] response = new Expr[rows.rates.length][];
    for (int i = 0; i < response.length; i++) {
      Expr[] row = rows.jacobian[i];
      response[i] =
          columns.stream().map(column -> symbols.graph.dot(row, column)).toArray(Expr[]::new);
      response[i][0] = response[i][0].plus(bias[i]);
    }
    return response;
  }

  /** q̈, as coefficients of (1, u, λ). */
  public Expr[][] motion() {
    return IntStream.range(0, symbols.q.length)
        .mapToObj(i -> columns.stream().map(column -> column[i]).toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  /** θ, θ̇ and ḃ. */
  public Expr[] progress() {
    Expr law = rows.layout.hasSlipRow() ? rows.values[rows.layout.slipRow()] : symbols.graph.zero();
    Expr[] rates = rows.scope.rates(rows.phase, law);
    return new Expr[] {rows.phase, rates[0], rates[1]};
  }
}
