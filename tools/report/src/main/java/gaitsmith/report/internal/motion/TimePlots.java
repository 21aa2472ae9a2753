package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.workbench.run.MotorDuty;
import gaitsmith.workbench.run.PlanarWalk;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The plots of a planar run's signals. One that does not apply to the model has no series. */
public final class TimePlots {
  private final Recording<PlanarWalk> recording;
  private final RobotDescription walker;
  private final WalkerLayout layout;

  private TimePlots(Recording<PlanarWalk> recording) {
    this.recording = recording;
    walker = recording.run().walker();
    layout = ((WalkingModel) walker.compile()).layout();
  }

  /** The plots, with ids that start with the prefix. */
  public static List<Plot> of(Recording<PlanarWalk> recording, String prefix) {
    TimePlots plots = new TimePlots(recording);
    Timeline timeline = recording.timeline();
    return Stream.of(
            plots.torques(),
            plots.friction(),
            plots.slip(),
            plots.outputs(),
            plots.single("normal-force", "Normal force", new Axis("λn", "N"), "lambda_n"),
            plots.pressure(),
            plots.single(
                "sigma",
                "Least singular value of the decoupling matrix",
                new Axis("σ_min", "SI"),
                "sigma_min"),
            plots.phasePortrait())
        .map(plot -> plot.named(prefix + plot.id(), plot.title()).during(timeline))
        .toList();
  }

  private Plot torques() {
    List<Series> series = each("u_", walker.actuators());
    List<MotorDuty> motors = recording.run().figures().motors();
    for (double limit : motors.stream().mapToDouble(MotorDuty::limit).distinct().toArray()) {
      List<String> limited =
          motors.stream().filter(motor -> motor.limit() == limit).map(MotorDuty::name).toList();
      String name =
          limited.size() == motors.size() ? "limit" : "limit of " + String.join(", ", limited);
      series.addAll(recording.bounds(name, row -> -limit, row -> limit));
    }
    List<String> units =
        motors.stream().map(motor -> Text.effortUnit(walker, motor.joint())).distinct().toList();
    return Plot.overTime("torques", "Torques", new Axis("u", String.join(" or ", units)), series);
  }

  private Plot friction() {
    List<Series> series = new ArrayList<>();
    series.add(
        recording.line(
            0, "λt / λn", recording.column(row -> row.get("lambda_t") / row.get("lambda_n"))));
    series.addAll(
        recording.bounds(
            "friction bound", row -> -row.get("friction_limit"), row -> row.get("friction_limit")));
    return Plot.overTime("friction", "Friction used", new Axis("λt / λn", ""), series);
  }

  private Plot slip() {
    Terrain terrain = walker.setup().terrain();
    boolean slides =
        layout.hasFeet()
            && (terrain.floor().slides()
                || terrain.patches().stream().anyMatch(patch -> patch.floor().slides()));
    List<Series> series = new ArrayList<>(List.of(recording.line(1, "slip error η", "eta")));
    if (slides || !layout.hasFeet()) {
      series.add(0, recording.line(0, slides ? "foot's velocity" : "A(q) v", "slip_velocity"));
    }
    return Plot.overTime(
        "slip", slides ? "Slip" : "Velocity constraint", new Axis("Velocity", "m/s"), series);
  }

  private Plot outputs() {
    boolean linear = walker.coordinates().stream().allMatch(name -> Text.slides(walker, name));
    return Plot.overTime(
        "outputs",
        "Outputs",
        new Axis("y", linear ? "m" : "rad or m"),
        each("y_", layout.outputs()));
  }

  private Plot pressure() {
    List<Series> series = new ArrayList<>();
    if (layout.hasFlatFeet()) {
      series.add(recording.line(0, "centre of pressure", "centre_of_pressure"));
      series.addAll(recording.bounds("heel and toe", row -> -layout.heel(), row -> layout.toe()));
    }
    return Plot.overTime("pressure", "Centre of pressure", new Axis("Along the sole", "m"), series);
  }

  /** Of the first joint. */
  private Plot phasePortrait() {
    String name =
        walker.coordinates().stream()
            .filter(each -> !walker.base().coordinates().contains(each))
            .findFirst()
            .orElse(walker.coordinates().get(0));
    String unit = Text.slides(walker, name) ? "m" : "rad";
    Series cycle =
        Series.nth(
            0,
            name,
            recording.column("q_" + name),
            recording.column("v_" + name),
            recording.column("time"));
    return new Plot(
        "phase-portrait",
        "Phase portrait",
        new Axis(name, unit),
        new Axis("Rate of " + name, unit + "/s"),
        List.of(cycle));
  }

  private Plot single(String id, String title, Axis y, String column) {
    return Plot.overTime(id, title, y, List.of(recording.line(0, y.name(), column)));
  }

  private List<Series> each(String prefix, List<String> names) {
    List<Series> series = new ArrayList<>();
    names.forEach(name -> series.add(recording.line(series.size(), name, prefix + name)));
    return series;
  }
}
