package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses the values that are written where they are used, and so get no name of their own. */
final class Inlining {
  /** A value is inlined if it is used once, this soon after it is made. */
  private static final int DISTANCE = 24;

  private static final int LARGEST_EXPRESSION = 8;

  private final Set<Expr> inlined = new HashSet<>();
  private final Map<Expr, Integer> sizes = new HashMap<>();

  /** Takes the roots' closure, in order of evaluation. */
  Inlining(List<Expr> nodes, Expr[] roots) {
    Map<Expr, Integer> uses = countUses(nodes, roots);
    Map<Expr, Integer> places = new HashMap<>();
    nodes.forEach(node -> places.put(node, places.size()));
    for (Expr node : nodes) {
      if (!isComputed(node)) {
        continue;
      }
      int size = 1;
      for (Expr signed : node.operands()) {
        Expr operand = signed.unsigned();
        int own = sizes.getOrDefault(operand, LARGEST_EXPRESSION);
        boolean near = places.getOrDefault(node, 0) - places.getOrDefault(operand, 0) <= DISTANCE;
        if (uses.getOrDefault(operand, 0) == 1 && near && size + own <= LARGEST_EXPRESSION) {
          inlined.add(operand);
          size += own;
        }
      }
      sizes.put(node, size);
    }
    Arrays.stream(roots)
        .map(Expr::unsigned)
        .filter(root -> isComputed(root) && uses.getOrDefault(root, 0) == 1)
        .forEach(inlined::add);
  }

  /** An angle or a phase counts twice, so that it keeps its name. */
  private static Map<Expr, Integer> countUses(List<Expr> nodes, Expr[] roots) {
    Map<Expr, Integer> uses = new HashMap<>();
    for (Expr node : nodes) {
      if (node.op() != Op.NEGATE) {
        for (Expr operand : node.operands()) {
          uses.merge(operand.unsigned(), isComputed(node) ? 1 : 2, Integer::sum);
        }
      }
    }
    Arrays.stream(roots).forEach(root -> uses.merge(root.unsigned(), 1, Integer::sum));
    return uses;
  }

  /** Whether a node is arithmetic that some statement must carry out. */
  private static boolean isComputed(Expr node) {
    return switch (node.op()) {
      case CONSTANT, INPUT, NEGATE, SIN, COS, CURVE -> false;
      default -> true;
    };
  }

  boolean isInlined(Expr node) {
    return inlined.contains(node);
  }

  /** Whether a node is computed by a statement of its own. */
  boolean isNamed(Expr node) {
    return isComputed(node) && !isInlined(node);
  }

  /** The operations in a computed node's expression, with all that is inlined in it. */
  int size(Expr node) {
    return sizes.getOrDefault(node, 0);
  }

  /** Additions, multiplications, divisions and functions other than sine and cosine. */
  int operations() {
    return sizes.size();
  }
}
