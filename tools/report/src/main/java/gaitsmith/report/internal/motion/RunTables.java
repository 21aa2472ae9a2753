package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Sheet.Column;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Step;
import java.util.ArrayList;
import java.util.List;

/** Streams a run's every sample and step to two CSV files. */
final class RunTables {
  private static final List<Column<Step>> STEP_COLUMNS =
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

  private final Sheet<Moment> trajectory;
  private final Sheet<Step> steps;

  RunTables(ReportFolder folder, String prefix, WalkingModel model) {
    trajectory = Sheet.open(folder, prefix + "trajectory.csv", trajectoryColumns(model));
    steps = Sheet.open(folder, prefix + "steps.csv", STEP_COLUMNS);
  }

  void add(Moment moment) {
    trajectory.add(moment);
  }

  void add(Step step) {
    steps.add(step);
  }

  private static List<Column<Moment>> trajectoryColumns(WalkingModel model) {
    WalkerLayout layout = model.layout();
    List<Column<Moment>> columns = new ArrayList<>();
    columns.add(new Column<>("time", Moment::time));
    columns.add(new Column<>("step", Moment::step));
    Sheet.addEach(columns, "q_", model.coordinates(), Moment::q);
    Sheet.addEach(columns, "v_", model.coordinates(), Moment::v);
    Sheet.addEach(columns, "u_", model.actuators(), Moment::torque);
    Sheet.addEach(columns, "y_", layout.outputs(), Moment::outputs);
    columns.add(new Column<>("eta", Moment::slipError));
    columns.add(new Column<>("slip_velocity", Moment::slipVelocity));
    columns.add(new Column<>("sigma_min", Moment::sigma));
    columns.add(new Column<>("step_origin", Moment::landing));
    if (layout.hasFeet()) {
      columns.add(new Column<>("foot_x", Moment::foot));
      columns.add(new Column<>("lambda_t", Moment::tangentForce));
      columns.add(new Column<>("lambda_n", Moment::normalForce));
      columns.add(new Column<>("centre_of_pressure", Moment::pressure));
      columns.add(new Column<>("friction_limit", Moment::frictionLimit));
    }
    return columns;
  }
}
