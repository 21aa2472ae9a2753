package gaitsmith.workbench.sweep;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.internal.Digests;
import gaitsmith.design.ModelFile;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A grid of walks or designs, ready to run. An axis is written {@code NAME=A,B,C} or {@code
 * NAME=FIRST:LAST:COUNT}, where NAME is built in, a parameter, or a key of {@code walking}. Bad
 * input is an {@link InputException}, which names the option of {@code gaitsmith sweep} concerned.
 */
public final class Sweep {
  /** The axis of the noise's seed, along which the points are repeats of one trial. */
  public static final String SEED = "seed";

  private final RobotDescription walker;
  private final SweepGrid grid;
  private final SweepTask task;

  /** The steps, the speed or the scenario, which decide each row but are in no column. */
  private final String effort;

  private Sweep(RobotDescription walker, SweepGrid grid, SweepTask task, String effort) {
    this.walker = walker;
    this.grid = grid;
    this.task = task;
    this.effort = effort;
  }

  /** Whether one of the axes is the speed, which only a design can have. */
  public static boolean variesSpeed(List<String> axes) {
    return axes.stream().anyMatch(axis -> axis.matches("(?s)\\s*" + SweepGrid.SPEED + "\\s*=.*"));
  }

  /** Walks so many steps of the planar walker's own gait at each point. */
  public static Sweep ofWalks(RobotDescription walker, List<String> axes, int steps) {
    if (variesSpeed(axes)) {
      throw new InputException("--over", "a walk keeps its gait's speed; sweep designs instead");
    }
    SweepGrid grid = gridFor(walker, axes, List.of());
    SweepTask task = new SweepTask.Walking(grid, walker.requireReadyToWalk(), steps);
    return new Sweep(walker, grid, task, Integer.toString(steps));
  }

  /**
   * Runs a 3D walker through a scenario, as each point changes it.
   *
   * @param scenario for each point's walker, since a usual speed and duration follow its size
   * @param onBoard whether the controller has only the robot's own sensors, as it has if an axis is
   *     one of the hardware's figures
   */
  public static Sweep ofWalks(
      RobotDescription walker,
      List<String> axes,
      Function<RobotDescription, Scenario> scenario,
      boolean onBoard) {
    // A robot that cannot walk is refused before its axes are.
    walker.compileSpatialWalker();
    SpatialAxes parsed = SpatialAxes.parse(axes, walker, scenario);
    SweepTask task =
        new SweepTask.WalkingInSpace(parsed, walker, scenario, onBoard || parsed.variesHardware());
    return new Sweep(
        walker, parsed.grid(), task, parsed.fingerprint(scenario.apply(walker)) + onBoard);
  }

  /**
   * Designs a gait from a cold start at each point.
   *
   * @param speed in m/s; empty if it is an axis
   * @param gaits the folder in which each design is saved as a description, if any
   * @param changes is told how the outputs were changed to suit the first point's floor
   */
  public static Sweep ofDesigns(
      RobotDescription walker,
      List<String> axes,
      OptionalDouble speed,
      Optional<Path> gaits,
      Consumer<String> changes) {
    SweepGrid grid = gridFor(walker, axes, walker.walkingKeys());
    if (speed.isPresent() == variesSpeed(axes)) {
      throw new InputException(
          "--speed", speed.isPresent() ? "the speed is an axis already" : "a design needs a speed");
    }
    speed.ifPresent(value -> SweepGrid.requireSpeed("--speed", value));
    RobotDescription first = walker.withSetup(grid.setup(walker.setup(), grid.points().get(0)));
    RobotDescription suited =
        first.attribute(() -> ModelFile.of(first).suitedToFloor(changes).description());
    SweepTask task = new SweepTask.Designing(grid, suited, speed.orElse(Double.NaN), gaits);
    return new Sweep(
        walker, grid, task, speed.isPresent() ? Double.toString(speed.getAsDouble()) : "null");
  }

  private static SweepGrid gridFor(RobotDescription walker, List<String> axes, List<String> goals) {
    SweepGrid grid = SweepGrid.parse(axes, SweepGrid.PLANAR, walker, goals);
    grid.requireValidFor(walker);
    return grid;
  }

  /**
   * Does the shard's points that the file does not have yet, and adds a row as each ends.
   *
   * @param variant any text that says how the walker was changed since it was read. A file whose
   *     rows are of another variant, or of other files, is refused.
   */
  public SweepResult run(
      Path csv, String variant, Shard shard, int threads, Consumer<String> progress)
      throws InterruptedException {
    List<List<Double>> points = grid.points();
    List<List<Double>> mine = shard.select(points);
    List<String> measures = task.measures().stream().map(Quantity::name).toList();
    try (SweepLog log = new SweepLog(csv, grid.names(), measures, digest(variant))) {
      List<List<Double>> open = mine.stream().filter(point -> log.row(point).isEmpty()).toList();
      progress.accept(
          format(
              "%d points, of which %d are in %s already",
              mine.size(), mine.size() - open.size(), csv));
      new SweepRunner(task, log, walker.where()).run(open, threads, progress);
      List<SweepRow> rows = points.stream().flatMap(point -> log.row(point).stream()).toList();
      return new SweepResult(
          walker.name(), grid.axes(), task.measures(), rows, points.size(), open.size());
    }
  }

  /** Of all that decides a row but its point, so that two sweeps never share a file by mistake. */
  private String digest(String variant) {
    List<String> texts =
        walker.files().stream()
            .map(
                file ->
                    Mesh.isReadable(file)
                        ? Mesh.read(file).digest()
                        : TextFiles.read(file, InputLimits.FILE_BYTES))
            .toList();
    return "r" + Digests.of(texts, variant, effort).substring(0, 8);
  }
}
