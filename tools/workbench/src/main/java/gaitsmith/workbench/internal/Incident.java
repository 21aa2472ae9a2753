package gaitsmith.workbench.internal;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.Optional;

/**
 * Something that went wrong in a run.
 *
 * @param time when it began, in seconds
 * @param what a clause in plain words
 */
public record Incident(double time, String what) {
  /** A planar walk's violations, in order of time. */
  public static List<Incident> of(WalkResult result) {
    return result.violations().stream()
        .map(each -> new Incident(each.time(), each.detail()))
        .toList();
  }

  /** Why a planar walk ended early, if it did. */
  public static Optional<Incident> ending(WalkResult result) {
    return ending(result.outcome(), result.time());
  }

  /** The same for any run. */
  public static Optional<Incident> ending(Outcome outcome, double time) {
    return outcome == Outcome.COMPLETED
        ? Optional.empty()
        : Optional.of(new Incident(time, outcome.explanation()));
  }

  /** What went wrong first in a planar walk, if anything did. */
  public static Optional<Incident> first(WalkResult result) {
    return of(result).stream().findFirst().or(() -> ending(result));
  }

  /** A moment as every page writes it, and so knows it for a link. */
  public static String at(double time) {
    return format("at %.3f s", time);
  }

  /** Such as "at 2.012 s: the phase runs backwards". */
  public String words() {
    return at(time) + ": " + what;
  }
}
