package gaitsmith.workbench.sweep;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.NoGaitException;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.workbench.internal.CsvCell;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a sweep does at each point. Threads may share one. */
sealed interface SweepTask {
  /** Named as the CSV's columns. */
  List<Quantity> measures();

  SweepRow run(List<Double> point);

  /** Walks the model's own gait. */
  record Walking(SweepGrid grid, RobotDescription walker, int steps) implements SweepTask {
    @Override
    public List<Quantity> measures() {
      return List.of(
          new Quantity("steps", ""),
          new Quantity("mean_speed", "m/s"),
          new Quantity("peak_torque", "N·m"),
          new Quantity("mean_abs_slip_error", "m/s"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      RobotDescription here = grid.walkerAt(walker, point);
      WalkResult result = new Simulator((WalkingModel) here.compile(), here.setup()).walk(steps);
      return SweepRow.of(
          point,
          outcome(result),
          result.steps().size(),
          result.meanSpeed(),
          result.indicators().peakTorque(),
          result.indicators().meanAbsSlipError());
    }

    private static String outcome(WalkResult result) {
      if (result.admissible()) {
        return SweepRow.SUCCESS;
      }
      return result.completed() ? SweepRow.INADMISSIBLE : Names.of(result.outcome());
    }
  }

  /**
   * Designs a gait from a cold start.
   *
   * @param speed used unless the grid has an axis for it
   * @param gaits the folder in which each design is saved, if any
   */
  record Designing(SweepGrid grid, RobotDescription walker, double speed, Optional<Path> gaits)
      implements SweepTask {
    @Override
    public List<Quantity> measures() {
      return List.of(
          new Quantity("cost", "N²·m·s"),
          new Quantity("spectral_radius", ""),
          new Quantity("step_length", "m"),
          new Quantity("step_time", "s"),
          new Quantity("peak_torque", "N·m"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      RobotDescription here = grid.walkerAt(walker, point);
      GaitDesigner designer = new GaitDesigner((WalkingModel) here.compile(), here.setup());
      Design design;
      try {
        design = designer.design(grid.speed(point).orElse(speed));
      } catch (NoGaitException e) {
        return SweepRow.of(
            point, SweepRow.NO_GAIT, measures().stream().mapToDouble(any -> Double.NaN).toArray());
      }
      if (gaits.isPresent()) {
        here.withSetup(design.setup()).write(gaits.get().resolve(fileName(point)));
      }
      Orbit orbit = design.report().orbit();
      Step step = orbit.step();
      return SweepRow.of(
          point,
          SweepRow.SUCCESS,
          step.cost(),
          orbit.spectralRadius(),
          step.length(),
          step.time(),
          step.peakTorque());
    }

    /** Of a parameter's name, only what every file system takes is kept. */
    private String fileName(List<Double> point) {
      return IntStream.range(0, point.size())
          .mapToObj(
              i ->
                  grid.names().get(i).replaceAll("[^\\p{L}\\p{N}_-]", "_")
                      + "="
                      + CsvCell.of(point.get(i)))
          .collect(Collectors.joining(",", "", ".yaml"));
    }
  }
}
