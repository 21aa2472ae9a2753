package gaitsmith.workbench.sweep;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.workbench.internal.Csv;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the axes of a sweep in 3D do to its scenario. */
record SpatialAxes(SweepGrid grid) {
  private static final String PATCH_MU = "patch_mu";
  private static final String PUSH = "push";
  private static final String PUSH_TIME = "push_time";
  private static final String GROUND = "ground";
  private static final String PAYLOAD = "payload";

  /** A parameter keeps its name, if one of the hardware's figures has it too. */
  private static List<Quantity> builtIn(Scenario scenario, List<String> parameters) {
    Stream<Quantity> figures =
        Stream.of(HardwareFigure.values())
            .filter(figure -> !parameters.contains(figure.key()))
            .map(figure -> new Quantity(figure.key(), unit(figure)));
    Stream<Quantity> others =
        Stream.of(
            new Quantity(Sweep.SEED, ""),
            new Quantity(SweepGrid.MU, ""),
            new Quantity(PATCH_MU, ""),
            new Quantity(PUSH, pushUnit(scenario.settings().pushes())),
            new Quantity(PUSH_TIME, "s"),
            new Quantity(SweepGrid.SPEED, "m/s"),
            new Quantity(SweepGrid.SLOPE, "rad"),
            new Quantity(GROUND, "× the given heights"),
            new Quantity(PAYLOAD, "kg"));
    return Stream.concat(others, figures).toList();
  }

  private static String unit(HardwareFigure figure) {
    return switch (figure) {
      case DELAY, LAG -> "s";
      case JOINT_OFFSET, IMU_OFFSET -> "rad";
      case GYRO_BIAS -> "rad/s";
      default -> "";
    };
  }

  /** The axis is a factor, so its unit is the push that was given. */
  private static String pushUnit(List<Push> pushes) {
    if (pushes.size() != 1 || !pushes.get(0).coordinate().matches("base_[xyz]")) {
      return "× each push";
    }
    return pushes.get(0).force() == 1 ? "N" : "× " + Csv.number(pushes.get(0).force()) + " N";
  }

  /** Reads the axes, and refuses one that would change nothing or has a value that cannot be. */
  static SpatialAxes parse(
      List<String> axes, RobotDescription walker, Function<RobotDescription, Scenario> scenarios) {
    Scenario scenario = scenarios.apply(walker);
    SpatialAxes parsed =
        new SpatialAxes(
            SweepGrid.parse(
                axes, builtIn(scenario, walker.parameters()), walker, walker.walkingKeys()));
    boolean pushed = !scenario.settings().pushes().isEmpty();
    parsed.require(Sweep.SEED, parsed.isSeeded(scenario), "--noise or --hardware");
    parsed.require(PATCH_MU, !scenario.patchesAndRegions().isEmpty(), "a --patch");
    parsed.require(GROUND, !scenario.relief().isFlat(), "a --ground");
    parsed.require(PUSH, pushed, "a --push");
    parsed.require(PUSH_TIME, pushed, "a --push");
    parsed.require(
        SweepGrid.SPEED,
        scenario.commands().stream().anyMatch(Command::moves),
        "a command to move");
    for (List<Double> point : parsed.grid.points()) {
      Scenario there =
          scenarios.apply(SweepGrid.OPTION.attribute(() -> parsed.grid.tuned(walker, point)));
      SpatialWalk.requirePushesHappen(
          SweepGrid.OPTION.attribute(() -> parsed.scenarioAt(there, point)));
    }
    return parsed;
  }

  private boolean isSeeded(Scenario scenario) {
    Noise noise = scenario.settings().noise();
    return noise.position() + noise.velocity() + noise.force() > 0
        || !scenario.baseNoise().equals(BaseNoise.NONE)
        || !scenario.hardware().equals(Hardware.IDEAL)
        || scenario.isSeen()
        || variesHardware();
  }

  boolean variesHardware() {
    return grid.names().stream().anyMatch(name -> figure(name).isPresent());
  }

  private Optional<HardwareFigure> figure(String axis) {
    return Stream.of(HardwareFigure.values())
        .filter(figure -> figure.key().equals(axis) && grid.builtIn(axis).isPresent())
        .findFirst();
  }

  private void require(String axis, boolean given, String what) {
    if (grid.names().contains(axis) && !given) {
      throw SweepGrid.OPTION.error(Names.quote(axis) + " changes nothing without " + what);
    }
  }

  Scenario scenarioAt(Scenario given, List<Double> point) {
    Scenario scenario = given;
    Hardware hardware = given.hardware();
    for (int i = 0; i < point.size(); i++) {
      Optional<HardwareFigure> figure = figure(grid.names().get(i));
      if (figure.isPresent()) {
        hardware = hardware.with(figure.get(), point.get(i));
      } else {
        scenario = with(scenario, grid.names().get(i), point.get(i));
      }
    }
    return scenario.withHardware(hardware);
  }

  private static Scenario with(Scenario scenario, String axis, double value) {
    SimulationSettings settings = scenario.settings();
    return switch (axis) {
      case Sweep.SEED -> scenario.withSettings(settings.withNoise(seeded(settings.noise(), value)));
      case SweepGrid.MU -> scenario.withFloor(floor(scenario.terrain().floor(), value));
      case PATCH_MU -> repatched(scenario, value);
      case PUSH -> pushed(scenario, 0, value);
      case PUSH_TIME ->
          pushed(
              scenario,
              value - settings.pushes().stream().mapToDouble(Push::time).min().orElseThrow(),
              1);
      case SweepGrid.SPEED ->
          scenario.withCommands(
              scenario.commands().stream().map(command -> atSpeed(command, value)).toList());
      case SweepGrid.SLOPE -> scenario.withSlope(value);
      case GROUND -> scenario.withRelief(scenario.relief().times(value));
      case PAYLOAD -> scenario.withPayload(value);
      default -> scenario; // It changes the walker.
    };
  }

  private static Noise seeded(Noise noise, double seed) {
    if (seed != (int) seed) {
      throw new IllegalArgumentException(
          "a seed is a whole number of at most nine digits, not " + seed);
    }
    return new Noise(noise.position(), noise.velocity(), noise.force(), (int) seed);
  }

  /** Sliding friction keeps its share of the static. */
  private static Floor floor(Floor given, double mu) {
    return new CoulombFloor(mu, mu * (given.friction(0.1) / given.staticFriction()));
  }

  private static Scenario pushed(Scenario scenario, double later, double factor) {
    List<Push> pushes =
        scenario.settings().pushes().stream()
            .map(
                push ->
                    new Push(
                        push.time() + later,
                        push.duration(),
                        push.coordinate(),
                        factor * push.force()))
            .toList();
    return scenario.withSettings(scenario.settings().withPushes(pushes));
  }

  private static Command atSpeed(Command command, double speed) {
    return command.moves()
        ? new Command(
            command.seconds(), speed, command.leftward(), command.turnRate(), command.steps())
        : command;
  }

  /** A later region lies on top, so each patch is covered by one of the new friction. */
  private static Scenario repatched(Scenario given, double mu) {
    Scenario scenario = given;
    for (Region region : given.patchesAndRegions()) {
      scenario = scenario.withRegion(new Region(region.x(), region.y(), floor(region.floor(), mu)));
    }
    return scenario;
  }

  /** All that decides a run, as text. */
  String fingerprint(Scenario scenario) {
    SimulationSettings settings = scenario.settings();
    return List.of(
            scenario.commands(),
            scenario.terrain(),
            scenario.patchesAndRegions(),
            scenario.baseNoise(),
            scenario.payload(),
            scenario.controlRate(),
            scenario.timeStep(),
            settings.delay(),
            isSeeded(scenario) ? settings.noise() : Noise.NONE,
            settings.pushes(),
            new TreeMap<>(settings.plantParameters()))
        + (scenario.hardware().equals(Hardware.IDEAL) ? "" : scenario.hardware().toString())
        + (scenario.relief().isFlat() ? "" : "ground" + scenario.relief().digest())
        + (scenario.isSeen() ? "seen" : "");
  }
}
