package gaitsmith.cli.describe;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.RobotArgument;
import gaitsmith.codegen.RobotDescription;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith equations}. */
@Command(
    name = "equations",
    description =
        "Print a planar robot's D, C, G, Jacobians and output derivatives, in its named parameters.",
    footer = "  gaitsmith equations compass --latex")
public final class EquationsCommand implements Callable<Integer> {
  @Mixin private RobotArgument argument = new RobotArgument();

  @Option(names = "--latex", description = "Print a LaTeX document, not text.")
  private boolean latex;

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription description = argument.read();
    console.warn(description.warnings());
    String document = latex ? description.equationsInLatex() : description.equations();
    console.result(
        Json.object().put("notation", latex ? "latex" : "text").put("equations", document),
        document);
    return ExitStatus.SUCCESS;
  }
}
