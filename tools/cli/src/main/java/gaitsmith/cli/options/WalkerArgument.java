package gaitsmith.cli.options;

import gaitsmith.cli.console.Console;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.sim.spatial.Scenario;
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
      description =
          "Other values of parameters, as if the file had been edited. A tunable one needs no new code.")
  private @Nullable String parameters;

  /** The description as it is written, of a walker of either kind. */
  public RobotDescription described() {
    return RobotDescription.read(BundledModels.find(model));
  }

  /** Whether it walks in 3D. Its gait is not read, since that may not fit until it is designed. */
  public boolean isSpatial() {
    return withoutGait().isSpatialWalker();
  }

  /** The description as it is written, for a command that replaces its gait. */
  public RobotDescription withoutGait() {
    return RobotDescription.readWithoutGait(BundledModels.find(model));
  }

  /** The planar walker with the options applied. It may have no gait yet. */
  public RobotDescription read(Console console) {
    return planar(described(), console);
  }

  /** The same for a command that replaces the gait, and so does not read it. */
  public RobotDescription readWithoutGait(Console console) {
    return planar(withoutGait(), console);
  }

  /** Applies the options to a planar walker, and refuses a robot that cannot walk. */
  public RobotDescription planar(RobotDescription described, Console console) {
    console.warn(described.warnings());
    // A robot that cannot walk is refused before its options are.
    described.compileWalker();
    RobotDescription walker = withParameters(described);
    if (floor != null) {
      walker = walker.withFloor(new SettingText("--floor", floor));
    }
    if (slope != null) {
      walker = walker.withSlope(new SettingText("--slope", slope));
    }
    if (control != null) {
      walker = walker.withControl(new SettingText("--control", control));
    }
    warnIfSteep(walker.setup().terrain(), console);
    return walker;
  }

  /** Applies the options that change a 3D walker. */
  public RobotDescription spatial(RobotDescription described, Console console) {
    if (control != null) {
      throw new InputException(
          "--control",
          "it is for planar walkers, and "
              + described.name()
              + " walks in 3D; use --walking or --rate");
    }
    RobotDescription walker = withParameters(described);
    console.warn(walker.check().orThrow().warnings());
    return walker;
  }

  /** Applies those that change its ground. */
  public Scenario withGround(Scenario given) {
    Scenario floored = floor == null ? given : withFloor(given, new SettingText("--floor", floor));
    return slope == null ? floored : withSlope(floored, new SettingText("--slope", slope));
  }

  private static Scenario withFloor(Scenario given, SettingText keys) {
    return InputException.attributeTo(
        keys.source(), () -> given.withTerrain(keys.terrain(given.terrain())));
  }

  private static Scenario withSlope(Scenario given, SettingText angle) {
    return InputException.attributeTo(angle.source(), () -> given.withSlope(angle.number()));
  }

  private RobotDescription withParameters(RobotDescription walker) {
    return parameters == null
        ? walker
        : walker.withParameters(new SettingText("--set", parameters));
  }

  /** A steep slope is likely to be degrees that were taken as radians. */
  public static void warnIfSteep(Terrain terrain, Console console) {
    double degrees = Math.toDegrees(terrain.slope());
    if (Math.abs(degrees) > STEEP_DEGREES) {
      console.progress(
          Console.format(
              "warning: the slope is %.0f°; angles are in radians unless written as 3deg",
              degrees));
    }
  }

  /** The options as they were written, for telling one run's from another's. */
  public String options() {
    return Arrays.asList(floor, slope, control, parameters).toString();
  }
}
