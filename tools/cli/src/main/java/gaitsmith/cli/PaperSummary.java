package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.stream.Collectors;

/** The paper's experiment as JSON and as tables. */
final class PaperSummary {

  private PaperSummary() {}

  static ObjectNode json(List<PaperRun> runs) {
    ObjectNode json = Json.object();
    runs.forEach(run -> json.set(run.trial().key(), WalkSummary.json(run.result())));
    return json;
  }

  static String surrogateTable(List<PaperRun> runs) {
    String pattern = "  %-27s%10s%12s%18s%12s%n";
    StringBuilder text = new StringBuilder("The surrogate, beside the paper's Table I\n");
    text.append(format(pattern, "", "Open loop", "Controlled", "Paper: open loop", "controlled"));
    PaperTable.rows(runs).forEach(row -> text.append(format(pattern, row.toArray())));
    return text.toString();
  }

  static String rigidBodyTable(List<PaperRun> runs) {
    String pattern = "  %-29s%6s%12s%10s  %s%n";
    StringBuilder text =
        new StringBuilder("The seven-link rigid body, over five patches of ten steps\n");
    text.append(
        format(pattern, "", "Steps", "Admissible", "Mean |η|", "Step time at each patch's end, s"));
    for (PaperRun run : runs) {
      WalkResult result = run.result();
      String times =
          result.steps().stream()
              .filter(step -> step.number() % PaperExperiment.STEPS_PER_PATCH == 0)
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
