package gaitsmith.cli.options;

import gaitsmith.cli.console.Console;
import gaitsmith.report.Export;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a command's report goes, and what is exported with it. */
public final class ReportOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the report (default: " + ReportOutput.DEFAULT_FOLDER + ").")
  private @Nullable Path folder;

  @Option(
      names = "--export",
      paramLabel = "KIND",
      split = ",",
      description =
          "Files to write beside the report: csv, svg, gif, mcap or none (default: csv,svg).")
  private List<Export> exports = ReportOutput.DEFAULT_EXPORTS;

  /** The place for the report of that name. */
  public ReportOutput open(String name, Console console) {
    return new ReportOutput(folder, name, exports, console);
  }
}
