package gaitsmith.modeler.internal.formula;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Translates formulas to the graph. This scope knows named values and arithmetic; a subclass adds
 * what depends on a robot's state. Refusals are {@link InputException}s at the formula's line.
 */
public class Scope {
  private static final Map<String, Op> FUNCTIONS =
      Map.of(
          "sin", Op.SIN, "cos", Op.COS, "asin", Op.ASIN, "exp", Op.EXP, "log", Op.LOG, "sqrt",
          Op.SQRT, "tanh", Op.TANH);
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/");
  private static final Set<String> BINARY = Set.of("^", "atan2");
  private static final int LARGEST_EXPANDED_POWER = 64;

  protected final Graph graph;

  private final Map<String, Expr> names = new LinkedHashMap<>();

  /** A scope that knows {@code pi} alone. */
  public Scope(Graph graph) {
    this.graph = graph;
    names.put("pi", graph.constant(Math.PI));
  }

  /** A scope that starts with another's names. */
  protected Scope(Scope outer) {
    graph = outer.graph;
    names.putAll(outer.names);
  }

  /** A scope with these names, to which others can be added. */
  public final Scope copy() {
    return new Scope(this);
  }

  public final Graph graph() {
    return graph;
  }

  /** Adds a name, which must be new. */
  public final void define(String name, Expr value, Location where) {
    if (names.putIfAbsent(name, value) != null) {
      throw where.error(Names.quote(name) + " is the name of two things; rename one");
    }
  }

  public final Expr translate(Formula formula) {
    Expr result = translate(formula.root(), formula.where());
    for (Expr node : graph.closure(result)) {
      if (node.isConstant() && !Double.isFinite(node.value())) {
        throw formula.where().error("this formula's value is not a finite number");
      }
    }
    return result;
  }

  /** The value of a formula in a scope whose names are all constants. */
  public final double number(Node node) {
    return translate(Formula.parse(node)).value();
  }

  protected final Expr translate(Term term, Location where) {
    if (term instanceof Term.Constant constant) {
      return graph.constant(constant.value());
    }
    if (term instanceof Term.Name name) {
      Expr value = names.get(name.name());
      if (value == null) {
        throw where.error(
            names.size() == 1
                ? Names.quote(name.name()) + " is not a number"
                : Names.unknown("name", name.name(), names.keySet()));
      }
      return value;
    }
    if (term instanceof Term.Field field) {
      return field(field, where);
    }
    return isArithmetic(term) ? chain(term, where) : call((Term.Call) term, where);
  }

  private static boolean isArithmetic(Term term) {
    return term instanceof Term.Call call
        && ARITHMETIC.contains(call.function())
        && call.arguments().size() == 2;
  }

  /** A long sum or product is deep on its left, so that side is walked without recursion. */
  private Expr chain(Term term, Location where) {
    Deque<Term.Call> steps = new ArrayDeque<>();
    Term first = term;
    while (isArithmetic(first)) {
      steps.push((Term.Call) first);
      first = ((Term.Call) first).arguments().get(0);
    }
    Expr result = translate(first, where);
    for (Term.Call step : steps) {
      Expr next = translate(step.arguments().get(1), where);
      result =
          switch (step.function()) {
            case "+" -> result.plus(next);
            case "-" -> result.minus(next);
            case "*" -> result.times(next);
            default -> result.over(next);
          };
    }
    return result;
  }

  /** A frame's quantity. */
  protected Expr field(Term.Field field, Location where) {
    throw where.error(
        "only numbers and parameters can be used here, not the frame "
            + Names.quote(field.frame()));
  }

  /** The functions that {@link #call} knows, for suggesting one. */
  protected Set<String> functions() {
    Set<String> known = new TreeSet<>(FUNCTIONS.keySet());
    known.addAll(List.of("tan", "acos", "atan", "atan2"));
    return known;
  }

  /** A function or an operator. */
  protected Expr call(Term.Call call, Location where) {
    String function = call.function();
    boolean binary = BINARY.contains(function);
    if (!binary) {
      Names.require("function", function, functions(), where);
    }
    if (call.arguments().size() != (binary ? 2 : 1)) {
      throw where.error(function + " takes " + (binary ? "two arguments" : "one argument"));
    }
    Expr a = translate(call.arguments().get(0), where);
    Expr b = binary ? translate(call.arguments().get(1), where) : a;
    return switch (function) {
      case "^" -> power(a, b);
      case "atan2" -> graph.atan2(a, b);
      case "atan" -> graph.atan2(a, graph.constant(1));
      case "tan" -> a.sin().over(a.cos());
      case "acos" -> graph.constant(Math.PI / 2).minus(graph.apply(Op.ASIN, a));
      default -> graph.apply(Objects.requireNonNull(FUNCTIONS.get(function)), a);
    };
  }

  private Expr power(Expr base, Expr exponent) {
    double whole = Math.abs(exponent.value());
    if (base.isConstant() && exponent.isConstant()) {
      return graph.constant(StrictMath.pow(base.value(), exponent.value()));
    }
    if (!exponent.isConstant() || whole != Math.rint(whole) || whole > LARGEST_EXPANDED_POWER) {
      return graph.apply(Op.EXP, exponent.times(graph.apply(Op.LOG, base)));
    }
    Expr product = graph.constant(1);
    for (int i = 0; i < whole; i++) {
      product = product.times(base);
    }
    return exponent.value() < 0 ? graph.constant(1).over(product) : product;
  }
}
