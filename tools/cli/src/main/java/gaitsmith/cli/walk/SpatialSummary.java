package gaitsmith.cli.walk;

import static gaitsmith.cli.console.Console.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import java.util.Locale;
import java.util.Map;

/** A run in 3D as JSON and as a few lines of text. */
final class SpatialSummary {
  private SpatialSummary() {}

  static ObjectNode json(SpatialResult result) {
    ObjectNode json =
        Json.object()
            .put("completedSteps", result.steps().size())
            .put("outcome", Names.of(result.outcome()))
            .put("admissible", result.admissible())
            .put("time", result.time());
    double meanSpeed =
        result.progress().stream()
            .filter(each -> each.command().moves())
            .mapToDouble(Progress::forward)
            .findFirst()
            .orElse(Double.NaN);
    json.set("meanSpeed", Json.number(meanSpeed));
    json.put("slid", result.slid())
        .put("peakTorque", result.peakTorque().torque())
        .put("peakTorqueActuator", result.peakTorque().actuator())
        .put("peakTorqueTime", result.peakTorque().time())
        .put("unsettledSteps", result.unsettledSteps());
    json.set("statuses", counts(result.statuses()));
    json.set("commands", Json.list(result.progress(), SpatialSummary::json));
    return json.set("steps", Json.list(result.steps(), SpatialSummary::json));
  }

  static ObjectNode json(OnBoard.Result result) {
    ObjectNode json = json(result.run());
    json.set("velocityError", Json.number(result.velocityError()));
    return json.set("conditions", counts(result.conditions()));
  }

  static ObjectNode counts(Map<? extends Enum<?>, ? extends Number> ticks) {
    ObjectNode json = Json.object();
    ticks.forEach((kind, count) -> json.put(Names.of(kind), count.longValue()));
    return json;
  }

  private static JsonNode json(Progress progress) {
    Command command = progress.command();
    ObjectNode json =
        Json.object()
            .put("start", progress.start())
            .put("time", progress.seconds())
            .put("settled", progress.settled());
    json.set("asked", Json.numbers(command.forward(), command.leftward(), command.turnRate()));
    return json.set(
        "mean", Json.numbers(progress.forward(), progress.leftward(), progress.turnRate()));
  }

  private static JsonNode json(Footstep step) {
    return Json.object()
        .put("time", step.time())
        .put("length", step.length())
        .put("width", step.width())
        .put("leg", Names.of(step.leg()))
        .put("landed", step.landed())
        .put("x", step.x())
        .put("y", step.y())
        .put("heading", step.heading());
  }

  static String text(String headline, Map<String, String> facts) {
    StringBuilder text = new StringBuilder(headline).append('\n');
    facts.forEach((label, words) -> text.append(row(label.toLowerCase(Locale.ROOT), "%s", words)));
    return text.toString();
  }
}
