package gaitsmith.workbench.catalogue;

import gaitsmith.codegen.internal.Digests;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The descriptions that come with Gaitsmith. */
public final class BundledModels {
  private static final String ENDING = ".yaml";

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

  /** Their names, in alphabetical order. */
  public static List<String> names() {
    try (Stream<Path> files = Files.list(folder())) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(ENDING) && !name.endsWith(".gait" + ENDING))
          .map(name -> name.substring(0, name.length() - ENDING.length()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A bundled description's file, which can be read but not written. */
  public static Path path(String name) {
    return folder().resolve(name + ENDING);
  }

  /** What a bundled model is, from the comment on its first line. */
  public static String summary(String name) {
    String text = TextFiles.read(path(name), InputLimits.YAML_BYTES);
    return text.lines().findFirst().orElse("").replaceFirst("^# *", "");
  }

  /** The file of that name, else the bundled model, else the file with .yaml added. */
  public static Path find(String model) {
    Location where = new Location(model, 0);
    try {
      Path file = Path.of(model);
      if (Files.exists(file) && !Files.isDirectory(file)) {
        return file;
      }
      if (names().contains(model)) {
        return path(model);
      }
      if (Files.isRegularFile(Path.of(model + ENDING))) {
        return Path.of(model + ENDING);
      }
      if (model.matches("[\\w-]*") && !Files.isDirectory(file)) {
        throw where.error("no such file, and an " + Names.unknown("bundled model", model, names()));
      }
      return file;
    } catch (InvalidPathException e) {
      throw where.error("not a file's name: " + e.getReason());
    }
  }
}
