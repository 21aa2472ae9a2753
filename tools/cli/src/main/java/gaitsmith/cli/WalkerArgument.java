package gaitsmith.cli;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.ControlReader;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.FloorReader;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL of a command that walks, and the options that change its numbers. */
final class WalkerArgument {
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
  LoadedWalker load(Console console) {
    return load(Models.describe(model, null), console);
  }

  /** The same for a command that replaces the gait, and so does not read it. */
  LoadedWalker loadWithoutGait(Console console) {
    return load(Equations.loadWithoutGait(Models.find(model)), console);
  }

  private LoadedWalker load(Description description, Console console) {
    console.warn(description.warnings());
    LoadedWalker walker = LoadedWalker.of(description);
    if (parameters != null) {
      Map<String, Double> values =
          Pairs.numbers("--set", parameters, "tunable parameter", walker.model().parameters());
      Blame.on(
          new Location("--set", 0),
          () -> {
            values.forEach(walker.model()::setParameter);
            return walker;
          });
    }
    Setup setup = withControl(withSlope(withFloor(walker.setup())));
    double degrees = Math.toDegrees(setup.terrain().slope());
    if (Math.abs(degrees) > STEEP_DEGREES) {
      console.progress(
          Console.format(
              "warning: the slope is %.0f°; angles are in radians unless written as 3deg",
              degrees));
    }
    return walker.with(setup);
  }

  /** The options as they were written, for telling one run's from another's. */
  String options() {
    return Arrays.asList(floor, slope, control, parameters).toString();
  }

  private Setup withFloor(Setup setup) {
    return floor == null
        ? setup
        : setup.withTerrain(
            Pairs.read(
                "--floor",
                floor,
                "law",
                (node, reading) -> FloorReader.read(node, setup.terrain(), reading)));
  }

  private Setup withSlope(Setup setup) {
    if (slope == null) {
      return setup;
    }
    double angle = Pairs.number("--slope", slope);
    Terrain terrain = setup.terrain();
    return Blame.on(
        new Location("--slope", 0),
        () -> setup.withTerrain(new Terrain(terrain.floor(), angle, terrain.patches())));
  }

  private Setup withControl(Setup setup) {
    return control == null
        ? setup
        : setup.withControl(
            Pairs.read(
                "--control",
                control,
                "law",
                (node, reading) -> ControlReader.read(node, setup.control(), reading)));
  }
}
