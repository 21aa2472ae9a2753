package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.workbench.run.Duty;
import gaitsmith.workbench.run.MotorDuty;
import gaitsmith.workbench.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** What a run asked of each motor, for sizing it. */
final class MotorSection {
  private static final List<String> FIGURES =
      List.of("peak torque", "RMS torque", "peak speed", "peak power");

  private MotorSection() {}

  /** None for a passive walker. */
  static List<Section> of(Run run) {
    List<MotorDuty> motors = run.figures().motors();
    String text =
        "The figures are in N·m, rad/s and W, or N and m/s where a joint slides, over every tick"
            + (Double.isFinite(run.findings().fall()) ? " before the fall." : ".")
            + " RMS torque is what heats a motor. Each plot shows the most torque that was needed at each speed or above, on the motor's side of the gear.";
    List<Figure> plots = new ArrayList<>();
    motors.forEach(motor -> plots.add(outline(run, motor, plots.size() + 1)));
    return motors.isEmpty()
        ? List.of()
        : List.of(new Section("Motors", text, List.of(), List.of(table(motors)), plots, List.of()));
  }

  /** The joint's side is left out if no motor has a gear or shares its joint. */
  private static Table table(List<MotorDuty> motors) {
    boolean geared =
        motors.stream().anyMatch(motor -> !cells(motor.shaft()).equals(cells(motor.output())));
    List<String> columns =
        new ArrayList<>(
            List.of(
                "Motor",
                "Peak |u|",
                "Limit",
                Axis.TIME.label(),
                "RMS torque",
                "Peak speed",
                "Peak power",
                "Seconds at the limit"));
    if (geared) {
      columns.add("Joint");
      FIGURES.forEach(figure -> columns.add("Joint's " + figure));
    }
    List<List<String>> rows = new ArrayList<>();
    for (MotorDuty motor : motors) {
      List<String> row = new ArrayList<>(cells(motor.shaft()));
      row.addAll(1, List.of(number(motor.limit(), 4), number(motor.shaft().peakTime(), 6)));
      row.add(0, motor.name());
      row.add(number(motor.shaft().timeAtLimit(), 4));
      if (geared) {
        row.add(motor.joint());
        row.addAll(cells(motor.output()));
      }
      rows.add(row);
    }
    return new Table("motors", "", columns, rows);
  }

  private static List<String> cells(Duty duty) {
    return DoubleStream.of(duty.peakTorque(), duty.rmsTorque(), duty.peakSpeed(), duty.peakPower())
        .mapToObj(value -> number(value, 4))
        .toList();
  }

  private static Plot outline(Run run, MotorDuty motor, int number) {
    Duty duty = motor.shaft();
    DoubleStream.Builder speeds = DoubleStream.builder().add(0);
    DoubleStream.Builder torques = DoubleStream.builder();
    duty.outline()
        .forEach(
            (speed, torque) -> {
              speeds.add(Math.min(speed, duty.peakSpeed())).add(Math.min(speed, duty.peakSpeed()));
              torques.add(torque).add(torque);
            });
    double corner = Double.isFinite(motor.speedLimit()) ? motor.speedLimit() : duty.peakSpeed();
    double[] ends = {0, duty.peakSpeed()};
    return new Plot(
        ReportFolder.slug("motor " + number + " " + motor.name()),
        motor.name(),
        new Axis("Speed", Text.slides(run.walker(), motor.joint()) ? "m/s" : "rad/s"),
        new Axis("Torque", Text.effortUnit(run.walker(), motor.joint())),
        List.of(
            Series.timeless(
                "needed",
                Series.Style.LINE,
                Palette.colour(0),
                speeds.build().toArray(),
                torques.add(0).build().toArray()),
            Series.timeless(
                "RMS",
                Series.Style.DASHED,
                Palette.colour(1),
                ends,
                new double[] {duty.rmsTorque(), duty.rmsTorque()}),
            Series.timeless(
                "limits",
                Series.Style.BOUND,
                Palette.GUIDE,
                new double[] {0, corner, motor.speedLimit()},
                new double[] {motor.limit(), motor.limit(), 0})));
  }
}
