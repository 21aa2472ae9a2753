package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** A walker's contact rows, slip row and outputs on the graph, in the order of its layout. */
final class Rows {
  final WalkerLayout layout;
  final Expr phase;

  /** The foot's coordinates, b and y. */
  final Expr[] values;

  /** R v. */
  final Expr[] rates;

  /** R, then ∂θ/∂q. */
  final Expr[][] jacobian;

  final StateScope scope;

  private final Symbols symbols;
  private final Problems problems;

  Rows(Symbols symbols, Walker walker, Problems problems) {
    this.symbols = symbols;
    this.problems = problems;
    scope = symbols.newStateScope();
    int errorsBefore = problems.errorCount();
    boolean needsPhase = !walker.outputs().isEmpty() || walker.slip().isPresent();
    phase =
        needsPhase
            ? changing(walker.phase(), "the phase")
            : attempt(walker.phase(), () -> scope.ofPosition(walker.phase(), "the phase"));
    scope.setPhase(phase);
    // Each output's h_d comes first among the curves, in the outputs' order.
    walker.outputs().forEach((name, formula) -> scope.curve(name, formula.where()));
    List<Expr> positions = new ArrayList<>();
    walker.feet().ifPresent(feet -> positions.addAll(contact(feet)));
    int contacts = positions.size();
    walker
        .outputs()
        .forEach(
            (name, formula) ->
                positions.add(
                    changing(formula, "output " + Names.quote(name))
                        .minus(scope.curve(name, formula.where()))));
    List<Expr> allRates = new ArrayList<>(List.of(scope.rates(positions.toArray(Expr[]::new))));
    List<Expr[]> gradients =
        new ArrayList<>(List.of(Calculus.jacobian(positions.toArray(Expr[]::new), symbols.q)));
    if (walker.slip().isPresent()) {
      Walker.Slip slip = walker.slip().get();
      Expr velocity = attempt(slip.velocity(), () -> linearInRates(slip.velocity()));
      positions.add(
          contacts, attempt(slip.law(), () -> scope.ofPosition(slip.law(), "the slip law b(q)")));
      allRates.add(contacts, velocity);
      // The usual slip row is the foot's own, and then costs nothing.
      int twin = allRates.indexOf(velocity);
      gradients.add(
          contacts, twin < contacts ? gradients.get(twin) : Calculus.gradient(velocity, symbols.v));
    }
    gradients.add(Calculus.gradient(phase, symbols.q));
    values = positions.toArray(Expr[]::new);
    rates = allRates.toArray(Expr[]::new);
    jacobian = gradients.toArray(Expr[][]::new);
    layout =
        new WalkerLayout(
            contacts,
            walker.slip().isPresent(),
            List.copyOf(walker.outputs().keySet()),
            scope.curves(),
            walker.feet().map(Walker.Feet::heel).orElse(0.0),
            walker.feet().map(Walker.Feet::toe).orElse(0.0),
            walker.touchdown().ignoresScuffing());
    if (walker.hasGait() && problems.errorCount() == errorsBefore) {
      matchCurves(walker);
    }
  }

  private Expr attempt(Formula formula, Supplier<Expr> translation) {
    return problems.attempt(formula.where(), translation).orElse(symbols.graph.zero());
  }

  private List<Expr> contact(Walker.Feet feet) {
    Placement foot = symbols.mechanism.link(feet.stance());
    Vec3 position = symbols.kinematics.position(foot);
    return feet.flat()
        ? List.of(position.x(), position.z(), symbols.kinematics.pitch(foot))
        : List.of(position.x(), position.z());
  }

  /** A function of q, as anything of relative degree 2 must be. */
  private Expr changing(Formula formula, String subject) {
    return attempt(
        formula,
        () -> {
          Expr value = scope.ofPosition(formula, subject + " has the wrong relative degree: it");
          if (!symbols.graph.reads(value, "q") && !formula.root().equals(new Term.Constant(0))) {
            throw formula.where().error(subject + " does not depend on any coordinate");
          }
          return value;
        });
  }

  private Expr linearInRates(Formula formula) {
    Graph graph = symbols.graph;
    Expr velocity = scope.translate(formula);
    boolean linear =
        Calculus.substitute(new Expr[] {velocity}, symbols.v, graph.zeros(symbols.v.length))[0].is(
                0)
            && Arrays.stream(Calculus.gradient(velocity, symbols.v))
                .noneMatch(entry -> graph.reads(entry, "v"));
    if (!linear) {
      throw formula
          .where()
          .error(
              "the slip velocity has the wrong relative degree: it must be A(q) q̇, a sum of rate() terms with factors in q");
    }
    return velocity;
  }

  private void matchCurves(Walker walker) {
    Set<String> given = walker.setup().gait().curves().keySet();
    List<String> missing = layout.curves().stream().filter(name -> !given.contains(name)).toList();
    List<String> unused = given.stream().filter(name -> !layout.curves().contains(name)).toList();
    for (String name : unused) {
      problems.error(
          walker.gaitWhere(),
          "the gait has an "
              + Names.unknown("curve", name, missing.isEmpty() ? layout.curves() : missing));
    }
    for (int i = unused.size(); i < missing.size(); i++) {
      problems.error(walker.gaitWhere(), "the gait has no curve " + Names.quote(missing.get(i)));
    }
  }
}
