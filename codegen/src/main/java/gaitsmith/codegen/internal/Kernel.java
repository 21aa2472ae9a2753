package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.graph.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A function to generate: expressions to store in arrays, with the signature around them.
 *
 * @param inputs the arrays that are read, each of the given length
 * @param summary the Javadoc's first sentence
 */
record Kernel(String name, String summary, List<Input> inputs, List<Output> outputs) {
  /** An array argument. */
  record Input(String name, int length) {}

  /**
   * An array that is filled.
   *
   * @param index prints an entry's index
   */
  record Output(String name, Expr[] values, IntFunction<String> index) {
    static Output numbered(String name, Expr... values) {
      return new Output(name, values, Integer::toString);
    }
  }

  Expr[] roots() {
    return outputs.stream().flatMap(output -> Arrays.stream(output.values())).toArray(Expr[]::new);
  }
}
