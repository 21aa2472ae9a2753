package gaitsmith.workbench.measure;

import java.util.Map;

/** What an {@link Evaluation} gives for one name. */
public sealed interface Value {
  /** One number. */
  record Scalar(double number) implements Value {}

  /** A list of numbers. */
  record Vector(double[] entries) implements Value {}

  /** A matrix, row by row. */
  record Matrix(double[] entries, int columns) implements Value {}

  /** Values by name, in the order in which to show them. */
  record Group(Map<String, Value> members) implements Value {}
}
