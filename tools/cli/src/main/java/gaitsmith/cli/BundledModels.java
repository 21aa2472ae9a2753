package gaitsmith.cli;

import gaitsmith.codegen.internal.Digests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The descriptions that come with Gaitsmith. */
final class BundledModels {
  private static @Nullable Path folder;

  private BundledModels() {}

  /** The bundled descriptions' folder, which is inside a jar. */
  private static synchronized Path folder() {
    if (folder == null) {
      Path home = Digests.home(gaitsmith.models.Compass.class);
      try {
        Path root = Files.isDirectory(home) ? home : FileSystems.newFileSystem(home).getPath("");
        folder = root.resolve("gaitsmith/models");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return folder;
  }

  static List<String> names() {
    try (Stream<Path> files = Files.list(folder())) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(Models.ENDING) && !name.endsWith(".gait" + Models.ENDING))
          .map(name -> name.substring(0, name.length() - Models.ENDING.length()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path path(String name) {
    return folder().resolve(name + Models.ENDING);
  }
}
