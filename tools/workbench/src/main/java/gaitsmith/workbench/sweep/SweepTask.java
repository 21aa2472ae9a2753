package gaitsmith.workbench.sweep;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.NoGaitException;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.workbench.internal.CsvCell;
import gaitsmith.workbench.internal.Diagnosis;
import gaitsmith.workbench.internal.Incident;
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
          SweepRow.outcome(result.outcome(), result.admissible()),
          Incident.first(result).map(Incident::words).orElse(""),
          result.steps().size(),
          result.meanSpeed(),
          result.indicators().peakTorque(),
          result.indicators().meanAbsSlipError());
    }
  }

  /**
   * Walks in 3D.
   *
   * @param onBoard whether the controller has only the robot's own sensors
   */
  record WalkingInSpace(
      SpatialAxes axes, RobotDescription walker, Scenario scenario, boolean onBoard)
      implements SweepTask {
    @Override
    public List<Quantity> measures() {
      return List.of(
          new Quantity("steps", ""),
          new Quantity("time", "s"),
          new Quantity("mean_speed", "m/s"),
          new Quantity("slid", "m"),
          new Quantity("peak_torque", "N·m"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      RobotDescription here = axes.grid().tuned(walker, point);
      Scenario there = axes.scenarioAt(scenario, point);
      Diagnosis diagnosis = new Diagnosis(here, there);
      SpatialResult result =
          walk((WholeBodyModel) here.compile(), here.spatialSetup(), there, diagnosis);
      Optional<Incident> first =
          diagnosis.incidents(result).stream()
              .findFirst()
              .or(() -> Incident.ending(result.outcome(), result.time()));
      return SweepRow.of(
          point,
          SweepRow.outcome(result.outcome(), result.admissible() && !diagnosis.hasFault()),
          first.map(Incident::words).orElse(""),
          result.steps().size(),
          result.time(),
          result.progress().stream()
              .filter(each -> each.command().moves())
              .mapToDouble(Progress::forward)
              .findFirst()
              .orElse(Double.NaN),
          result.slid(),
          result.peakTorque().torque());
    }

    private SpatialResult walk(
        WholeBodyModel model, SpatialSetup setup, Scenario there, Diagnosis diagnosis) {
      if (onBoard) {
        Supervisor supervisor = Supervisor.of(model, setup);
        return new OnBoard(model, setup, supervisor, diagnosis.watching(supervisor))
            .walk(there, diagnosis)
            .run();
      }
      return new SpatialSimulator(model, setup)
          .walk(new SpatialController(model, setup), there, diagnosis);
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
            point,
            SweepRow.NO_GAIT,
            "it could not meet " + String.join(" or ", e.unmet()),
            measures().stream().mapToDouble(any -> Double.NaN).toArray());
      }
      if (gaits.isPresent()) {
        here.withSetup(design.setup()).write(gaits.get().resolve(fileName(point)));
      }
      Orbit orbit = design.report().orbit();
      Step step = orbit.step();
      return SweepRow.of(
          point,
          SweepRow.SUCCESS,
          "",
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
