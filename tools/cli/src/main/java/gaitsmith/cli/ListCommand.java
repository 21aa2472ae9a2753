package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.TextFiles;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Show the bundled models.", footer = "  gaitsmith list")
final class ListCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    ObjectNode json = Json.object();
    ArrayNode models = json.putArray("models");
    StringBuilder text = new StringBuilder();
    for (String name : BundledModels.names()) {
      // A bundled description's first line is a comment that says what it is.
      String summary =
          TextFiles.read(BundledModels.path(name), Limits.YAML_BYTES)
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("^# *", "");
      models.addObject().put("name", name).put("summary", summary);
      text.append(Console.format("%-20s%s%n", name, summary));
    }
    console.result(json, text.toString());
    return Main.SUCCESS;
  }
}
