package gaitsmith.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.runtime.model.Frame;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.SingularMassMatrixException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "eval",
    description = {
      "Evaluate the generated, compiled dynamics at given states, and print JSON.",
      "FILE is {\"frames\": [LINK, ...], \"states\": [{\"q\": {JOINT: 0.1, ...}, \"v\": {...}, \"tau\": {...}}]}."
    },
    footer = "  gaitsmith eval robot.urdf --base floating --states states.json")
final class EvalCommand implements Callable<Integer> {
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
    Description description = argument.describe().withoutWalker();
    Models.requireInvertible(description);
    StatesFile input = StatesFile.read(states, description.robot());
    console.warn(description.warnings());
    RobotModel model = Models.compile(description.withFrames(input.frames()));
    ObjectNode json = Json.object();
    json.set("coordinates", Json.strings(model.coordinates()));
    json.set("results", Json.list(input.points(), point -> evaluate(model, point)));
    console.print(Json.write(json));
    return Main.SUCCESS;
  }

  private static JsonNode evaluate(RobotModel model, StatesFile.Point point) {
    double[] q = point.q();
    double[] v = point.v();
    int n = q.length;
    ObjectNode json = Json.object();
    json.set("D", Json.rows(filled(point, n * n, out -> model.massMatrix(q, out)), n));
    json.set("C", Json.rows(filled(point, n * n, out -> model.coriolisMatrix(q, v, out)), n));
    json.set("G", Json.numbers(filled(point, n, out -> model.gravityForces(q, out))));
    json.set(
        "acceleration",
        Json.numbers(filled(point, n, out -> model.forwardDynamics(q, v, point.tau(), out))));
    json.set("com", Json.numbers(filled(point, 3, out -> model.centreOfMass(q, out))));
    ObjectNode frames = json.putObject("frames");
    for (String name : model.frames()) {
      Frame frame = model.frame(name);
      ObjectNode entry = frames.putObject(name);
      entry.set("position", Json.numbers(filled(point, 3, out -> frame.position(q, out))));
      entry.set("jacobian", Json.rows(filled(point, 3 * n, out -> frame.jacobian(q, out)), n));
      entry.set("bias", Json.numbers(filled(point, 3, out -> frame.bias(q, v, out))));
    }
    return json;
  }

  private static double[] filled(StatesFile.Point point, int length, Consumer<double[]> function) {
    double[] values = new double[length];
    try {
      function.accept(values);
    } catch (SingularMassMatrixException e) {
      throw point.where().error("in this state " + e.getMessage());
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw point.where().error("the dynamics is not finite in this state");
    }
    return values;
  }
}
