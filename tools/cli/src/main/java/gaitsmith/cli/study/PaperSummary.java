package gaitsmith.cli.study;

import static gaitsmith.cli.console.Console.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.walk.WalkJson;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.paper.FrictionMap;
import gaitsmith.workbench.paper.PaperExperiment;
import gaitsmith.workbench.paper.PaperResults;
import gaitsmith.workbench.paper.PaperRun;
import java.util.List;
import java.util.stream.Collectors;

/** The paper's experiment as JSON and as tables. */
final class PaperSummary {

  private PaperSummary() {}

  static ObjectNode json(PaperResults results) {
    ObjectNode json = Json.object();
    json.set("surrogate", json(results.surrogate()));
    json.set("rigidBody", json(results.rigidBody()));
    return json.set("frictionMap", json(results.friction()));
  }

  static String text(PaperResults results) {
    return String.join(
        "\n",
        surrogateTable(results),
        rigidBodyTable(results.rigidBody()),
        frictionTable(results.friction()));
  }

  private static ObjectNode json(FrictionMap friction) {
    ObjectNode json =
        Json.object().put("steps", FrictionMap.STEPS).put("floorSpeed", FrictionMap.FLOOR_SPEED);
    json.set("mu", Json.list(FrictionMap.FRICTIONS, Json::number));
    ObjectNode controllers = json.putObject("controllers");
    for (int i = 0; i < friction.trials().size(); i++) {
      controllers.set(
          friction.trials().get(i).key(), Json.list(friction.cells().get(i), PaperSummary::json));
    }
    return json;
  }

  private static JsonNode json(FrictionMap.Cell cell) {
    return Json.object()
        .put("completedSteps", cell.completedSteps())
        .put("admissibleSteps", cell.admissibleSteps())
        .put("outcome", Names.of(cell.outcome()));
  }

  private static ObjectNode json(List<PaperRun> runs) {
    ObjectNode json = Json.object();
    runs.forEach(
        run -> json.set(run.trial().key(), WalkJson.of(run.result(), run.result().indicators())));
    return json;
  }

  private static String frictionTable(FrictionMap friction) {
    StringBuilder text =
        new StringBuilder(
            format(
                "As friction falls: admissible / completed steps of %d%n  %-29s",
                FrictionMap.STEPS, "μ"));
    FrictionMap.FRICTIONS.forEach(mu -> text.append(format("%7.2f", mu)));
    for (int i = 0; i < friction.trials().size(); i++) {
      text.append(format("%n  %-29s", friction.trials().get(i).title()));
      for (FrictionMap.Cell cell : friction.cells().get(i)) {
        text.append(format("%7s", cell.admissibleSteps() + "/" + cell.completedSteps()));
      }
    }
    return text.toString();
  }

  private static String surrogateTable(PaperResults results) {
    String pattern = "  %-27s%10s%12s%18s%12s%n";
    StringBuilder text = new StringBuilder("The surrogate, beside the paper's Table I\n");
    text.append(format(pattern, "", "Open loop", "Controlled", "Paper: open loop", "controlled"));
    results.tableOne().forEach(row -> text.append(format(pattern, row.toArray())));
    return text.toString();
  }

  private static String rigidBodyTable(List<PaperRun> runs) {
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
