package gaitsmith.report.internal.page;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.report.Export;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Svg;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.scene.GifWriter;
import gaitsmith.report.internal.scene.Scene;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a command found.
 *
 * @param verdict in plain words; it comes first
 * @param good whether the verdict is what the user hoped for
 * @param panels what follows it on the first screen
 */
public record Report(
    String title, String verdict, boolean good, List<Panel> panels, List<Section> sections) {
  /** The first screen as plain text. */
  public String summary() {
    StringBuilder text = new StringBuilder(verdict);
    for (Panel panel : panels) {
      text.append(panel.facts().isEmpty() ? "" : "\n" + panel.heading());
      panel.facts().forEach((label, words) -> text.append(format("\n  %-26s %s", label, words)));
    }
    return text.toString();
  }

  /** Writes the exports that the folder asks for, then the page, whose path it returns. */
  public Path write(ReportFolder folder) {
    for (Section section : sections) {
      Stream.concat(section.leading().stream(), section.tables().stream())
          .forEach(table -> export(table, folder));
      if (folder.wants(Export.SVG)) {
        exportFigures(section, folder);
      }
      if (folder.wants(Export.GIF) && !section.scenes().isEmpty()) {
        folder.write(
            ReportFolder.slug(section.heading()) + ".gif", GifWriter.write(section.scenes()));
      }
    }
    folder.finishStreams();
    return folder.writePage(HtmlWriter.write(this, folder.written()));
  }

  /** A file cannot skip a long run's missing steps as the page does, so it starts after them. */
  private static void exportFigures(Section section, ReportFolder folder) {
    double start = section.scenes().stream().mapToDouble(Scene::resumptionTime).max().orElse(0);
    for (Figure figure : section.figures()) {
      String svg = Svg.of(figure instanceof Plot plot ? plot.since(start) : figure);
      folder.write(figure.id() + ".svg", svg.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void export(Table table, ReportFolder folder) {
    folder.stream(table.id() + ".csv", table.columns())
        .ifPresent(csv -> table.rows().forEach(csv::addText));
  }
}
