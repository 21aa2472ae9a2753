package gaitsmith.modeler.text;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A place in a user's input. The line is 0 where there is none. */
public record Location(String file, int line) {
  public static Location of(Path file) {
    return new Location(file.toString(), 0);
  }

  public Location atLine(int number) {
    return new Location(file, number);
  }

  public Problem problem(String cause) {
    return new Problem(file, line, cause);
  }

  public InputException error(String cause) {
    return new InputException(List.of(problem(cause)));
  }

  /** Runs an action on input from this place. An argument that it refuses is an error here. */
  public <T> T attribute(Supplier<T> action) {
    Problems problems = new Problems();
    return problems.attempt(this, action).orElseThrow(problems::failure);
  }
}
