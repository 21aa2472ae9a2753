package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.Headline;
import gaitsmith.report.ReplayFacts;
import gaitsmith.report.internal.motion.SpatialPlots;
import gaitsmith.report.internal.motion.SpatialRecording;
import gaitsmith.report.internal.motion.SpatialScene;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.replay.ReplayResult;
import java.util.List;
import java.util.Map;

/** The report of one run in 3D, simulated or replayed. */
public final class SpatialWalkPage {
  private SpatialWalkPage() {}

  public static Report of(SpatialRecording run, SpatialResult result, Map<String, String> facts) {
    return new Report(
        "Gaitsmith walk: " + run.title(),
        Headline.ofSpatialWalk(run.title(), result),
        result.admissible(),
        facts,
        List.of(section(run, "Walk", "")));
  }

  public static Report ofReplay(SpatialRecording run, ReplayResult result) {
    String note =
        "The torques are the log's. The motion, the slip and the friction are estimates, and the floor is unknown. ";
    return new Report(
        "Gaitsmith replay: " + run.title(),
        ReplayFacts.headline(run.title(), result),
        result.same() && result.damage().isEmpty(),
        ReplayFacts.of(result),
        List.of(section(run, "Replay", note)));
  }

  private static Section section(SpatialRecording run, String heading, String note) {
    return new Section(
        heading,
        (note + run.omission()).strip(),
        SpatialScene.views(run),
        SpatialPlots.of(run),
        List.of(motors(run)));
  }

  private static Table motors(SpatialRecording run) {
    return new Table(
        "motors",
        "Each motor's peak, over every tick",
        List.of("Motor", "Peak |u|", "Limit", "Time (s)"),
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
