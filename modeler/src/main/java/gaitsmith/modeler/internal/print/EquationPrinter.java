package gaitsmith.modeler.internal.print;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.derive.WalkerEquations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Writes out D, C, G, B, the frames' Jacobians and the outputs' derivatives, in named parameters.
 */
public final class EquationPrinter {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** Up to this many coordinates, a spatial robot's equations and any robot's D⁻¹ fit on a page. */
  private static final int SMALL = 3;

  private final Description description;
  private final Notation notation;
  private final Equations equations;
  private final Optional<WalkerEquations> walker;
  private final List<String> coordinates;
  private final Algebra algebra;
  private final List<Paragraph> paragraphs = new ArrayList<>();

  private EquationPrinter(Description description, Notation notation) {
    this.description = description;
    this.notation = notation;
    equations = new Equations(description, description.parameters(), Dynamics.Method::bestFor);
    coordinates = description.robot().coordinates();
    if (equations.method() != Dynamics.Method.CLOSED_FORM && coordinates.size() > SMALL) {
      throw description
          .where()
          .error(
              equations.isPlanar()
                  ? "this robot has too many joints for equations that a person could read"
                  : "equations are printed for planar robots, and others of up to "
                      + SMALL
                      + " coordinates; use the planar base, and 'lock' every joint that leaves the x-z plane");
    }
    walker = equations.walker();
    algebra = new Algebra(notation, this::leafName);
  }

  /** The whole document. */
  public static String print(Description description, Notation notation) {
    EquationPrinter printer = new EquationPrinter(description, notation);
    printer.dynamics();
    printer.frames();
    printer.walker.ifPresentOrElse(printer::rows, printer::outputs);
    if (printer.algebra.hasDroppedTerms()) {
      printer.start("Terms with a coefficient under 1e-12 were taken for rounding, and left out");
    }
    return notation.document(description.name(), printer.paragraphs);
  }

  private String leafName(Expr leaf) {
    if (leaf.op() == Op.CURVE) {
      return notation.curve(
          walker.orElseThrow().layout().curves().get(leaf.index() / Curves.ORDERS),
          leaf.index() % Curves.ORDERS);
    }
    return switch (leaf.array()) {
      case "q" -> notation.name(coordinates.get(leaf.index()));
      case "v" -> notation.rate(coordinates.get(leaf.index()));
      default -> notation.name(description.parameters().get(leaf.index()).name());
    };
  }

  private void start(String heading) {
    paragraphs.add(new Paragraph(heading, new ArrayList<>()));
  }

  private void add(String symbol, IExpr expanded, String... indices) {
    algebra
        .print(expanded)
        .ifPresent(
            value ->
                paragraphs
                    .get(paragraphs.size() - 1)
                    .lines()
                    .add(new Paragraph.Line(symbol, List.of(indices), value)));
  }

  private void add(String symbol, Expr value, String... indices) {
    add(symbol, algebra.symja.reduce(algebra.of(value)), indices);
  }

  private void dynamics() {
    int size = coordinates.size();
    List<IExpr> q = Arrays.stream(equations.graph().inputs("q", size)).map(algebra::of).toList();
    List<IExpr> v = Arrays.stream(equations.graph().inputs("v", size)).map(algebra::of).toList();
    IExpr[][] mass = new IExpr[size][size];
    start("The mass matrix D, which is symmetric");
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        mass[i][j] = algebra.symja.reduce(algebra.of(equations.massMatrix()[i][j]));
        mass[j][i] = mass[i][j];
        add("D", mass[i][j], coordinates.get(i), coordinates.get(j));
      }
    }
    start("The Christoffel matrix C");
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        IExpr sum = F.C0;
        for (int k = 0; k < size; k++) {
          IExpr twice =
              algebra
                  .symja
                  .derivative(mass[i][j], q.get(k))
                  .plus(algebra.symja.derivative(mass[i][k], q.get(j)))
                  .minus(algebra.symja.derivative(mass[j][k], q.get(i)));
          sum = sum.plus(F.Times(F.C1D2, twice, v.get(k)));
        }
        add("C", algebra.symja.expand(sum), coordinates.get(i), coordinates.get(j));
      }
    }
    start("Gravity G, and the input matrix B");
    Expr[] gravity = equations.gravityForces();
    Expr[][] input = equations.inputMatrix();
    for (int i = 0; i < size; i++) {
      add("G", gravity[i], coordinates.get(i));
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < input[i].length; j++) {
        add("B", input[i][j], coordinates.get(i), description.actuators().get(j).name());
      }
    }
  }

  private void frames() {
    start("Frames: the position p and the Jacobian J");
    for (String link : description.frames()) {
      for (int axis = 0; axis < AXES.size(); axis += equations.isPlanar() ? 2 : 1) {
        add("p", equations.position(link)[axis], link, AXES.get(axis));
        Expr[] row = equations.jacobian(link)[axis];
        for (int j = 0; j < row.length; j++) {
          add("J", row[j], link, AXES.get(axis), coordinates.get(j));
        }
      }
    }
  }

  private void outputs() {
    if (description.outputs().isEmpty()) {
      return;
    }
    Expr[] q = equations.graph().inputs("q", coordinates.size());
    Expr[] v = equations.graph().inputs("v", coordinates.size());
    Optional<Adjugate> inverse =
        Optional.of(equations.massMatrix()).filter(mass -> mass.length <= SMALL).map(Adjugate::of);
    start(
        "The outputs y. Lfy, or y itself if it holds a rate, changes at bias + R inv(D) (B u + F - C v - G)"
            + (inverse.isPresent() ? " = (drift + decoupling u) / det" : ""));
    inverse.ifPresent(each -> add("det", each.determinant()));
    for (Output output : description.outputs()) {
      String name = output.name();
      Expr rate = equations.output(output);
      add("y", rate, name);
      if (equations.isHolonomic(output)) {
        rate = Calculus.derivative(new Expr[] {rate}, q, v)[0];
        add("Lfy", algebra.symja.expand(algebra.of(rate)), name);
      }
      Expr[] row = Calculus.gradient(rate, v);
      for (int j = 0; j < row.length; j++) {
        add("R", row[j], name, coordinates.get(j));
      }
      Expr bias = Calculus.derivative(new Expr[] {rate}, q, v)[0];
      add("bias", algebra.of(bias), name);
      inverse.ifPresent(
          each -> lieDerivatives(name, each.times(row), bias.times(each.determinant())));
    }
  }

  /** Takes R inv(D) and the bias, both times det D. */
  private void lieDerivatives(String name, Expr[] mobility, Expr bias) {
    Graph graph = equations.graph();
    Expr[] atRest =
        Calculus.substitute(
            equations.inverseDynamics(),
            graph.inputs("a", mobility.length),
            graph.zeros(mobility.length));
    add("drift", algebra.of(bias.minus(graph.dot(mobility, atRest))), name);
    Expr[][] input = equations.inputMatrix();
    for (int j = 0; j < description.actuators().size(); j++) {
      Expr entry = graph.zero();
      for (int i = 0; i < mobility.length; i++) {
        entry = entry.plus(mobility[i].times(input[i][j]));
      }
      add("decoupling", entry, name, description.actuators().get(j).name());
    }
  }

  private void rows(WalkerEquations rows) {
    WalkerLayout layout = rows.layout();
    Expr[] bias = rows.bias();
    start(
        "The phase, and the outputs y with R = dy/dq. Lf y = R v, Lg Lf y = R inv(D) B, and Lf^2 y = bias - R inv(D) (C v + G)");
    add("phase", rows.progress()[0]);
    for (int row = layout.firstOutputRow(); row < layout.rows(); row++) {
      String name = layout.outputs().get(row - layout.firstOutputRow());
      add("y", rows.values()[row], name);
      for (int j = 0; j < coordinates.size(); j++) {
        add("R", rows.jacobian()[row][j], name, coordinates.get(j));
      }
      add("Lfy", algebra.symja.expand(algebra.of(rows.rates()[row])), name);
      // Left as derived: expanded, a squared sum of rates fills pages.
      add("bias", algebra.of(bias[row]), name);
    }
    if (layout.hasSlipRow()) {
      start("The slip constraint A v = b. Ms = A inv(D) B, and bias = (dA/dt) v - db/dt");
      for (int j = 0; j < coordinates.size(); j++) {
        add("A", rows.jacobian()[layout.slipRow()][j], coordinates.get(j));
      }
      add("b", rows.values()[layout.slipRow()]);
      add("bias", algebra.of(bias[layout.slipRow()].minus(rows.progress()[2])));
    }
  }
}
