package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.InputException;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How a run went. The terminal, JSON, sweeps and pages all tell these.
 *
 * @param time when it ended, in seconds
 * @param incidents what went wrong on the way, in order of time
 * @param fall when its fall began; infinite if there was none
 */
public record Findings(Outcome outcome, double time, List<Incident> incidents, double fall) {
  /** Puts the incidents in order. */
  public Findings {
    incidents = incidents.stream().sorted(Comparator.comparingDouble(Incident::time)).toList();
  }

  /** A planar fall begins with the step that failed, or half way through it if it was the first. */
  public static Findings of(WalkResult result) {
    double fall =
        result.steps().isEmpty()
            ? result.time() / 2
            : result.steps().stream().mapToDouble(Step::time).sum();
    return new Findings(
        result.outcome(),
        result.time(),
        result.violations().stream().map(each -> new Incident(each.time(), each.detail())).toList(),
        result.completed() ? Double.POSITIVE_INFINITY : fall);
  }

  /** Whether the robot did what was asked. */
  public boolean completed() {
    return outcome == Outcome.COMPLETED;
  }

  /** Whether nothing went wrong on the way either. */
  public boolean admissible() {
    return completed() && incidents.isEmpty();
  }

  /** Why it ended early, if it did. */
  public Optional<Incident> ending() {
    return completed() || outcome == Outcome.OFF_COMMAND
        ? Optional.empty()
        : Optional.of(new Incident(time, outcome.explanation()));
  }

  /** What went wrong first, in words; empty if nothing did. */
  public String cause() {
    return incidents.stream().findFirst().or(this::ending).map(Incident::words).orElse("");
  }

  /** Refuses a run that came to its planned end before one of its pushes. */
  static void requireReached(List<Push> pushes, double end) {
    for (Push push : pushes) {
      if (push.time() >= end) {
        throw new InputException(
            "--push",
            format(
                "the push at %s s would never happen, since the run ends at %.2f s",
                push.time(), end));
      }
    }
  }
}
