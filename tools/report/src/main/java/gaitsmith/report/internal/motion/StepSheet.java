package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.workbench.internal.Csv;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Run;
import gaitsmith.workbench.run.RunInSpace;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Writes steps.csv. */
final class StepSheet {
  private record Column<T>(String name, ToDoubleFunction<T> value) {}

  private static final List<Column<Step>> PLANAR =
      List.of(
          new Column<>("step", Step::number),
          new Column<>("duration", Step::time),
          new Column<>("length", Step::length),
          new Column<>("slip", Step::slip),
          new Column<>("slip_level", step -> step.patch().slipLevel()),
          new Column<>("friction_limit", step -> step.patch().floor().frictionLimit()),
          new Column<>("pre_impact_speed", Step::preImpactSpeed),
          new Column<>("mean_abs_eta", Step::meanAbsSlipError),
          new Column<>("effort", Step::effort),
          new Column<>("peak_torque", Step::peakTorque));

  private static final List<Column<Footstep>> SPATIAL =
      List.of(
          new Column<>("step", Footstep::number),
          new Column<>("is_left", step -> step.leg() == Leg.LEFT ? 1 : 0),
          new Column<>("landed", Footstep::landed),
          new Column<>("duration", Footstep::time),
          new Column<>("length", Footstep::length),
          new Column<>("width", Footstep::width),
          new Column<>("x", Footstep::x),
          new Column<>("y", Footstep::y),
          new Column<>("heading", Footstep::heading));

  private StepSheet() {}

  static void write(Run run, ReportFolder folder, String prefix) {
    if (run instanceof PlanarWalk walk) {
      write(walk.result().steps(), PLANAR, folder, prefix);
    } else {
      write(((RunInSpace) run).steps(), SPATIAL, folder, prefix);
    }
  }

  private static <T> void write(
      List<T> steps, List<Column<T>> columns, ReportFolder folder, String prefix) {
    Function<T, List<String>> cells =
        step ->
            columns.stream().map(column -> Csv.number(column.value().applyAsDouble(step))).toList();
    folder.stream(prefix + "steps.csv", columns.stream().map(Column::name).toList())
        .ifPresent(csv -> steps.stream().map(cells).forEach(csv::add));
  }
}
