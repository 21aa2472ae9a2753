package gaitsmith.report.internal.page;

import static gaitsmith.report.internal.files.Text.escape;

import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.SvgWriter;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A report as one HTML document that needs no other file, and is not allowed to fetch one. */
final class HtmlWriter {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  /** A longer table is cut short on the page, but not in its CSV file. */
  private static final int MOST_ROWS = 500;

  /** A cell of more characters is kept wide, or a phone would give it a word a line. */
  private static final int LONG_CELL = 40;

  private final StringBuilder html = new StringBuilder();

  private HtmlWriter() {}

  /** The page, with links to the given files. */
  static String write(Report report, List<String> files) {
    HtmlWriter writer = new HtmlWriter();
    writer.head(report);
    report.sections().forEach(writer::section);
    writer.links(files);
    if (report.sections().stream().anyMatch(HtmlWriter::isInteractive)) {
      for (String script : List.of(ECHARTS, "scene.js", "plots.js", "player.js")) {
        writer.add("<script>\n", resource(script), "\n</script>\n");
      }
    }
    return writer.html.append("</body>\n</html>\n").toString();
  }

  private static boolean isInteractive(Section section) {
    return !section.scenes().isEmpty()
        || section.figures().stream().anyMatch(Plot.class::isInstance);
  }

  private void head(Report report) {
    add(resource("head.html"), "<title>", escape(report.title()), "</title>\n");
    add("<style>\n", resource("report.css"), "</style>\n</head>\n<body>\n<header>\n");
    add("<p class=\"title\">", escape(report.title()), "</p>\n");
    add(
        "<h1 class=\"",
        report.good() ? "good" : "bad",
        "\">",
        escape(report.verdict()),
        "</h1>\n<dl>\n");
    report
        .facts()
        .forEach(
            (label, value) ->
                add("<div><dt>", escape(label), "</dt><dd>", escape(value), "</dd></div>\n"));
    add("</dl>\n");
    if (report.sections().size() > 1) {
      add("<nav>");
      report
          .sections()
          .forEach(each -> add("<a href=\"#", anchor(each), "\">", escape(each.heading()), "</a>"));
      add("</nav>\n");
    }
    add("</header>\n");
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
    section.figures().forEach(this::figure);
    add("</div>\n</div>\n");
    section.tables().forEach(this::table);
    if (isInteractive(section)) {
      add("<script type=\"application/json\">", PageData.of(section), "</script>\n");
    }
    add("</section>\n");
  }

  private void stage(List<Scene> scenes) {
    add("<div class=\"stage\">\n", resource("controls.html"));
    add("<div class=\"scenes", scenes.size() > 1 ? " rivals" : "", "\">\n");
    for (Scene scene : scenes) {
      add("<figure class=\"scene\">");
      element("figcaption", scenes.size() > 1 ? scene.title() : "");
      add("<canvas role=\"img\" aria-label=\"", escape(scene.title()), ", animated\"></canvas>");
      add("<p class=\"readout\"></p>");
      scene.failure().ifPresent(cause -> add("<p class=\"failure\">", escape(cause), "</p>"));
      add("</figure>\n");
    }
    add("</div>\n", resource("key.html"), "</div>\n");
  }

  private void figure(Figure figure) {
    add("<figure id=\"", figure.id(), "\"");
    if (figure instanceof Plot plot) {
      add(" class=\"plot", plot.square() ? " square" : "", "\">");
      element("figcaption", figure.title());
      add("<div class=\"chart\"></div><div class=\"legend\"></div>");
    } else {
      add(" class=\"map\">", SvgWriter.write(figure));
    }
    add("</figure>\n");
  }

  private void table(Table table) {
    element("h3", table.title());
    add("<div class=\"table\" tabindex=\"0\"><table id=\"", table.id(), "\">\n<tr>");
    table.columns().forEach(name -> add("<th>", escape(name), "</th>"));
    add("</tr>\n");
    for (List<String> row : table.rows().subList(0, Math.min(MOST_ROWS, table.rows().size()))) {
      add("<tr>");
      row.forEach(
          cell ->
              add(
                  cell.length() > LONG_CELL ? "<td class=\"long\">" : "<td>",
                  escape(cell),
                  "</td>"));
      add("</tr>\n");
    }
    add("</table></div>\n");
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
      add("<", tag, ">", escape(text), "</", tag, ">\n");
    }
  }

  private void add(String... markup) {
    Arrays.stream(markup).forEach(html::append);
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HtmlWriter.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
