package gaitsmith.cli;

import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Problems;
import java.util.function.Supplier;

/**
 * Turns a library's refusal of its arguments into bad input, at the option or file they are from.
 */
final class Blame {
  private Blame() {}

  static <T> T on(Location where, Supplier<T> action) {
    Problems problems = new Problems();
    return problems.attempt(where, action).orElseThrow(problems::failure);
  }
}
