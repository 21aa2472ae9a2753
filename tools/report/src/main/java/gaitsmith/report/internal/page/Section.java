package gaitsmith.report.internal.page;

import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.scene.Scene;
import java.util.List;

/**
 * One part of a report, with one cursor for its animation and its plots.
 *
 * @param scenes played side by side; none for a section without an animation
 * @param leading tables that come before the figures
 * @param figures a plot without series is left out
 */
public record Section(
    String heading,
    String text,
    List<Scene> scenes,
    List<Table> leading,
    List<Figure> figures,
    List<Table> tables) {
  /** Leaves out what is empty. */
  public Section {
    figures =
        figures.stream()
            .filter(figure -> !(figure instanceof Plot plot && plot.series().isEmpty()))
            .toList();
    leading = leading.stream().filter(table -> !table.rows().isEmpty()).toList();
    tables = tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  /** A section without an animation. */
  public Section(String heading, String text, List<Figure> figures, List<Table> tables) {
    this(heading, text, List.of(), List.of(), figures, tables);
  }
}
