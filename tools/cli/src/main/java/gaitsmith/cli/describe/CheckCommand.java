package gaitsmith.cli.describe;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.RobotArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.TreeLink;
import gaitsmith.codegen.Verdict;
import gaitsmith.design.ModelFile;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith check}. */
@Command(
    name = "check",
    description =
        "Show a model's tree, coordinates, mass and outputs, and find its mistakes. Exits 2 if it has any.",
    footer = "  gaitsmith check seven-link-slip")
public final class CheckCommand implements Callable<Integer> {
  /** Deeper links are not indented further. */
  private static final int DEEPEST_INDENT = 24;

  @Mixin private RobotArgument argument = new RobotArgument();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription description = argument.read();
    Verdict verdict = description.check();
    List<Problem> warnings = new ArrayList<>(verdict.warnings());
    console.warn(warnings);
    if (description.isWalker() && !description.hasGait()) {
      List<Problem> advice = ModelFile.of(description).designWarning().stream().toList();
      console.warn(advice);
      warnings.addAll(advice);
    }
    verdict.orThrow();
    double mass = description.mass();
    console.result(json(description, mass, warnings), text(description, mass, warnings));
    return ExitStatus.SUCCESS;
  }

  private static JsonNode json(RobotDescription description, double mass, List<Problem> warnings) {
    ObjectNode json =
        Json.object()
            .put("name", description.name())
            .put("base", Names.of(description.base()))
            .put("mass", mass);
    json.set("coordinates", Json.strings(description.coordinates()));
    json.set("actuators", Json.strings(description.actuators()));
    json.set("outputs", Json.strings(description.outputs()));
    return json.set("warnings", Json.strings(warnings));
  }

  private static String text(RobotDescription description, double mass, List<Problem> warnings) {
    StringBuilder text = new StringBuilder();
    text.append(description.name() + ", on a " + Names.of(description.base()) + " base\n");
    description.tree().forEach(link -> text.append(line(link)));
    text.append('\n')
        .append(Console.row("mass", "%.6g kg", mass))
        .append(names("coordinates", description.coordinates()))
        .append(names("actuators", description.actuators()))
        .append(names("outputs", description.outputs()))
        .append(names("tunable parameters", description.tunableParameters()))
        .append(warnings.isEmpty() ? "No mistakes found." : "No errors, but see the warnings.");
    if (description.isWalker() && !description.hasGait()) {
      text.append(" It has no gait yet: 'gaitsmith design' looks for one.");
    }
    return text.toString();
  }

  private static String names(String label, List<String> names) {
    return names.isEmpty()
        ? ""
        : Console.row(label, "%d: %s", names.size(), String.join(", ", names));
  }

  private static String line(TreeLink link) {
    String indent = "  ".repeat(Math.min(link.depth() + 1, DEEPEST_INDENT));
    String joint =
        link.joint().map(each -> "  (" + each.name() + ", " + each.motion() + ")").orElse("");
    return indent + link.name() + joint + "\n";
  }
}
