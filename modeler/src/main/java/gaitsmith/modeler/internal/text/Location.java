package gaitsmith.modeler.internal.text;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.nio.file.Path;
import java.util.List;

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
}
