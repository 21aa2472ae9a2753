package gaitsmith.workbench.sweep;

import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.workbench.run.Findings;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a sweep found at one point.
 *
 * @param at its place on each axis
 * @param values of each measure; NaN where there is none
 * @param outcome {@link #SUCCESS}, or the failure in a word, such as "fell"
 * @param cause what went wrong first, in words; empty if nothing did, or if the file does not say
 */
public record SweepRow(double[] at, double[] values, String outcome, String cause) {
  /** The outcome of a walk without a fault, and of a design that found a gait. */
  public static final String SUCCESS = "ok";

  static final String NO_GAIT = "no-gait";
  static final String INADMISSIBLE = "inadmissible";

  /** Every outcome that a row can have. */
  static final List<String> OUTCOMES =
      Stream.concat(
              Stream.of(SUCCESS, NO_GAIT, INADMISSIBLE),
              Stream.of(Outcome.values()).filter(each -> each != Outcome.COMPLETED).map(Names::of))
          .toList();

  /** The cause loses its separators, so that a line splits alike in any tool. */
  static SweepRow of(List<Double> point, String outcome, String cause, double... values) {
    return new SweepRow(
        point.stream().mapToDouble(Double::doubleValue).toArray(),
        values,
        outcome,
        cause.replaceAll("[,;\"\\s]+", " ").strip());
  }

  /** The word for a walk that went so. */
  static String outcome(Findings findings) {
    if (findings.completed()) {
      return findings.admissible() ? SUCCESS : INADMISSIBLE;
    }
    return Names.of(findings.outcome());
  }

  public boolean failed() {
    return !outcome.equals(SUCCESS);
  }
}
