package gaitsmith.modeler.internal.graph;

import gaitsmith.runtime.model.Curves;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Forward-mode differentiation and substitution, in one pass over the graph and no recursion. */
public final class Calculus {
  private Calculus() {}

  /** Σⱼ (∂f/∂xⱼ) directionⱼ for each f. */
  public static Expr[] derivative(Expr[] functions, Expr[] x, Expr[] direction) {
    if (functions.length == 0) {
      return functions;
    }
    Graph graph = functions[0].graph();
    Expr zero = graph.zero();
    Map<Expr, Expr> tangents = pairs(x, direction);
    for (Expr node : graph.closure(functions)) {
      if (!node.operands().isEmpty()) {
        Expr left = tangents.getOrDefault(node.left(), zero);
        Expr right = tangents.getOrDefault(node.right(), zero);
        if (left != zero || right != zero) {
          tangents.put(node, tangent(node, left, right));
        }
      }
    }
    return Arrays.stream(functions).map(f -> tangents.getOrDefault(f, zero)).toArray(Expr[]::new);
  }

  /** ∂fᵢ/∂xⱼ. */
  public static Expr[][] jacobian(Expr[] functions, Expr[] x) {
    Expr[][] jacobian = new Expr[functions.length][x.length];
    for (int j = 0; j < x.length; j++) {
      Expr[] column =
          derivative(functions, new Expr[] {x[j]}, new Expr[] {x[j].graph().constant(1)});
      for (int i = 0; i < functions.length; i++) {
        jacobian[i][j] = column[i];
      }
    }
    return jacobian;
  }

  /** ∂f/∂xⱼ. */
  public static Expr[] gradient(Expr function, Expr[] x) {
    return jacobian(new Expr[] {function}, x)[0];
  }

  /** Each f with the inputs x replaced. */
  public static Expr[] substitute(Expr[] functions, Expr[] x, Expr[] replacements) {
    if (functions.length == 0) {
      return functions;
    }
    Graph graph = functions[0].graph();
    Map<Expr, Expr> images = pairs(x, replacements);
    for (Expr node : graph.closure(functions)) {
      if (!node.operands().isEmpty()) {
        Expr left = images.getOrDefault(node.left(), node.left());
        Expr right = images.getOrDefault(node.right(), node.right());
        images.put(node, graph.rebuild(node, left, right));
      }
    }
    return Arrays.stream(functions).map(f -> images.getOrDefault(f, f)).toArray(Expr[]::new);
  }

  private static Map<Expr, Expr> pairs(Expr[] keys, Expr[] values) {
    Map<Expr, Expr> map = new HashMap<>();
    for (int i = 0; i < keys.length; i++) {
      map.put(keys[i], values[i]);
    }
    return map;
  }

  private static Expr tangent(Expr node, Expr da, Expr db) {
    Graph graph = node.graph();
    Expr a = node.left();
    Expr b = node.right();
    Expr one = graph.constant(1);
    return switch (node.op()) {
      case NEGATE -> da.negate();
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case MULTIPLY -> da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(node.times(db)).over(b);
      case SIN -> a.cos().times(da);
      case COS -> a.sin().times(da).negate();
      case ASIN -> da.over(graph.apply(Op.SQRT, one.minus(a.squared())));
      case ATAN2 -> b.times(da).minus(a.times(db)).over(a.squared().plus(b.squared()));
      case EXP -> node.times(da);
      case LOG -> da.over(a);
      case SQRT -> da.over(node).times(0.5);
      case TANH -> one.minus(node.squared()).times(da);
      case INVERSE_PIVOT -> node.squared().times(da).negate();
      case CURVE -> {
        if ((node.index() + 1) % Curves.ORDERS == 0) {
          throw new IllegalArgumentException("a curve can be differentiated twice at most");
        }
        yield graph.curve(node.index() + 1, a).times(da);
      }
      case CONSTANT, INPUT -> graph.zero();
    };
  }
}
