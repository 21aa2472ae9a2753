package gaitsmith.report.internal.page;

import static gaitsmith.report.internal.files.Text.escape;
import static gaitsmith.report.internal.page.Scripts.resource;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.scene.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A report as one HTML document that needs no other file, and is not allowed to fetch one. */
final class HtmlWriter {
  /** Beside an animation, each time that is written so is a button that goes to that moment. */
  private static final Pattern MOMENT = Pattern.compile("(?<=\\bat )(\\d+(?:\\.\\d+)?) s\\b");

  /** A longer table is cut short on the page, but not in its CSV file. */
  private static final int MOST_ROWS = 500;

  /** On a phone, a table with more columns or longer cells gives each row a card. */
  private static final int MOST_NARROW_COLUMNS = 4;

  private static final int LONG_CELL = 40;

  private final StringBuilder html = new StringBuilder();

  /** Whether the page has an animation to send to a moment. */
  private boolean animated;

  private HtmlWriter() {}

  /** The page, with links to the given files. */
  static String write(Report report, List<String> files) {
    HtmlWriter writer = new HtmlWriter();
    writer.head(report);
    report.sections().forEach(writer::section);
    writer.links(files);
    writer.add(Scripts.of(report.sections()));
    return writer.html.append("</body>\n</html>\n").toString();
  }

  private void head(Report report) {
    animated = report.sections().stream().anyMatch(section -> !section.scenes().isEmpty());
    add(resource("head.html"), "<title>", escape(report.title()), "</title>\n");
    add("<style>\n", resource("report.css"), "</style>\n</head>\n<body>\n<header>\n");
    add("<p class=\"title\">", escape(report.title()), "</p>\n");
    add(
        "<h1 class=\"",
        report.good() ? "good" : "bad",
        "\">",
        text(report.verdict()),
        "</h1>\n<div class=\"panels\">\n");
    report.panels().stream().filter(panel -> !panel.facts().isEmpty()).forEach(this::panel);
    add("</div>\n");
    if (report.sections().size() > 1) {
      add("<nav>");
      report
          .sections()
          .forEach(each -> add("<a href=\"#", anchor(each), "\">", escape(each.heading()), "</a>"));
      add("</nav>\n");
    }
    add("</header>\n");
  }

  private void panel(Panel panel) {
    add("<div class=\"panel", panel.alarming() ? " wrong" : "", "\">");
    element("h2", panel.heading());
    add("<dl>\n");
    panel
        .facts()
        .forEach(
            (label, words) ->
                add("<div><dt>", escape(label), "</dt><dd>", text(words), "</dd></div>\n"));
    add("</dl></div>\n");
  }

  private static String anchor(Section section) {
    return ReportFolder.slug("section " + section.heading());
  }

  private void section(Section section) {

    add("<section id=\"", anchor(section), "\">\n");
    element("h2", section.heading());
    element("p", section.text());
    add("<div class=\"", section.scenes().isEmpty() ? "still" : "moving", "\">\n");
    if (!section.scenes().isEmpty()) {
      stage(section.scenes());
    }
    add("<div class=\"figures\">\n");
    section.leading().forEach(this::table);
    section.figures().forEach(this::figure);
    add("</div>\n</div>\n");
    section.tables().forEach(this::table);
    add("<script type=\"application/json\">", PageData.of(section), "</script>\n");
    add("</section>\n");
  }

  private void stage(List<Scene> scenes) {
    add("<div class=\"stage\">\n", resource("controls.html"));
    add("<div class=\"scenes", scenes.size() > 1 ? " rivals" : "", "\">\n");
    for (Scene scene : scenes) {
      add("<figure class=\"scene\">");
      element("figcaption", scenes.size() > 1 ? scene.title() : "");
      add("<canvas role=\"img\" aria-label=\"", escape(scene.title()), ", animated\"></canvas>");
      add(scene.view() == Scene.View.SPACE ? resource("views.html") : "");
      add("<p class=\"readout\"></p>");
      scene.failure().ifPresent(cause -> add("<p class=\"failure\">", text(cause), "</p>"));
      add("</figure>\n");
    }
    add("</div>\n", resource("key.html"), "</div>\n");
  }

  private void figure(Figure figure) {
    add("<figure id=\"", figure.id(), "\"");
    if (figure instanceof Plot plot) {
      add(" class=\"plot", plot.equalScales() ? " equal" : "", "\">");
      element("figcaption", figure.title());
      add("<div class=\"chart\"></div><div class=\"legend\"></div>");
    } else {
      add(" class=\"map\">");
      element("figcaption", figure.title());
      add(HeatMapHtml.of((HeatMap) figure));
    }
    add("</figure>\n");
  }

  private void table(Table table) {
    boolean wide =
        table.columns().size() > MOST_NARROW_COLUMNS
            || table.rows().stream()
                .flatMap(List::stream)
                .anyMatch(cell -> cell.length() > LONG_CELL);
    add("<div class=\"titled\">");
    element("h3", table.title());
    add(
        "<div class=\"table",
        wide ? " wide" : "",
        "\" tabindex=\"0\"><table id=\"",
        table.id(),
        "\">\n<tr>");
    table.columns().forEach(name -> add("<th>", escape(name).replace("_", "_<wbr>"), "</th>"));
    add("</tr>\n");
    for (List<String> row : table.rows().subList(0, Math.min(MOST_ROWS, table.rows().size()))) {
      add("<tr>");
      for (int i = 0; i < row.size(); i++) {
        String column = table.columns().get(i);
        String cell = row.get(i);
        add("<td data-label=\"", escape(column), "\">");
        add(
            animated && column.equals(Axis.TIME.label()) ? button(cell, cell) : text(cell),
            "</td>");
      }
      add("</tr>\n");
    }
    add("</table></div></div>\n");
    if (table.rows().size() > MOST_ROWS) {
      element(
          "p",
          "These are the first "
              + MOST_ROWS
              + " of "
              + table.rows().size()
              + " rows. The CSV export has all.");
    }
  }

  private void links(List<String> files) {
    if (!files.isEmpty()) {
      add("<footer>\n<h2>Files beside this page</h2>\n<ul>\n");
      files.stream()
          .sorted()
          .forEach(
              file ->
                  add(
                      "<li><a href=\"",
                      escape(file),
                      "\">",
                      escape(file.substring(file.indexOf('/') + 1)),
                      "</a></li>\n"));
      add("</ul>\n</footer>\n");
    }
  }

  /** An element of text, unless the text is empty. */
  private void element(String tag, String text) {
    if (!text.isEmpty()) {
      add("<", tag, ">", text(text), "</", tag, ">\n");
    }
  }

  /** Words as markup, with their moments as buttons. */
  private String text(String words) {
    return animated
        ? MOMENT.matcher(escape(words)).replaceAll(found -> button(found.group(1), found.group()))
        : escape(words);
  }

  private static String button(String seconds, String words) {
    return "<button class=\"moment\" data-time=\""
        + escape(seconds)
        + "\">"
        + escape(words)
        + "</button>";
  }

  private void add(String... markup) {
    Arrays.stream(markup).forEach(html::append);
  }
}
