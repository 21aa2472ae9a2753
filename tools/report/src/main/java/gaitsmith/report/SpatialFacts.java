package gaitsmith.report;

import gaitsmith.modeler.Spelling;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.motion.GroundWords;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What was done to a robot in 3D and what it did, as labels and words, in the order to show. */
public final class SpatialFacts {
  private SpatialFacts() {}

  /** Leaves out what did not happen. */
  public static Map<String, String> of(Scenario scenario, SpatialResult result) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Asked",
        scenario.commands().stream().map(SpatialFacts::words).collect(Collectors.joining("; ")));
    facts.put("Floor", GroundWords.of(scenario));
    SimulationSettings settings = scenario.settings();
    facts.put(
        "Pushes",
        settings.pushes().stream().map(SpatialFacts::words).collect(Collectors.joining("; ")));
    facts.put("Unknown load", scenario.payload() > 0 ? number(scenario.payload()) + " kg" : "");
    facts.put(
        "Plant's parameters",
        settings.plantParameters().entrySet().stream()
            .map(entry -> entry.getKey() + " " + number(entry.getValue()))
            .sorted()
            .collect(Collectors.joining(", ")));
    facts.put("Noise", words(settings.noise(), scenario.baseNoise()));
    facts.put(
        "Control",
        number(scenario.controlRate())
            + " Hz"
            + (settings.delay() > 0
                ? ", " + number(1000 * settings.delay() / scenario.controlRate()) + " ms late"
                : ""));
    facts.put(
        "Mean velocity",
        result.progress().stream()
            .filter(each -> each.command().moves())
            .map(SpatialFacts::words)
            .collect(Collectors.joining("; ")));
    facts.put("Loaded feet slid", String.format(Locale.ROOT, "%.1f cm", 100 * result.slid()));
    SpatialResult.Peak peak = result.peakTorque();
    facts.put(
        "Peak torque",
        peak.torque() > 0
            ? String.format(
                Locale.ROOT,
                "%s N·m, by %s at %.2f s",
                number(peak.torque()),
                peak.actuator(),
                peak.time())
            : "");
    facts.put(
        "Ticks without a torque",
        result.statuses().entrySet().stream()
            .filter(entry -> !entry.getKey().hasTorque())
            .map(entry -> entry.getValue() + " " + Spelling.of(entry.getKey()))
            .collect(Collectors.joining(", ")));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  /** The same, then how the estimator and the supervisor did. */
  public static Map<String, String> of(Scenario scenario, OnBoard.Result result) {
    Map<String, String> facts = of(scenario, result.run());
    facts.put(
        "Velocity estimate",
        String.format(Locale.ROOT, "off by %.3f m/s RMS", result.velocityError()));
    facts.put("Conditions", counts(result.conditions()));
    return facts;
  }

  static String counts(Map<Condition, ? extends Number> conditions) {
    return conditions.entrySet().stream()
        .map(entry -> entry.getValue() + " " + Spelling.of(entry.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static String words(Command command) {
    List<String> parts = new ArrayList<>();
    addUnlessZero(parts, "", command.forward(), " m/s forward");
    addUnlessZero(parts, "", command.leftward(), " m/s leftward");
    addUnlessZero(parts, "turn at ", command.turnRate(), " rad/s");
    return (parts.isEmpty() ? "stand" : String.join(", ", parts))
        + " for "
        + (command.steps() > 0 ? command.steps() + " steps" : number(command.seconds()) + " s");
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

  private static String words(Push push) {
    return number(push.force())
        + " on "
        + push.coordinate()
        + " at "
        + number(push.time())
        + " s, for "
        + number(push.duration())
        + " s";
  }

  private static String words(Noise noise, BaseNoise base) {
    List<String> parts = new ArrayList<>();
    addUnlessZero(parts, "q ", noise.position(), "");
    addUnlessZero(parts, "v ", noise.velocity(), "");
    addUnlessZero(parts, "force ", noise.force(), " N");
    addUnlessZero(parts, "position ", base.position(), " m");
    addUnlessZero(parts, "velocity ", base.velocity(), " m/s");
    addUnlessZero(parts, "attitude ", base.attitude(), " rad");
    addUnlessZero(parts, "gyro ", base.gyro(), " rad/s");
    addUnlessZero(parts, "accelerometer ", base.accelerometer(), " m/s²");
    addUnlessZero(parts, "its bias ", base.accelerometerBias(), " m/s²");
    return parts.isEmpty() ? "" : String.join(", ", parts) + "; seed " + noise.seed();
  }

  private static void addUnlessZero(List<String> parts, String name, double value, String unit) {
    if (value != 0) {
      parts.add(name + number(value) + unit);
    }
  }

  private static String number(double value) {
    return Text.number(value, 4);
  }
}
