package gaitsmith.cli;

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
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** From a command's MODEL to its description, and from that to compiled code. */
final class Models {
  /** For a command's help. */
  static final String HELP = "A description, a bare URDF, or a name from 'gaitsmith list'.";

  /** Of a description's file. */
  static final String ENDING = ".yaml";

  private Models() {}

  /** The file of that name, else the bundled model, else the file with .yaml added. */
  static Path find(String model) {
    Location where = new Location(model, 0);
    try {
      Path file = Path.of(model);
      if (Files.exists(file) && !Files.isDirectory(file)) {
        return file;
      }
      if (BundledModels.names().contains(model)) {
        return BundledModels.path(model);
      }
      if (Files.isRegularFile(Path.of(model + ENDING))) {
        return Path.of(model + ENDING);
      }
      if (model.matches("[\\w-]*") && !Files.isDirectory(file)) {
        throw where.error(
            "no such file, and an " + Names.unknown("bundled model", model, BundledModels.names()));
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

  /**
   * Refuses a model whose D cannot be inverted, at the line of the joint to blame.
   *
   * @return the equations that showed it, with every parameter at its value
   */
  static Equations requireInvertible(Description description) {
    Equations equations = new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE);
    OptionalInt massless = equations.masslessCoordinate();
    if (massless.isPresent()) {
      throw new InputException(List.of(Equations.singularity(description, massless.getAsInt())));
    }
    return equations;
  }
}
