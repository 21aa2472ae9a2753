package gaitsmith.report;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.internal.Incident;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What was done to a robot in 3D and what it did, as labels and words, in the order to show. */
public final class SpatialFacts {
  private SpatialFacts() {}

  /** Leaves out what did not happen. */
  public static Map<String, String> of(Scenario scenario, SpatialResult result) {
    Map<String, String> facts = Conditions.of(scenario);
    facts.putAll(figures(result, result.peakTorque()));
    return facts;
  }

  /** What it did, with the peak torque to show. */
  static Map<String, String> figures(SpatialResult result, SpatialResult.Peak peak) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Mean velocity",
        result.progress().stream()
            .filter(each -> each.command().moves())
            .map(SpatialFacts::words)
            .collect(Collectors.joining("; ")));
    facts.put("Loaded feet slid", String.format(Locale.ROOT, "%.1f cm", 100 * result.slid()));

    facts.put("Peak torque", words(peak));
    facts.put(
        "Ticks without a torque",
        result.statuses().entrySet().stream()
            .filter(entry -> !entry.getKey().hasTorque())
            .map(entry -> entry.getValue() + " " + Names.of(entry.getKey()))
            .collect(Collectors.joining(", ")));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  /** The same, then how the estimator and the supervisor did. */
  public static Map<String, String> of(Scenario scenario, OnBoard.Result result) {
    Map<String, String> facts = of(scenario, result.run());
    facts.putAll(figures(result));
    return facts;
  }

  /** How the estimator and the supervisor did. */
  static Map<String, String> figures(OnBoard.Result result) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Velocity estimate",
        String.format(Locale.ROOT, "off by %.3f m/s RMS", result.velocityError()));
    facts.put("Conditions", counts(result.conditions()));
    return facts;
  }

  static String counts(Map<Condition, ? extends Number> conditions) {
    return conditions.entrySet().stream()
        .map(entry -> entry.getValue() + " " + Names.of(entry.getKey()))
        .collect(Collectors.joining(", "));
  }

  /** Nothing if no motor exerted any torque. */
  static String words(SpatialResult.Peak peak) {
    return peak.torque() > 0
        ? number(peak.torque(), 4) + " N·m, by " + peak.actuator() + " " + Incident.at(peak.time())
        : "";
  }

  private static String words(Progress progress) {
    return String.format(
            Locale.ROOT,
            "%.2f m/s forward, %.2f m/s leftward, %.2f rad/s%s",
            progress.forward(),
            progress.leftward(),
            progress.turnRate(),
            progress.settled() ? "" : ", from rest")
        .replace("-0.00", "0.00");
  }
}
