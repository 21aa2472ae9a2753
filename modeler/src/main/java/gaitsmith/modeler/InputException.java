package gaitsmith.modeler;

import gaitsmith.modeler.text.Location;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Input that cannot be used. The message has one line for each problem found. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  /** Takes at least one problem. */
  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** One problem with the whole of a source: a file, or an option such as {@code --steps}. */
  public InputException(String source, String cause) {
    this(List.of(new Problem(source, 0, cause)));
  }

  /**
   * Runs an action on a user's input. An {@link IllegalArgumentException} from it is thrown as a
   * problem with that source.
   */
  public static <T> T attributeTo(String source, Supplier<T> action) {
    return new Location(source, 0).attribute(action);
  }

  public List<Problem> problems() {
    return problems;
  }
}
