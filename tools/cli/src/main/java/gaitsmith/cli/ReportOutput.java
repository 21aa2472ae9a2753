package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.InputException;
import gaitsmith.report.internal.files.Export;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.page.Report;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one report, and prints a command's result with the report's path. A folder that the user
 * named must be writable. The default one need not be: the result is then printed with a warning.
 */
final class ReportOutput implements AutoCloseable {
  static final String DEFAULT_FOLDER = "gaitsmith-out";
  static final List<Export> DEFAULT_EXPORTS = List.of(Export.CSV, Export.SVG);

  private final ReportFolder folder;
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
    folder = new ReportFolder(parent != null ? parent : Path.of(DEFAULT_FOLDER), name, exports);
    if (named) {
      folder.create();
    }
  }

  /** Where a run's samples are streamed to. */
  ReportFolder folder() {
    return folder;
  }

  /** Writes the report, then prints the result with a {@code report} key or line added. */
  void publish(Report report, ObjectNode json, String text) {
    Path page;
    try {
      folder.create();
      page = report.write(folder).toAbsolutePath().normalize();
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
    folder.close();
  }
}
