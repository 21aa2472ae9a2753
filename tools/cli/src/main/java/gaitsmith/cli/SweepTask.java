package gaitsmith.cli;

import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.ModelFile;
import gaitsmith.design.NoGaitException;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.files.CsvFile;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a sweep does at each point. Threads may share one. */
sealed interface SweepTask {
  /** Named as the CSV's columns. */
  List<Axis> measures();

  SweepRow run(List<Double> point);

  /** Walks the model's own gait. */
  record Walking(SweepGrid grid, LoadedWalker walker, int steps) implements SweepTask {
    @Override
    public List<Axis> measures() {
      return List.of(
          new Axis("steps", ""),
          new Axis("mean_speed", "m/s"),
          new Axis("peak_torque", "N·m"),
          new Axis("mean_abs_slip_error", "m/s"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      WalkingModel model = walker.model().copy();
      grid.parameters(point).forEach(model::setParameter);
      WalkResult result = new Simulator(model, grid.setup(walker.setup(), point)).walk(steps);
      return SweepRow.of(
          point,
          result.admissible()
              ? SweepRow.SUCCESS
              : result.completed() ? SweepRow.INADMISSIBLE : Names.of(result.outcome()),
          result.steps().size(),
          result.meanSpeed(),
          result.indicators().peakTorque(),
          result.indicators().meanAbsSlipError());
    }
  }

  /**
   * Designs a gait from a cold start.
   *
   * @param speed used unless the grid has an axis for it
   * @param gaits the folder in which each design is saved, if any
   */
  record Designing(SweepGrid grid, ModelFile file, double speed, Optional<Path> gaits)
      implements SweepTask {
    @Override
    public List<Axis> measures() {
      return List.of(
          new Axis("cost", "N²·m·s"),
          new Axis("spectral_radius", ""),
          new Axis("step_length", "m"),
          new Axis("step_time", "s"),
          new Axis("peak_torque", "N·m"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      ModelFile here = file.withSetup(grid.setup(file.setup(), point));
      for (Map.Entry<String, Double> parameter : grid.parameters(point).entrySet()) {
        here = here.withParameter(parameter.getKey(), parameter.getValue());
      }
      int axis = grid.names().indexOf(SweepGrid.SPEED);
      Design design;
      try {
        design =
            new GaitDesigner(here.model(), here.setup()).design(axis < 0 ? speed : point.get(axis));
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
                      + CsvFile.cell(point.get(i)))
          .collect(Collectors.joining(",", "", ".yaml"));
    }
  }
}
