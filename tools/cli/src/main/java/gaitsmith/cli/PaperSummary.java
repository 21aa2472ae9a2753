package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The paper's experiment as JSON and as tables. */
final class PaperSummary {
  /** A trial, and what came of it. */
  record Run(Trial trial, WalkResult result) {}

  /** A row of the paper's Table I, with the figures that the paper prints. */
  record Quantity(
      String name,
      String pattern,
      ToDoubleFunction<WalkResult> measure,
      double paperOpenLoop,
      double paperControlled) {
    String of(double value) {
      return format(pattern, value);
    }
  }

  static final List<Quantity> TABLE_ONE =
      List.of(
          new Quantity("Successful steps", "%.0f", result -> result.steps().size(), 29, 50),
          new Quantity(
              "Terminal pre-impact speed", "%.4f", PaperSummary::terminalSpeed, 0.2565, 0.5964),
          new Quantity(
              "Mean |η|", "%.4f", result -> result.indicators().meanAbsSlipError(), 0.6505, 0.0041),
          new Quantity(
              "min σ(A)", "%.4f", result -> result.indicators().minSigma(), 0.4417, 0.4417),
          new Quantity(
              "min ‖Ms‖",
              "%.4f",
              result -> result.indicators().minSlipDecouplingNorm(),
              1.0106,
              1.0106));

  private static final int STEPS_PER_PATCH = 10;

  private PaperSummary() {}

  private static double terminalSpeed(WalkResult result) {
    return result.steps().isEmpty()
        ? Double.NaN
        : result.steps().get(result.steps().size() - 1).preImpactSpeed();
  }

  static ObjectNode json(List<Run> runs) {
    ObjectNode json = Json.object();
    runs.forEach(run -> json.set(run.trial().key(), WalkSummary.json(run.result())));
    return json;
  }

  /** Table I, for the open-loop run and then the controlled one. */
  static String surrogateTable(List<Run> runs) {
    String pattern = "  %-27s%10s%12s%18s%12s%n";
    StringBuilder text = new StringBuilder("The surrogate, beside the paper's Table I\n");
    text.append(format(pattern, "", "Open loop", "Controlled", "Paper: open loop", "controlled"));
    for (Quantity row : TABLE_ONE) {
      text.append(
          format(
              pattern,
              row.name(),
              row.of(row.measure().applyAsDouble(runs.get(0).result())),
              row.of(row.measure().applyAsDouble(runs.get(1).result())),
              row.of(row.paperOpenLoop()),
              row.of(row.paperControlled())));
    }
    return text.toString();
  }

  static String rigidBodyTable(List<Run> runs) {
    String pattern = "  %-29s%6s%12s%10s  %s%n";
    StringBuilder text =
        new StringBuilder("The seven-link rigid body, over five patches of ten steps\n");
    text.append(
        format(pattern, "", "Steps", "Admissible", "Mean |η|", "Step time at each patch's end, s"));
    for (Run run : runs) {
      WalkResult result = run.result();
      String times =
          result.steps().stream()
              .filter(step -> step.number() % STEPS_PER_PATCH == 0)
              .map(step -> format("%.3f ", step.time()))
              .collect(Collectors.joining());
      text.append(
          format(
              pattern,
              run.trial().title(),
              result.steps().size(),
              result.admissible() ? "yes" : "no",
              Double.isNaN(result.indicators().minSlipDecouplingNorm())
                  ? ""
                  : format("%.4f", result.indicators().meanAbsSlipError()),
              (times + (result.completed() ? "" : "(" + Names.of(result.outcome()) + ")"))
                  .strip()));
    }
    return text.toString();
  }
}
