package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.run.Columns;
import gaitsmith.workbench.run.MotorDuty;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.RunInSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The plots of a run in 3D. One whose channels the run does not have has no series. */
public final class SpatialPlots {
  private static final List<String> SIDES = List.of("left", "right");

  /** The channels of what the controller and its supervisor learn of the robot. */
  private static final List<String> LEARNT =
      List.of(
          "mass",
          "centre_offset",
          "delay",
          "rotor_inertia",
          "dry_friction",
          "viscous_friction",
          "gyro_bias",
          "accelerometer_bias");

  /** An estimate changes slowly, so this many points show it. */
  private static final int LEARNT_POINTS = 300;

  /** In m/s or rad/s. Finer than this, a speed is the solver's noise. */
  private static final double RESOLUTION = 1e-4;

  private final Recording<? extends RunInSpace> recording;
  private final SpatialSetup setup;

  private SpatialPlots(Recording<? extends RunInSpace> recording) {
    this.recording = recording;
    setup = recording.run().walker().spatialSetup();
  }

  public static List<Figure> of(Recording<? extends RunInSpace> recording) {
    SpatialPlots plots = new SpatialPlots(recording);
    List<String> left = recording.skeleton().jointsTo(plots.setup.sole(Leg.LEFT).frame());
    List<String> right = recording.skeleton().jointsTo(plots.setup.sole(Leg.RIGHT).frame());
    Timeline timeline = recording.timeline();
    Stream<Plot> motion =
        Stream.of(
            plots.speed(),
            plots.friction(),
            Footprints.plot(recording.lastStretch()),
            plots.turnRate(),
            plots.byFoot(
                "slip", "Slip of each loaded foot", new Axis("Speed", "m/s"), "_loaded_slip"),
            plots.byFoot("normal-force", "Normal forces", new Axis("Force", "N"), "_load"),
            plots.torques("left-torques", "The left leg's torques", left::contains),
            plots.torques(
                "right-torques",
                "The right leg's torques",
                joint -> right.contains(joint) && !left.contains(joint)),
            plots.torques(
                "other-torques",
                "Other torques",
                joint -> !left.contains(joint) && !right.contains(joint)));
    return Stream.concat(motion, LEARNT.stream().flatMap(name -> plots.learnt(name).stream()))
        .<Figure>map(plot -> plot.during(timeline))
        .toList();
  }

  private Plot speed() {
    List<Series> series = new ArrayList<>(following(0, "forward", recording.column("forward")));
    series.addAll(following(1, "leftward", recording.column("leftward")));
    return Plot.overTime(
        "speed", "Speed, as the mean over the last two steps", new Axis("Speed", "m/s"), series);
  }

  /** Without series unless a turn was asked for. */
  private Plot turnRate() {
    double[] time = recording.column("time");
    double[] heading = recording.column("heading");
    double[] rate = new double[time.length];
    for (int i = 1; i < rate.length; i++) {
      boolean apart = recording.resumptions().contains(i) || time[i] == time[i - 1];
      rate[i] =
          apart
              ? rate[i - 1]
              : Math.IEEEremainder(heading[i] - heading[i - 1], 2 * Math.PI)
                  / (time[i] - time[i - 1]);
    }
    boolean turns = Arrays.stream(recording.column("command_turn")).anyMatch(asked -> asked != 0);
    return Plot.overTime(
        "turn-rate",
        "Turn rate, as the mean over the last two steps",
        new Axis("Rate", "rad/s"),
        turns ? following(0, "turn", rate) : List.of());
  }

  /**
   * A speed's mean, which looks only back so that no effect precedes its cause, and its command.
   */
  private List<Series> following(int index, String name, double[] speed) {
    double[] mean = recording.mean(speed, 2 * setup.get(GaitSetting.STEP_TIME), 0);
    return List.of(
        recording.line(index, name, rounded(mean)),
        recording.line(index, name + ", asked", "command_" + name).styled(Series.Style.DASHED));
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> RESOLUTION * Math.rint(value / RESOLUTION)).toArray();
  }

  private Plot friction() {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < SIDES.size(); i++) {
      String side = SIDES.get(i);
      series.add(recording.line(i, side + ", estimated", side + "_estimate"));
      series.add(
          recording.line(i, side + ", true", side + "_friction").styled(Series.Style.DASHED));
    }
    return Plot.overTime("friction", "Friction under each foot", new Axis("μ", ""), series);
  }

  /** Empty unless the run has this channel, and it changes. */
  private Optional<Plot> learnt(String name) {
    Row first = recording.rows().get(0);
    return first
        .columns()
        .channel(name)
        .filter(
            channel ->
                recording.rows().stream()
                    .anyMatch(row -> !Arrays.equals(row.array(name), first.array(name))))
        .map(
            channel -> {
              String words = name.replace('_', ' ');
              List<Series> series = new ArrayList<>();
              for (String column : Columns.names(channel)) {
                String part =
                    channel.parts().isEmpty() ? words : channel.parts().get(series.size());
                series.add(recording.line(series.size(), part, column).thinned(LEARNT_POINTS));
              }
              return Plot.overTime(
                  ReportFolder.slug("learnt " + words),
                  "Learnt: " + words,
                  new Axis("Estimate", channel.unit()),
                  series);
            });
  }

  private Plot byFoot(String id, String title, Axis y, String channel) {
    return Plot.overTime(
        id,
        title,
        y,
        SIDES.stream()
            .map(
                side ->
                    recording.line(
                        SIDES.indexOf(side), side, rounded(recording.column(side + channel))))
            .toList());
  }

  /** Of the motors of some joints: as shares of their limits, if each has one. */
  private Plot torques(String id, String title, Predicate<String> joints) {
    List<MotorDuty> motors =
        recording.run().figures().motors().stream()
            .filter(motor -> joints.test(motor.joint()))
            .toList();
    boolean limited = motors.stream().allMatch(motor -> Double.isFinite(motor.limit()));
    List<Series> series = new ArrayList<>();
    for (MotorDuty motor : motors) {
      double unit = limited ? motor.limit() : 1;
      series.add(
          recording.line(
              series.size(),
              motor.name(),
              recording.column(row -> row.get("u_" + motor.name()) / unit)));
    }
    if (limited && !series.isEmpty()) {
      series.addAll(recording.bounds("limit", row -> -1, row -> 1));
    }
    return Plot.overTime(
        id, title, limited ? new Axis("Share of the limit", "") : new Axis("u", "N·m"), series);
  }
}
