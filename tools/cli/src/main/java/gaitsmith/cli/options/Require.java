package gaitsmith.cli.options;

import gaitsmith.modeler.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Checks of options that several commands have. */
public final class Require {
  private static final int MOST_STEPS = 1_000_000;

  private Require() {}

  public static void steps(int steps) {
    count("--steps", steps, MOST_STEPS);
  }

  public static void count(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new InputException(option, "must be from 1 to " + most + ", not " + value);
    }
  }

  public static void speed(String option, double speed) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new InputException(option, "the speed must be positive, not " + speed);
    }
  }

  /** So that a mistake is known before the search, not after it. */
  public static void writable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), "cannot write it: it is a folder");
    }
    nearestFolderIsWritable(file, file.toAbsolutePath().getParent());
  }

  /** The same for a folder, which need not exist yet. */
  public static void writableFolder(Path folder) {
    nearestFolderIsWritable(folder, folder.toAbsolutePath());
  }

  private static void nearestFolderIsWritable(Path given, @Nullable Path start) {
    Path folder = start;
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          given.toString(), "cannot write it: " + folder + " is not a writable folder");
    }
  }

  /** Refuses the first of a mixin's options that its command was given, unless it is allowed. */
  static void noneGiven(
      CommandSpec mixin, CommandSpec command, List<String> allowed, String cause) {
    ParseResult parsed = command.commandLine().getParseResult();
    for (OptionSpec option : mixin.options()) {
      if (parsed.hasMatchedOption(option.longestName())
          && !allowed.contains(option.longestName())) {
        throw new InputException(option.longestName(), cause);
      }
    }
  }
}
