package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.workbench.paper.IceRival;
import gaitsmith.workbench.paper.IceStudy;
import gaitsmith.workbench.paper.IceStudy.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The report of the comparison on ice in 3D. */
public final class IcePage {
  private IcePage() {}

  public static Report of(IceStudy study) {
    List<Figure> figures =
        List.of(
            plot(study, "upright", "Seeds that stay up", new Axis("Share", ""), Cell::upright),
            plot(study, "speed", "Speed of those", new Axis("Speed", "m/s"), Cell::speed),
            plot(
                study,
                "slid",
                "How far their loaded feet slid",
                new Axis("Distance", "m"),
                Cell::slid));
    String method =
        "Scout is asked for "
            + IceStudy.SPEED
            + " m/s, and walks from dry ground onto a floor that it is not told of. There a push changes its velocity by "
            + IceStudy.PUSH
            + " m/s. Its sensors are noisy, its torques a tick late, and it carries 8% more mass than it knows.";
    return new Report(
        "Gaitsmith: what regulated slip is worth in 3D",
        "Five controllers met the same " + study.seeds() + " seeds on each floor.",
        true,
        List.of(rivals()),
        List.of(new Section("As friction falls", method, figures, List.of(table(study)))));
  }

  private static Panel rivals() {
    Map<String, String> facts = new LinkedHashMap<>();
    Stream.of(IceRival.values()).forEach(rival -> facts.put(rival.title(), rival.explanation()));
    return new Panel("The rivals", facts, false);
  }

  private static Plot plot(
      IceStudy study, String id, String title, Axis y, ToDoubleFunction<Cell> measure) {
    List<Series> series = new ArrayList<>();
    for (IceRival rival : IceRival.values()) {
      List<Cell> cells = study.of(rival);
      series.add(
          Series.timeless(
              rival.title(),
              Series.Style.DOTTED_LINE,
              Palette.colour(series.size()),
              cells.stream().mapToDouble(cell -> Math.log10(cell.friction())).toArray(),
              cells.stream().mapToDouble(measure).toArray()));
    }
    return new Plot(id, title, new Axis("log10 μ", ""), y, series);
  }

  private static Table table(IceStudy study) {
    return new Table(
        "cells",
        "Every controller on every floor",
        List.of("Controller", "μ", "Stay up", "Speed (m/s)", "Slid (m)"),
        study.cells().stream()
            .map(
                cell ->
                    List.of(
                        cell.rival().title(),
                        number(cell.friction(), 2),
                        number(cell.upright(), 3),
                        known(cell.speed()),
                        known(cell.slid())))
            .toList());
  }

  private static String known(double value) {
    return Double.isNaN(value) ? "" : number(value, 2);
  }
}
