package gaitsmith.workbench.sweep;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.NoGaitException;
import gaitsmith.modeler.Problem;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.workbench.internal.Csv;
import gaitsmith.workbench.run.Duty;
import gaitsmith.workbench.run.Figures;
import gaitsmith.workbench.run.Findings;
import gaitsmith.workbench.run.Follower;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Run;
import gaitsmith.workbench.run.SpatialWalk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a sweep does at each point. Threads may share one. */
sealed interface SweepTask {
  /** Of a walk: the largest of any motor, then the robot's. A file may lack these columns. */
  List<Quantity> SIZING =
      List.of(
          new Quantity("rms_torque", "N·m"),
          new Quantity("peak_speed", "rad/s"),
          new Quantity("peak_power", "W"),
          new Quantity("time_at_limit", "s"),
          new Quantity("work", ""),
          new Quantity("effort", ""));

  /** Named as the CSV's columns. */
  List<Quantity> measures();

  SweepRow run(List<Double> point);

  /** Walks the model's own gait. */
  record Walking(SweepGrid grid, RobotDescription walker, int steps) implements SweepTask {
    @Override
    public List<Quantity> measures() {
      return withSizing(
          new Quantity("steps", ""),
          new Quantity("mean_speed", "m/s"),
          new Quantity("peak_torque", "N·m"),
          new Quantity("mean_abs_slip_error", "m/s"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      RobotDescription here = grid.walkerAt(walker, point);
      Simulator simulator = new Simulator((WalkingModel) here.compile(), here.setup());
      PlanarWalk walk =
          PlanarWalk.run(
              here,
              simulator.settings(),
              listener -> simulator.walk(steps, listener),
              Follower.NOBODY);
      return row(
          point,
          walk,
          "",
          walk.result().steps().size(),
          walk.result().meanSpeed(),
          walk.indicators().peakTorque(),
          walk.indicators().meanAbsSlipError());
    }
  }

  /**
   * Walks in 3D.
   *
   * @param onBoard whether the controller has only the robot's own sensors
   */
  record WalkingInSpace(
      SpatialAxes axes,
      RobotDescription walker,
      Function<RobotDescription, Scenario> scenario,
      boolean onBoard)
      implements SweepTask {
    @Override
    public List<Quantity> measures() {
      return withSizing(
          new Quantity("steps", ""),
          new Quantity("time", "s"),
          new Quantity("mean_speed", "m/s"),
          new Quantity("slid", "m"),
          new Quantity("peak_torque", "N·m"));
    }

    @Override
    public SweepRow run(List<Double> point) {
      RobotDescription here = axes.grid().tuned(walker, point);
      SpatialWalk walk =
          SpatialWalk.run(
              here, axes.scenarioAt(scenario.apply(here), point), onBoard, Follower.NOBODY);
      return row(
          point,
          walk,
          walk.findings().completed() ? "" : ownWarnings(here),
          walk.steps().size(),
          walk.result().time(),
          walk.meanSpeed(),
          walk.result().slid(),
          walk.figures().largest(Duty::peakTorque));
    }

    /** What the point has done to the description, such as legs too short for its height. */
    private String ownWarnings(RobotDescription here) {
      List<Problem> shared = walker.check().warnings();
      return here.check().warnings().stream()
          .filter(warning -> !shared.contains(warning))
          .map(warning -> " and check warns that " + warning.cause())
          .collect(Collectors.joining());
    }
  }

  private static List<Quantity> withSizing(Quantity... own) {
    return Stream.concat(Stream.of(own), SIZING.stream()).toList();
  }

  /** A walk's row, with its own measures and then those of {@link #SIZING}. */
  private static SweepRow row(List<Double> point, Run walk, String warnings, double... own) {
    Figures figures = walk.figures();
    DoubleStream sizing =
        DoubleStream.of(
            figures.largest(Duty::rmsTorque),
            figures.largest(Duty::peakSpeed),
            figures.largest(Duty::peakPower),
            figures.largest(Duty::timeAtLimit),
            figures.work(),
            figures.effort());
    Findings findings = walk.findings();
    String end =
        findings.incidents().isEmpty()
            ? ""
            : findings.ending().map(last -> " and " + last.words()).orElse("");
    return SweepRow.of(
        point,
        SweepRow.outcome(findings),
        findings.cause() + end + warnings,
        DoubleStream.concat(DoubleStream.of(own), sizing).toArray());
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
                      + Csv.number(point.get(i)))
          .collect(Collectors.joining(",", "", ".yaml"));
    }
  }
}
