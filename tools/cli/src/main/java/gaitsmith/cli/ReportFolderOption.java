package gaitsmith.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the report goes, for a command whose --out names a file. */
final class ReportFolderOption {
  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "The folder for the report (default: " + ReportOutput.DEFAULT_FOLDER + ").")
  private @Nullable Path folder;

  ReportOutput open(String name, Console console) {
    return new ReportOutput(folder, name, ReportOutput.DEFAULT_EXPORTS, console);
  }
}
