package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.design.internal.Biped;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description =
        "Show a model's tree, coordinates, mass and outputs, and find its mistakes. Exits 2 if it has any.",
    footer = "  gaitsmith check seven-link-slip")
final class CheckCommand implements Callable<Integer> {
  /** Deeper links are not indented further. */
  private static final int DEEPEST_INDENT = 24;

  @Mixin private RobotArgument argument = new RobotArgument();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Description description = argument.describe();
    console.warn(description.warnings());
    double mass = Models.requireInvertible(description).mass().value();
    Problems problems = new Problems();
    if (description.walker().isPresent()) {
      WalkingModel model = (WalkingModel) Models.compile(description);
      SwapCheck.run(description, model, problems);
      new ControlCheck(description, model, problems).run();
      checkDesignable(description.walker().get(), model, problems);
    }
    console.warn(problems.warnings());
    problems.throwIfAny();
    List<String> coordinates = description.robot().coordinates();
    List<String> actuators = description.actuators().stream().map(Actuator::name).toList();
    Set<String> outputs =
        description.walker().map(walker -> walker.outputs().keySet()).orElse(Set.of());
    ObjectNode json =
        Json.object()
            .put("name", description.name())
            .put("base", Names.of(description.robot().base()))
            .put("mass", mass);
    json.set("coordinates", Json.strings(coordinates));
    json.set("actuators", Json.strings(actuators));
    json.set("outputs", Json.strings(outputs));
    List<Problem> warnings =
        Stream.concat(description.warnings().stream(), problems.warnings().stream()).toList();
    json.set("warnings", Json.strings(warnings));
    console.result(
        json,
        description.name()
            + ", on a "
            + Names.of(description.robot().base())
            + " base\n"
            + tree(description.robot())
            + "\n"
            + Console.row("mass", "%.6g kg", mass)
            + names("coordinates", coordinates)
            + names("actuators", actuators)
            + names("outputs", outputs)
            + names(
                "tunable parameters", description.tunables().stream().map(Parameter::name).toList())
            + (warnings.isEmpty() ? "No mistakes found." : "No errors, but see the warnings.")
            + (description.walker().filter(walker -> !walker.hasGait()).isPresent()
                ? " It has no gait yet: 'gaitsmith design' looks for one."
                : ""));
    return Main.SUCCESS;
  }

  private static void checkDesignable(Walker walker, WalkingModel model, Problems problems) {
    if (!walker.hasGait()) {
      try {
        new Biped(model, walker.setup());
      } catch (IllegalArgumentException e) {
        problems.warn(walker.gaitWhere(), "there is no gait, and " + e.getMessage());
      }
    }
  }

  private static String names(String label, Collection<String> names) {
    return names.isEmpty()
        ? ""
        : Console.row(label, "%d: %s", names.size(), String.join(", ", names));
  }

  private static String tree(Robot robot) {
    String root = robot.tree().root().name();
    StringBuilder text = new StringBuilder("  " + root + "\n");
    Map<String, Integer> depths = new HashMap<>(Map.of(root, 1));
    for (Joint joint : robot.tree().joints()) {
      int depth = depths.getOrDefault(joint.parent(), 0) + 1;
      depths.put(joint.child(), depth);
      text.append("  ".repeat(Math.min(depth, DEEPEST_INDENT))).append(joint.child());
      if (joint.moves()) {
        String state =
            robot.drive(joint.name()).isHeld()
                ? "locked"
                : joint
                    .mimic()
                    .map(mimic -> "mimics " + mimic.source())
                    .orElse(Names.of(joint.type()));
        text.append("  (").append(joint.name()).append(", ").append(state).append(')');
      }
      text.append('\n');
    }
    return text.toString();
  }
}
