package gaitsmith.cli;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.print.EquationPrinter;
import gaitsmith.modeler.internal.print.Notation;
import gaitsmith.modeler.internal.text.Names;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "equations",
    description =
        "Print a planar robot's D, C, G, Jacobians and output derivatives, in its named parameters.",
    footer = "  gaitsmith equations compass --latex")
final class EquationsCommand implements Callable<Integer> {
  @Mixin private RobotArgument argument = new RobotArgument();

  @Option(names = "--latex", description = "Print a LaTeX document, not text.")
  private boolean latex;

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Description description = argument.describe();
    console.warn(description.warnings());
    Notation notation = latex ? Notation.LATEX : Notation.TEXT;
    String document = EquationPrinter.print(description, notation);
    console.result(
        Json.object().put("notation", Names.of(notation)).put("equations", document), document);
    return Main.SUCCESS;
  }
}
