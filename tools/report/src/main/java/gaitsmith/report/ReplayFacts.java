package gaitsmith.report;

import gaitsmith.report.internal.files.Text;
import gaitsmith.workbench.replay.ReplayResult;
import java.util.LinkedHashMap;
import java.util.Map;

/** A replay in words. */
public final class ReplayFacts {
  private ReplayFacts() {}

  /** Whether the torques came out again, in one sentence. */
  public static String headline(String name, ReplayResult result) {
    String ticks = result.ticks() + (result.ticks() == 1 ? " tick" : " ticks");
    if (result.same()) {
      return name
          + " gave the logged torques again, in "
          + ticks
          + (result.damage().isPresent() ? " before the damage." : ".");
    }
    return "%s gave other torques than the log's, first at tick %s, in %s."
        .formatted(name, result.firstDifference().orElseThrow(), ticks);
  }

  /** Labels and words, in the order to show. Leaves out what did not happen. */
  public static Map<String, String> of(ReplayResult result) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Largest difference", Text.number(result.largestDifference(), 4) + " N·m");
    if (!result.same()) {
      boolean afterGap =
          result.firstDropped().orElse(Long.MAX_VALUE) < result.firstDifference().orElseThrow();
      facts.put(
          "Likely cause",
          afterGap
              ? "the replay lacks the dropped samples"
              : "another description, --walking or version of Gaitsmith than was recorded");
    }
    facts.put("Conditions", SpatialFacts.counts(result.conditions()));
    result
        .firstDropped()
        .ifPresent(tick -> facts.put("Dropped ticks", result.dropped() + ", from tick " + tick));
    if (result.cutShort()) {
      facts.put("Tail", "the last record is cut short, and is left out");
    }
    result.damage().ifPresent(problem -> facts.put("Damage", problem.toString()));
    return facts;
  }
}
