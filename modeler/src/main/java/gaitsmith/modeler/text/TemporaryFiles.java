package gaitsmith.modeler.text;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names for files that are being written. Each holds its writer's process id, so that a process
 * removes its own as it exits, and the next to write in a folder removes those of one that was
 * killed outright.
 */
public final class TemporaryFiles {
  private static final Pattern NAME =
      Pattern.compile("\\.gaitsmith-(\\d{1,18})-[0-9a-f-]{36}\\.tmp");
  private static final long SELF = ProcessHandle.current().pid();
  private static final Set<Path> FOLDERS = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> FOLDERS.forEach(folder -> remove(folder, writer -> writer == SELF))));
  }

  private TemporaryFiles() {}

  /** A new name in the target's folder. No file is made. */
  public static Path beside(Path target) {
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (FOLDERS.add(folder)) {
      remove(folder, writer -> ProcessHandle.of(writer).isEmpty());
    }
    return folder.resolve(".gaitsmith-" + SELF + "-" + UUID.randomUUID() + ".tmp");
  }

  private static void remove(Path folder, LongPredicate byWriter) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && byWriter.test(Long.parseLong(name.group(1)))) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that is gone or cannot be tidied is no reason to fail a run.
    }
  }
}
