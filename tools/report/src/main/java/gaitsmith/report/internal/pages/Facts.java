package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.files.Text;
import gaitsmith.workbench.run.Incident;
import gaitsmith.workbench.run.Run;
import java.util.Map;
import java.util.stream.Collectors;

/** A run's main figures in words. One that does not apply is empty. */
final class Facts {
  private Facts() {}

  static String figure(double value, String unit) {
    return Double.isFinite(value) ? number(value, 4) + unit : "";
  }

  /** With its motor and its time. */
  static String peakTorque(Run run) {
    return run.figures()
        .strongest()
        .map(
            motor ->
                figure(
                        motor.shaft().peakTorque(),
                        " " + Text.effortUnit(run.walker(), motor.joint()))
                    + (motor.shaft().peakTorque() == motor.output().peakTorque()
                        ? ""
                        : " at the motor")
                    + ", by "
                    + motor.name()
                    + " "
                    + Incident.at(motor.shaft().peakTime()))
        .orElse("");
  }

  /** Adds what any run asks of its motors. */
  static void addMotors(Map<String, String> facts, Run run) {
    facts.put("Peak torque", peakTorque(run));
    if (!run.figures().motors().isEmpty()) {
      facts.put(
          "Work",
          figure(run.figures().work(), " of weight × distance (the mechanical cost of transport)"));
      facts.put("Effort", figure(run.figures().effort(), " of weight × height"));
    }
  }

  /** Such as "3 steps". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** How many ticks there were of each kind. */
  static String counts(Map<? extends Enum<?>, ? extends Number> ticks) {
    return ticks.entrySet().stream()
        .map(entry -> entry.getValue() + " " + Names.of(entry.getKey()))
        .collect(Collectors.joining(", "));
  }
}
