package gaitsmith.report.internal.page;

import gaitsmith.workbench.run.Findings;
import gaitsmith.workbench.run.Incident;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Labelled facts on a page's first screen. One without words is left out.
 *
 * @param alarming whether it tells of what went wrong
 */
public record Panel(String heading, Map<String, String> facts, boolean alarming) {
  /** Copies the facts, in their order. */
  public Panel {
    facts = new LinkedHashMap<>(facts);
    facts.values().removeIf(String::isEmpty);
  }

  public static Panel wrong(Map<String, String> facts) {
    return new Panel("What went wrong", facts, true);
  }

  /** What came first, what followed, and how the run ended. */
  public static Panel wrong(Findings findings, String then) {
    List<Incident> incidents = findings.incidents();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("First", incidents.isEmpty() ? "" : incidents.get(0).words());
    facts.put("Then", then);
    facts.put("In the end", findings.ending().map(Incident::words).orElse(""));
    return wrong(facts);
  }

  public static Panel done(Map<String, String> facts) {
    return new Panel("What was done", facts, false);
  }

  /** The main figures of a run, whose peaks stop at its fall if that time is finite. */
  public static Panel figures(Map<String, String> facts, double fall) {
    String limit =
        Double.isFinite(fall) ? ", with the peaks before the fall began " + Incident.at(fall) : "";
    return new Panel("Figures" + limit, facts, false);
  }
}
