package gaitsmith.cli;

import gaitsmith.modeler.internal.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Checks of options that several commands have. */
final class Require {
  private static final int MOST_STEPS = 1_000_000;

  private Require() {}

  static void steps(int steps) {
    count("--steps", steps, MOST_STEPS);
  }

  static void count(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new Location(option, 0).error("must be from 1 to " + most + ", not " + value);
    }
  }

  static void speed(String option, double speed) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new Location(option, 0).error("the speed must be positive, not " + speed);
    }
  }

  /** So that a mistake is known before the search, not after it. */
  static void writable(Path file) {
    if (Files.isDirectory(file)) {
      throw Location.of(file).error("cannot write it: it is a folder");
    }
    nearestFolderIsWritable(file, file.toAbsolutePath().getParent());
  }

  /** The same for a folder, which need not exist yet. */
  static void writableFolder(Path folder) {
    nearestFolderIsWritable(folder, folder.toAbsolutePath());
  }

  private static void nearestFolderIsWritable(Path given, @Nullable Path start) {
    Path folder = start;
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Location.of(given).error("cannot write it: " + folder + " is not a writable folder");
    }
  }
}
