package gaitsmith.design;

import gaitsmith.design.internal.SpatialSearch;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.runtime.stability.SpatialStability;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Finds a 3D walker's cheapest gait at each of some speeds, from the model alone.
 *
 * <pre>{@code
 * SpatialDesign design = new SpatialDesigner(new MyBiped(), MyBiped.setup()).design(List.of(0.5, 1.0));
 * new SpatialController(new MyBiped(), design.setup());
 * }</pre>
 *
 * <p>The gaits are for the setup's limits and goals. Any that it has are ignored. The same input
 * gives the same gaits. A designer keeps a copy of the model and does not change, so threads may
 * share it.
 */
public final class SpatialDesigner {
  /** The share by which the closed loop's speed may miss the gait's. */
  private static final double SPEED_TOLERANCE = 0.05;

  /** In units of 1 / ω: how long a trial keeps its speed. */
  private static final double STEADY = 8;

  private static final String ON_EDGES =
      " (flat soles without ankle roll stand on their edges, with little balance to spare: try another speed, or walk without a gait)";

  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final Scenario ground;

  /** A designer for the model as its parameters are now, on the simulator's dry floor. */
  public SpatialDesigner(WholeBodyModel model, SpatialSetup setup) {
    this(model, setup, Scenario.of(Command.stand(1)));
  }

  /** The same on a scenario's floor, which must be level. Its commands are ignored. */
  public SpatialDesigner(WholeBodyModel model, SpatialSetup setup, Scenario ground) {
    if (ground.terrain().slope() != 0) {
      throw new IllegalArgumentException("a gait in 3D is designed for a level floor");
    }
    this.model = model.copy();
    this.setup = setup.withGaits(List.of());
    this.ground = ground;
  }

  /** {@link #design(Collection, Consumer)}, in silence. */
  public SpatialDesign design(Collection<Double> speeds) throws NoGaitException {
    return design(speeds, line -> {});
  }

  /**
   * Optimises a step for each speed, slowest first, and checks it in the closed loop.
   *
   * @param speeds in m/s
   * @param progress is given a line of text at each stage
   * @throws IllegalArgumentException if a speed is not positive, or the robot has closed loops
   */
  public SpatialDesign design(Collection<Double> speeds, Consumer<String> progress)
      throws NoGaitException {
    if (speeds.isEmpty()
        || !speeds.stream().allMatch(speed -> speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speeds must be positive, not " + speeds);
    }
    List<SpatialDesign.Checked> found = new ArrayList<>();
    for (double speed : new TreeSet<>(speeds)) {
      found.add(design(speed, found, progress));
    }
    return new SpatialDesign(setup.withGaits(gaits(found)), found);
  }

  private static List<SpatialGait> gaits(List<SpatialDesign.Checked> found) {
    return found.stream().map(SpatialDesign.Checked::gait).toList();
  }

  private SpatialDesign.Checked design(
      double speed, List<SpatialDesign.Checked> slower, Consumer<String> progress)
      throws NoGaitException {
    double friction =
        Math.min(ground.terrain().floor().staticFriction(), setup.get(GaitSetting.FRICTION));
    progress.accept(format("%s m/s: optimising", speed));
    SpatialSearch search = new SpatialSearch(model, setup);
    SpatialSearch.Result result = search.run(speed, friction);
    List<String> unmet = result.unmet();
    if (unmet.isEmpty()) {
      progress.accept(
          format(
              "  work %.3f and effort %.3f after %d iterations; checking the return map",
              result.work(), result.effort(), result.iterations()));
      List<SpatialGait> library = new ArrayList<>(gaits(slower));
      library.add(result.gait());
      Scenario ahead = ground.withCommands(List.of(new Command(1, speed, 0, 0)));
      SpatialSetup designed = setup.withGaits(library);
      Optional<SpatialOrbit> orbit = SpatialStability.orbit(model, designed, ahead, false);
      unmet =
          startsAndStops(designed, speed) ? faults(orbit, speed) : List.of("a start and a stop");
      if (unmet.isEmpty()) {
        return new SpatialDesign.Checked(
            result.gait(), result.work(), result.effort(), orbit.orElseThrow());
      }
    }
    String hint = result.unmet().isEmpty() && search.standsOnEdges() ? ON_EDGES : "";
    throw new NoGaitException(
        unmet.stream().map(each -> format("%s, at %s m/s%s", each, speed, hint)).toList());
  }

  /** The return map is local, so the way to the gait and back is walked too. */
  private boolean startsAndStops(SpatialSetup designed, double speed) {
    double seconds = 2 * speed / setup.get(GaitSetting.ACCELERATION) + STEADY / setup.omega();
    List<Command> commands = List.of(new Command(seconds, speed, 0, 0), Command.stand(seconds));
    return new SpatialSimulator(model, designed).walk(ground.withCommands(commands)).completed();
  }

  private static List<String> faults(Optional<SpatialOrbit> orbit, double speed) {
    if (orbit.isEmpty()) {
      return List.of("a closed loop that settles into the gait");
    }
    if (orbit.get().designedShare() < 1
        || Math.abs(orbit.get().speed() / speed - 1) > SPEED_TOLERANCE) {
      return List.of("a controller that keeps to the gait and its speed");
    }
    return orbit.get().stable() ? List.of() : List.of("a stable return map");
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
