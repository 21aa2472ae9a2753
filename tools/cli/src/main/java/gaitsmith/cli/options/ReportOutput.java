package gaitsmith.cli.options;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.modeler.InputException;
import gaitsmith.report.Export;
import gaitsmith.report.Page;
import gaitsmith.report.ReportWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one report, and prints a command's result with the report's path. A folder that the user
 * named must be writable. The default one need not be: the result is then printed with a warning.
 * Nobody chose that one, so no report in it is replaced.
 */
public final class ReportOutput implements AutoCloseable {
  static final String DEFAULT_FOLDER = "gaitsmith-out";
  static final List<Export> DEFAULT_EXPORTS = List.of(Export.CSV, Export.SVG);

  private final ReportWriter writer;
  private final boolean named;
  private final Console console;

  /**
   * Checks a folder that was named, so open this before a long computation.
   *
   * @param parent null for the default folder
   * @param name the page's name, without the ending; any text
   */
  ReportOutput(@Nullable Path parent, String name, List<Export> exports, Console console) {
    this.console = console;
    named = parent != null;
    writer = new ReportWriter(parent != null ? parent : Path.of(DEFAULT_FOLDER), name, exports);
    if (named) {
      writer.createFolder();
    } else {
      writer.keepEarlier();
    }
  }

  /** Makes the page. */
  public ReportWriter writer() {
    return writer;
  }

  /** Writes the report, then prints the result with a {@code report} key or line added. */
  public void publish(Page<?> report, ObjectNode json, String text) {
    Path page;
    try {
      page = report.write();
    } catch (InputException e) {
      console.result(json.putNull("report"), text);
      if (named) {
        throw e;
      }
      console.progress("warning: no report was written: " + e.problems().get(0));
      return;
    }
    console.result(json.put("report", page.toString()), text.stripTrailing() + "\nReport: " + page);
  }

  @Override
  public void close() {
    writer.close();
  }
}
