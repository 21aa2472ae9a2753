package gaitsmith.modeler.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates expressions without generating code: slowly, for checks and tests. */
public final class Interpreter {
  private Interpreter() {}

  /** The values of expressions that use no curve, given each input array by name. */
  public static double[] evaluate(Expr[] expressions, Map<String, double[]> inputs) {
    if (expressions.length == 0) {
      return new double[0];
    }
    List<Expr> nodes = expressions[0].graph().closure(expressions);
    double[] values = new double[nodes.get(nodes.size() - 1).id() + 1];
    for (Expr node : nodes) {
      values[node.id()] =
          switch (node.op()) {
            case CONSTANT -> node.value();
            case INPUT ->
                Objects.requireNonNull(inputs.get(node.array()), node.array())[node.index()];
            default -> node.op().apply(values[node.left().id()], values[node.right().id()]);
          };
    }
    return Arrays.stream(expressions).mapToDouble(root -> values[root.id()]).toArray();
  }
}
