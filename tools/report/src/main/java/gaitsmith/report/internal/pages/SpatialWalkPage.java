package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.Headline;
import gaitsmith.report.ReplayFacts;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.motion.SpatialPlots;
import gaitsmith.report.internal.motion.SpatialRecording;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.internal.Incident;
import gaitsmith.workbench.replay.ReplayResult;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The report of one run in 3D, simulated or replayed. */
public final class SpatialWalkPage {
  private SpatialWalkPage() {}

  /** A simulation's, with its main figures. */
  public static Report of(
      SpatialRecording run, Scenario scenario, SpatialResult result, Map<String, String> figures) {
    return new Report(
        "Gaitsmith walk: " + run.title(),
        Headline.ofSpatialWalk(run.title(), result),
        result.admissible(),
        List.of(
            wrong(run),
            Panel.done(Conditions.of(scenario)),
            Panel.figures(figures, run.ending().fall())),
        List.of(section(run, "Walk", "")));
  }

  /** A replay's, with what is known of its log and its main figures. */
  public static Report ofReplay(
      SpatialRecording run,
      ReplayResult result,
      Map<String, String> log,
      Map<String, String> figures) {
    String note =
        "The torques are the log's. The motion, the slip and the friction are estimates, and the floor is unknown. ";
    return new Report(
        "Gaitsmith replay: " + run.title(),
        ReplayFacts.headline(run.title(), result),
        result.same() && result.damage().isEmpty(),
        List.of(wrong(run), Panel.done(log), Panel.figures(figures, run.ending().fall())),
        List.of(section(run, "Replay", note)));
  }

  private static Panel wrong(SpatialRecording run) {
    List<Incident> incidents = run.ending().incidents();
    String then = incidents.stream().skip(1).map(Incident::words).collect(Collectors.joining("; "));
    return Panel.wrong(incidents, then, run.ending().failure());
  }

  private static Section section(SpatialRecording run, String heading, String note) {
    return new Section(
        heading,
        (note + run.omissions()).strip(),
        List.of(run.scene()),
        List.of(),
        SpatialPlots.of(run),
        List.of(motors(run)));
  }

  private static Table motors(SpatialRecording run) {
    return new Table(
        "motors",
        "Each motor's peak, over every tick"
            + (Double.isFinite(run.ending().fall()) ? " before the fall" : ""),
        List.of("Motor", "Peak |u|", "Limit", Axis.TIME.label()),
        run.peaks().stream()
            .map(
                peak ->
                    List.of(
                        peak.actuator(),
                        number(peak.torque(), 3),
                        number(run.setup().torqueLimit(peak.actuator()), 4),
                        number(peak.time(), 6)))
            .toList());
  }
}
