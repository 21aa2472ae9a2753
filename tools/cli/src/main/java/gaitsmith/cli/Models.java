package gaitsmith.cli;

import gaitsmith.codegen.internal.Digests;
import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.model.RobotModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a model's description: a file, or else one of the bundled ones. */
final class Models {
  /** For a command's help. */
  static final String HELP = "A description, a bare URDF, or a name from 'gaitsmith list'.";

  private static final String ENDING = ".yaml";

  private static @Nullable Path folder;

  private Models() {}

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

  static List<String> bundledNames() {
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

  static Path bundled(String name) {
    return folder().resolve(name + ENDING);
  }

  /** The file of that name, else the bundled model, else the file with .yaml added. */
  static Path find(String model) {
    Location where = new Location(model, 0);
    try {
      Path file = Path.of(model);
      if (Files.exists(file) && !Files.isDirectory(file)) {
        return file;
      }
      if (bundledNames().contains(model)) {
        return bundled(model);
      }
      if (Files.isRegularFile(Path.of(model + ENDING))) {
        return Path.of(model + ENDING);
      }
      if (model.matches("[\\w-]*") && !Files.isDirectory(file)) {
        throw where.error(
            "no such file, and an " + Names.unknown("bundled model", model, bundledNames()));
      }
      return file;
    } catch (InvalidPathException e) {
      throw where.error("not a file's name: " + e.getReason());
    }
  }

  static Description describe(String model, @Nullable Base base) {
    return Equations.load(find(model), Optional.ofNullable(base));
  }

  static RobotModel compile(Description description) {
    return ModelCache.standard().load(description, Options.DEFAULTS);
  }

  /** Refuses a model whose D cannot be inverted, at the line of the joint to blame. */
  static void requireInvertible(Description description) {
    OptionalInt massless =
        new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE)
            .masslessCoordinate();
    if (massless.isPresent()) {
      throw new InputException(List.of(Equations.singularity(description, massless.getAsInt())));
    }
  }
}
