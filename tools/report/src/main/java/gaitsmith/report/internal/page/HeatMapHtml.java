package gaitsmith.report.internal.page;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.escape;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.figure.Palette;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A heat map as a table, whose text keeps its size and whose cells answer the pointer. */
final class HeatMapHtml {
  /** With more columns than these, a phone and a wide screen show only the crosses. */
  private static final int MOST_FULL_ON_PHONE = 5;

  private static final int MOST_FULL = 10;
  private static final int MOST_LABELLED_ROWS = 24;

  /** A text this short fits in any cell that has a label of its own on a wide screen. */
  private static final int SHORT = 2;

  private final HeatMap map;
  private final HeatMap.Scale scale;
  private final StringBuilder html = new StringBuilder();

  private HeatMapHtml(HeatMap map) {
    this.map = map;
    scale = map.scale();
  }

  static String of(HeatMap map) {
    HeatMapHtml writer = new HeatMapHtml(map);
    writer.grid();
    writer.key();
    return writer.html.toString();
  }

  private void grid() {
    int columns = map.columns().size();
    int rows = map.rows().size();
    HeatMap.@Nullable Cell[][] cells = new HeatMap.Cell[rows][columns];
    map.cells().forEach(cell -> cells[cell.row()][cell.column()] = cell);
    html.append("<p class=\"axis\">").append(escape(map.y().label())).append("</p>");
    html.append(
        format(
            "<div class=\"grid%s\" style=\"--columns:%d\">\n",
            rows > MOST_LABELLED_ROWS ? " dense" : "", columns));
    for (int row = rows - 1; row >= 0; row--) {
      boolean labelled = row % stride(rows, MOST_LABELLED_ROWS) == 0;
      html.append("<b>").append(labelled ? escape(map.rows().get(row)) : "").append("</b>");
      for (HeatMap.Cell cell : cells[row]) {
        html.append(cell == null ? "<i></i>" : cell(cell, rows <= MOST_LABELLED_ROWS));
      }
      html.append('\n');
    }
    html.append("<b></b>");
    int stride = stride(columns, MOST_FULL);
    for (int column = 0; column < columns; column++) {
      boolean minor = columns > MOST_FULL_ON_PHONE && column / stride % 2 == 1;
      html.append("<u>")
          .append(column % stride == 0 ? span(map.columns().get(column), minor) : "")
          .append("</u>");
    }
    html.append("</div><p class=\"axis across\">").append(escape(map.x().label())).append("</p>");
  }

  private static int stride(int count, int most) {
    return (count - 1) / most + 1;
  }

  private String cell(HeatMap.Cell cell, boolean tall) {
    int columns = map.columns().size();
    boolean minor = columns > MOST_FULL_ON_PHONE && cell.text().length() > SHORT;
    return format(
        "<i%s style=\"background:%s;color:%s\" title=\"%s\">%s %s</i>",
        cell.failed() ? " class=\"failed\"" : "",
        Palette.hex(scale.colour(cell)),
        Palette.hex(scale.ink(cell)),
        escape(cell.note()),
        tall ? cell.sign() : "",
        tall && columns <= MOST_FULL ? span(cell.text(), minor) : "");
  }

  private static String span(String text, boolean onWideScreensOnly) {
    return (onWideScreensOnly ? "<span class=\"minor\">" : "<span>") + escape(text) + "</span>";
  }

  private void key() {
    html.append("<p class=\"scale\">");
    if (map.hasKey()) {
      String stops =
          IntStream.rangeClosed(0, 8)
              .mapToObj(i -> Palette.hex(scale.colourAt(i / 8.0)))
              .collect(Collectors.joining(","));
      html.append(
          format(
              "%s <i style=\"background:linear-gradient(90deg,%s)\"></i> %s",
              number(scale.least(), 4), stops, number(scale.most(), 4)));
    }
    if (map.hasFailures()) {
      html.append(
          format(" <span style=\"background:%s\">× failed</span>", Palette.hex(Palette.FAILED)));
    }
    html.append("</p><p class=\"readout\"></p>");
  }
}
