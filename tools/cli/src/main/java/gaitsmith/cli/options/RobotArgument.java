package gaitsmith.cli.options;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Base;
import gaitsmith.workbench.catalogue.BundledModels;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL and --base of a command that needs dynamics alone. */
public final class RobotArgument {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A description, a bare URDF or MJCF, or a name from 'gaitsmith list'.")
  private String model = "";

  @Option(
      names = "--base",
      paramLabel = "B",
      description =
          "fixed, planar or floating. By default the description's or the file's, else fixed.")
  private @Nullable Base base;

  public RobotDescription read() {
    Path file = BundledModels.find(model);
    return base == null ? RobotDescription.read(file) : RobotDescription.read(file, base);
  }
}
