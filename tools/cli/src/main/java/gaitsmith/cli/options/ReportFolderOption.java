package gaitsmith.cli.options;

import gaitsmith.cli.console.Console;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the report goes, for a command whose --out names a file. */
public final class ReportFolderOption {
  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "The folder for the report (default: " + ReportOutput.DEFAULT_FOLDER + ").")
  private @Nullable Path folder;

  public ReportOutput open(String name, Console console) {
    return new ReportOutput(folder, name, ReportOutput.DEFAULT_EXPORTS, console);
  }
}
