package gaitsmith.cli;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.description.Description;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL and --base of a command that needs dynamics alone. */
final class RobotArgument {
  @Parameters(index = "0", paramLabel = "MODEL", description = Models.HELP)
  private String model = "";

  @Option(
      names = "--base",
      paramLabel = "B",
      description =
          "fixed, planar or floating. By default the description's, and fixed for a URDF.")
  private @Nullable Base base;

  Description describe() {
    return Models.describe(model, base);
  }
}
