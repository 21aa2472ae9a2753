package gaitsmith.modeler.internal.formula;

import java.util.List;

/** A node of a formula's syntax tree. */
public sealed interface Term {
  /** A literal. */
  record Constant(double value) implements Term {}

  /** A parameter, a coordinate or a built-in name. */
  record Name(String name) implements Term {}

  /** A quantity of a frame, such as {@code left_foot.x}. */
  record Field(String frame, String field) implements Term {}

  /** A function or an operator, named by its symbol. */
  record Call(String function, List<Term> arguments) implements Term {}
}
