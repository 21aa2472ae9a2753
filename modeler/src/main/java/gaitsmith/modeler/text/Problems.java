package gaitsmith.modeler.text;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Collects errors and warnings, so that one run reports them all. */
public final class Problems {
  private static final int MOST_REPORTED = 50;

  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final Set<String> warnedKinds = new HashSet<>();

  public void error(Location where, String cause) {
    errors.add(where.problem(cause));
  }

  public void warn(Location where, String cause) {
    warnings.add(where.problem(cause));
  }

  /** Warns of the first of a kind of thing that a file may be full of. */
  public void warnOnce(String kind, Location where, String cause) {
    if (warnedKinds.add(kind)) {
      warn(where, cause);
    }
  }

  /** Runs a piece of reading. A refused argument counts as an error at {@code where}. */
  public <T> Optional<T> attempt(Location where, Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      errors.addAll(e.problems());
    } catch (IllegalArgumentException e) {
      error(where, String.valueOf(e.getMessage()));
    }
    return Optional.empty();
  }

  /** Like {@link #attempt}, for reading that has no result. */
  public void run(Location where, Runnable reading) {
    attempt(
        where,
        () -> {
          reading.run();
          return true;
        });
  }

  public int errorCount() {
    return errors.size();
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  /** The errors so far, in order of file and line. There must be one. */
  public InputException failure() {
    return new InputException(
        errors.stream()
            .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
            .limit(MOST_REPORTED)
            .toList());
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw failure();
    }
  }
}
