package gaitsmith.cli.options;

import gaitsmith.cli.console.Console;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.SettingText;
import gaitsmith.workbench.catalogue.BundledModels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL of a command that walks, and the options that change its numbers. */
public final class WalkerArgument {
  private static final double STEEP_DEGREES = 25;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A description, or a name from 'gaitsmith list'.")
  private String model = "";

  @Option(
      names = "--floor",
      paramLabel = "KEY=VALUE,...",
      description =
          "Another floor, without patches: mu=0.3,speed=0.1 or coulomb,mu=0.5,kinetic=0.4 or no-slip,mu=0.6.")
  private @Nullable String floor;

  @Option(names = "--slope", paramLabel = "ANGLE", description = "Downhill, in radians or as 3deg.")
  private @Nullable String slope;

  @Option(
      names = "--control",
      paramLabel = "KEY=VALUE,...",
      description =
          "Keys of the description's 'control', such as law=slip-off or correction=true,rate=1000.")
  private @Nullable String control;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE,...",
      description = "Other values of the tunable parameters, which 'gaitsmith check' lists.")
  private @Nullable String parameters;

  /** The walker with the options applied. It may have no gait yet. */
  public RobotDescription read(Console console) {
    return withOptions(RobotDescription.read(BundledModels.find(model)), console);
  }

  /** The same for a command that replaces the gait, and so does not read it. */
  public RobotDescription readWithoutGait(Console console) {
    return withOptions(RobotDescription.readWithoutGait(BundledModels.find(model)), console);
  }

  private RobotDescription withOptions(RobotDescription described, Console console) {
    console.warn(described.warnings());
    // A robot that cannot walk is refused before its options are.
    described.compileWalker();
    RobotDescription walker = described;
    if (parameters != null) {
      walker = walker.withParameters(new SettingText("--set", parameters));
    }
    if (floor != null) {
      walker = walker.withFloor(new SettingText("--floor", floor));
    }
    if (slope != null) {
      walker = walker.withSlope(new SettingText("--slope", slope));
    }
    if (control != null) {
      walker = walker.withControl(new SettingText("--control", control));
    }
    double degrees = Math.toDegrees(walker.setup().terrain().slope());
    if (Math.abs(degrees) > STEEP_DEGREES) {
      console.progress(
          Console.format(
              "warning: the slope is %.0f°; angles are in radians unless written as 3deg",
              degrees));
    }
    return walker;
  }

  /** The options as they were written, for telling one run's from another's. */
  public String options() {
    return Arrays.asList(floor, slope, control, parameters).toString();
  }
}
