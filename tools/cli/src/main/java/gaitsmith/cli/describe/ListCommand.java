package gaitsmith.cli.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.workbench.catalogue.BundledModels;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith list}. */
@Command(name = "list", description = "Show the bundled models.", footer = "  gaitsmith list")
public final class ListCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    ObjectNode json = Json.object();
    ArrayNode models = json.putArray("models");
    StringBuilder text = new StringBuilder();
    for (String name : BundledModels.names()) {
      String summary = BundledModels.summary(name);
      models.addObject().put("name", name).put("summary", summary);
      text.append(Console.format("%-20s%s%n", name, summary));
    }
    console.result(json, text.toString());
    return ExitStatus.SUCCESS;
  }
}
