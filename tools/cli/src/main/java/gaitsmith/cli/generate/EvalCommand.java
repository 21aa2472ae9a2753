package gaitsmith.cli.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.RobotArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.workbench.measure.Evaluation;
import gaitsmith.workbench.measure.Value;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith eval}. */
@Command(
    name = "eval",
    description = {
      "Evaluate the generated, compiled dynamics at given states, and print JSON.",
      "FILE is {\"frames\": [LINK, ...], \"states\": [{\"q\": {JOINT: 0.1, ...}, \"v\": {...}, \"tau\": {...}}]}.",
      "It may add \"contacts\": [{\"frame\": LINK, \"kind\": \"point\", \"line\" or \"flat\"}, ...]."
    },
    footer = "  gaitsmith eval robot.urdf --base floating --states states.json")
public final class EvalCommand implements Callable<Integer> {
  @Mixin private RobotArgument argument = new RobotArgument();

  @Option(
      names = "--states",
      paramLabel = "FILE",
      required = true,
      description = "The states, as JSON.")
  private Path states = Path.of("");

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription description = argument.read();
    Evaluation evaluation = Evaluation.of(description, states);
    console.warn(description.warnings());
    ObjectNode json = Json.object();
    json.set("coordinates", Json.strings(evaluation.coordinates()));
    json.set("actuators", Json.strings(description.actuators()));
    json.set("results", Json.list(evaluation.results(), EvalCommand::json));
    console.print(Json.write(json));
    return ExitStatus.SUCCESS;
  }

  private static JsonNode json(Value value) {
    if (value instanceof Value.Scalar scalar) {
      return Json.number(scalar.number());
    }
    if (value instanceof Value.Vector vector) {
      return Json.numbers(vector.entries());
    }
    if (value instanceof Value.Matrix matrix) {
      return Json.rows(matrix.entries(), matrix.columns());
    }
    ObjectNode json = Json.object();
    ((Value.Group) value).members().forEach((name, member) -> json.set(name, json(member)));
    return json;
  }
}
