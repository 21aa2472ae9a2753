package gaitsmith.modeler.internal.formula;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Node;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A parsed formula, with its place for messages. */
public record Formula(Location where, Term root) {
  public static Formula parse(Node node) {
    return new Formula(node.where(), new FormulaParser(node.text(), node.where()).parse());
  }

  public static Formula constant(Location where, double value) {
    return new Formula(where, new Term.Constant(value));
  }

  public static List<Formula> constants(Location where, double... values) {
    return Arrays.stream(values).mapToObj(value -> constant(where, value)).toList();
  }

  public Formula negated() {
    return new Formula(where, new Term.Call("*", List.of(new Term.Constant(-1), root)));
  }

  /** Whether a function is used anywhere in it. */
  public boolean calls(String function) {
    Deque<Term> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      if (waiting.pop() instanceof Term.Call call) {
        if (call.function().equals(function)) {
          return true;
        }
        waiting.addAll(call.arguments());
      }
    }
    return false;
  }
}
