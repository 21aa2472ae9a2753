package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.derive.Symbols;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Values that depend on tunable parameters alone. They are computed when one is set, not per call.
 */
final class HoistedConstants {
  static final String ARRAY = "constants";

  private final Map<Expr, Expr> replacements = new LinkedHashMap<>();

  /** The kernel with each such value that it uses replaced by an entry of {@link #ARRAY}. */
  Kernel hoist(Kernel kernel) {
    Expr[] roots = kernel.roots();
    if (roots.length == 0) {
      return kernel;
    }
    Graph graph = roots[0].graph();
    List<Expr> nodes = graph.closure(roots);
    if (nodes.stream().noneMatch(HoistedConstants::isTunable)) {
      return kernel;
    }
    Map<Expr, Expr> varying = new HashMap<>();
    UnaryOperator<Expr> image =
        node -> varying.containsKey(node) ? varying.get(node) : stored(node);
    for (Expr node : nodes) {
      if (node.op() == Op.INPUT && !isTunable(node)) {
        varying.put(node, node);
      } else if (node.op() == Op.CURVE
          || node.op() == Op.INVERSE_PIVOT
          || node.operands().stream().anyMatch(varying::containsKey)) {
        varying.put(node, graph.rebuild(node, image.apply(node.left()), image.apply(node.right())));
      }
    }
    List<Kernel.Output> outputs =
        kernel.outputs().stream()
            .map(
                output ->
                    new Kernel.Output(
                        output.name(),
                        Arrays.stream(output.values()).map(image).toArray(Expr[]::new),
                        output.index()))
            .toList();
    return new Kernel(kernel.name(), kernel.summary(), kernel.inputs(), outputs);
  }

  private static boolean isTunable(Expr node) {
    return node.op() == Op.INPUT && node.array().equals(Symbols.TUNABLES);
  }

  private Expr stored(Expr node) {
    if (node.isConstant()) {
      return node;
    }
    Expr entry =
        replacements.computeIfAbsent(
            node.unsigned(), any -> node.graph().input(ARRAY, replacements.size()));
    return node.hasMinusSign() ? entry.negate() : entry;
  }

  /** What each entry of {@link #ARRAY} holds. */
  Expr[] values() {
    return replacements.keySet().toArray(Expr[]::new);
  }
}
