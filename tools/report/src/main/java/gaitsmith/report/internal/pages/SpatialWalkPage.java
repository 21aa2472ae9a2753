package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.Headline;
import gaitsmith.report.SpatialFacts;
import gaitsmith.report.internal.motion.SpatialPlots;
import gaitsmith.report.internal.motion.SpatialRecording;
import gaitsmith.report.internal.motion.SpatialScene;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import java.util.List;

/** The report of one run in 3D. */
public final class SpatialWalkPage {
  private SpatialWalkPage() {}

  public static Report of(SpatialRecording run) {
    Section section =
        new Section(
            "Walk",
            run.omission(),
            SpatialScene.views(run),
            SpatialPlots.of(run),
            List.of(motors(run)));
    return new Report(
        "Gaitsmith walk: " + run.title(),
        Headline.ofSpatialWalk(run.title(), run.result()),
        run.result().admissible(),
        SpatialFacts.of(run.scenario(), run.result()),
        List.of(section));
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
