package gaitsmith.workbench.paper;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;

/**
 * Which controller keeps walking as friction falls. Each keeps the gait that it has for μ = 0.3.
 *
 * @param cells by trial, then by entry of {@link #FRICTIONS}
 */
public record FrictionMap(List<Trial> trials, List<List<Cell>> cells) {
  /**
   * One walk on one floor.
   *
   * @param admissibleSteps those completed before the first violation
   */
  public record Cell(int completedSteps, int admissibleSteps, Outcome outcome) {
    static Cell of(WalkResult result) {
      int completed = result.steps().size();
      int clean = result.violations().isEmpty() ? completed : result.violations().get(0).step() - 1;
      return new Cell(completed, clean, result.outcome());
    }
  }

  public static final List<Double> FRICTIONS =
      List.of(0.30, 0.26, 0.22, 0.20, 0.18, 0.16, 0.14, 0.10, 0.05);

  public static final double FLOOR_SPEED = 0.1;
  public static final int STEPS = 20;

  static FrictionMap of(List<Trial> trials) {
    return new FrictionMap(
        trials,
        trials.stream()
            .map(trial -> FRICTIONS.parallelStream().map(mu -> walk(trial.walker(), mu)).toList())
            .toList());
  }

  private static Cell walk(RobotDescription walker, double mu) {
    Setup setup = walker.setup().withTerrain(Terrain.level(new SmoothFloor(mu, FLOOR_SPEED)));
    return Cell.of(new Simulator(walker.compileWalker(), setup).walk(STEPS));
  }
}
