package gaitsmith.codegen;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.util.List;

/** What checking a description found. It can be used if there are no errors. */
public record Verdict(List<Problem> errors, List<Problem> warnings) {
  /** Copies the lists. */
  public Verdict {
    errors = List.copyOf(errors);
    warnings = List.copyOf(warnings);
  }

  /**
   * This verdict, if it has no errors.
   *
   * @throws InputException with the errors
   */
  public Verdict orThrow() {
    if (!errors.isEmpty()) {
      throw new InputException(errors);
    }
    return this;
  }
}
