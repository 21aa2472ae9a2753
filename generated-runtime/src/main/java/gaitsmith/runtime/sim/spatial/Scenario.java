package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.internal.Bounds;
import gaitsmith.runtime.sim.SimulationSettings;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a robot is asked to do, and what is done to it. The controller is told only the commands.
 * Immutable: each {@code with} method returns a copy.
 */
public final class Scenario {
  private static final double DRY = 0.8;

  private List<Command> commands;
  private Terrain terrain = Terrain.level(new CoulombFloor(DRY, DRY));
  private List<Region> regions = List.of();
  private Relief relief = Relief.FLAT;
  private boolean seen;
  private SimulationSettings settings = SimulationSettings.defaults();
  private BaseNoise baseNoise = BaseNoise.NONE;
  private Hardware hardware = Hardware.IDEAL;
  private List<Harness> harnesses = List.of();
  private double payload;
  private double controlRate = 500;
  private double timeStep = 0.001;

  private Scenario(List<Command> commands) {
    this.commands = commands;
  }

  /** These commands in turn, on a level floor with μ = 0.8, at 500 Hz and undisturbed. */
  public static Scenario of(Command... commands) {
    if (commands.length == 0) {
      throw new IllegalArgumentException("a scenario needs a command");
    }
    return new Scenario(List.of(commands));
  }

  private Scenario with(Consumer<Scenario> change) {
    Scenario copy = new Scenario(commands);
    copy.terrain = terrain;
    copy.regions = regions;
    copy.relief = relief;
    copy.seen = seen;
    copy.settings = settings;
    copy.baseNoise = baseNoise;
    copy.hardware = hardware;
    copy.harnesses = harnesses;
    copy.payload = payload;
    copy.controlRate = controlRate;
    copy.timeStep = timeStep;
    change.accept(copy);
    return copy;
  }

  public List<Command> commands() {
    return commands;
  }

  /** Other commands, of which there must be one. */
  public Scenario withCommands(List<Command> value) {
    return with(copy -> copy.commands = of(value.toArray(Command[]::new)).commands);
  }

  /** The floor, and its slope, which falls along x. Patches are by position along x. */
  public Terrain terrain() {
    return terrain;
  }

  public Scenario withTerrain(Terrain value) {
    Ground.requireCoulomb(value.floor());
    for (Patch patch : value.patches()) {
      Ground.requireCoulomb(patch.floor());
      if (patch.by() != Patch.Measure.POSITION || patch.slipLevel() != 0) {
        throw new IllegalArgumentException("in 3D a patch is by position, and has no slip level");
      }
    }
    return with(copy -> copy.terrain = value);
  }

  /** Another floor, on the same slope and under the same patches. */
  public Scenario withFloor(Floor floor) {
    return withTerrain(new Terrain(floor, terrain.slope(), terrain.patches()));
  }

  /** Another slope, in radians and positive downhill. */
  public Scenario withSlope(double slope) {
    return withTerrain(new Terrain(terrain.floor(), slope, terrain.patches()));
  }

  /** The kerbs, stairs or tiles that stand on that slope. */
  public Relief relief() {
    return relief;
  }

  public Scenario withRelief(Relief value) {
    return with(copy -> copy.relief = value);
  }

  /** Whether the controller is given a noisy map of the ground, ten times a second. */
  public boolean isSeen() {
    return seen;
  }

  public Scenario withSeen(boolean value) {
    return with(copy -> copy.seen = value);
  }

  /** The terrain's patches as regions, then the regions. Each lies over those before it. */
  public List<Region> patchesAndRegions() {
    Stream<Region> patches =
        terrain.patches().stream()
            .map(patch -> Region.across(patch.from(), Double.POSITIVE_INFINITY, patch.floor()));
    return Stream.concat(patches, regions.stream()).toList();
  }

  /** One more region. */
  public Scenario withRegion(Region region) {
    return with(copy -> copy.regions = Stream.concat(regions.stream(), Stream.of(region)).toList());
  }

  /**
   * The delay, the plant's parameters, the noise on the joints and the forces, its seed, and the
   * pushes. A push on one of the base's six coordinates acts on the trunk, along or about that axis
   * of the world, at the point where the centre of mass was at the start.
   */
  public SimulationSettings settings() {
    return settings;
  }

  public Scenario withSettings(SimulationSettings value) {
    return with(copy -> copy.settings = value);
  }

  public BaseNoise baseNoise() {
    return baseNoise;
  }

  public Scenario withBaseNoise(BaseNoise value) {
    return with(copy -> copy.baseNoise = value);
  }

  /** The wire, the motors and the sensors: ideal, unless they are set. */
  public Hardware hardware() {
    return hardware;
  }

  public Scenario withHardware(Hardware value) {
    if (value.get(HardwareFigure.NO_LOAD_SPEED) < value.get(HardwareFigure.CORNER_SPEED)) {
      throw new IllegalArgumentException("no_load_speed must not be below corner_speed");
    }
    return with(copy -> copy.hardware = value);
  }

  /** The times at which the robot is held. */
  public List<Harness> harnesses() {
    return harnesses;
  }

  /** One more of them. */
  public Scenario withHarness(Harness value) {
    return with(
        copy -> copy.harnesses = Stream.concat(harnesses.stream(), Stream.of(value)).toList());
  }

  long seed() {
    return settings.noise().seed();
  }

  /** A point mass in kg, fixed to the trunk where the centre of mass is at the start. */
  public double payload() {
    return payload;
  }

  public Scenario withPayload(double kilograms) {
    Bounds.require("the payload", kilograms, 0, 1e6);
    return with(copy -> copy.payload = kilograms);
  }

  /** The controller's ticks in each second. */
  public double controlRate() {
    return controlRate;
  }

  public Scenario withControlRate(double hertz) {
    Bounds.require("the control rate", hertz, 1, 1e5);
    return with(copy -> copy.controlRate = hertz);
  }

  /** A tick is split into equal time steps of at most this: 1 ms, or less for a stiff spring. */
  public double timeStep() {
    return timeStep;
  }

  public Scenario withTimeStep(double seconds) {
    Bounds.require("the time step", seconds, 1e-6, 1e-2);
    return with(copy -> copy.timeStep = seconds);
  }
}
