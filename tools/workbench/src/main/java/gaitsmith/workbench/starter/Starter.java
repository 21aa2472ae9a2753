package gaitsmith.workbench.starter;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.Verdict;
import gaitsmith.modeler.Draft;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.workbench.catalogue.BundledModels;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A new, commented description that works as it is, with the files that go with it. */
public final class Starter {
  private final Path description;
  private final Draft draft;

  private Starter(Path path, BiFunction<Path, String, Draft> writer) {
    String name = nameIn(path);
    description = path.resolveSibling(name + ".yaml");
    draft = writer.apply(description, name);
  }

  /**
   * A five-link walker with its links inline.
   *
   * @param path the robot's name, after a folder if you like
   */
  public static Starter fiveLink(Path path) {
    return new Starter(
        path,
        (file, name) -> Draft.fiveLink(file, name, BundledModels.path("five-link-slip.gait")));
  }

  /** A copy of a description, its URDF and its gait, under another name. */
  public static Starter like(Path path, RobotDescription model) {
    return new Starter(path, (file, name) -> Draft.copy(file, name, model.files()));
  }

  /**
   * A description around a URDF or an MJCF. If that has two legs it is cut down to a sagittal
   * walker, whose stance foot is the left one.
   *
   * @param forward the way that the robot faces in its file: x, -x, y or -y; else its feet decide
   * @param slips whether flat feet slide on a smooth floor, instead of sticking
   */
  public static Starter planarWalker(
      Path path, Path urdf, Optional<String> forward, boolean slips) {
    return new Starter(path, (file, name) -> Draft.planar(file, name, urdf, forward, slips));
  }

  /**
   * A walker in 3D around a URDF or an MJCF, which must stand along z with its joints at zero.
   *
   * @throws InputException if the robot has no two legs of three joints or more
   */
  public static Starter spatialWalker(Path path, Path urdf) {
    return spatialWalker(path, urdf, Optional.empty());
  }

  /** The same for a robot that faces x, -x, y or -y in its file. Without that, its feet decide. */
  public static Starter spatialWalker(Path path, Path urdf, Optional<String> forward) {
    return new Starter(path, (file, name) -> Draft.spatial(file, name, urdf, forward));
  }

  /** What had to be guessed. */
  public List<Problem> warnings() {
    return draft.warnings();
  }

  private static String nameIn(Path path) {
    String name = String.valueOf(path.getFileName()).replaceFirst("\\.ya?ml$", "");
    boolean unusable =
        name.matches("\\.*|.*\\p{Cntrl}.*") || name.length() > InputLimits.NAME_CHARACTERS;
    if (path.getFileName() == null || unusable) {
      throw new InputException("NAME", Names.quote(path.toString()) + " cannot name a robot");
    }
    return name;
  }

  /** Where the description goes. */
  public Path description() {
    return description;
  }

  /**
   * Writes the files, and returns them.
   *
   * @throws InputException before writing any, if one exists already
   */
  public List<Path> write() {
    for (Path file : draft.texts().keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw Location.of(file)
            .error("this file exists already, and is left alone; choose another name");
      }
    }
    draft.texts().forEach(TextFiles::write);
    return List.copyOf(draft.texts().keySet());
  }

  /** Checks the description that was written. Its warnings follow what had to be guessed. */
  public Verdict check() {
    Verdict verdict = RobotDescription.read(description).check();
    List<Problem> errors = new ArrayList<>(verdict.errors());
    if (!errors.isEmpty()) {
      errors.add(
          Location.of(description).problem("it is written, but cannot walk until that is mended"));
    }
    return new Verdict(
        errors, Stream.concat(warnings().stream(), verdict.warnings().stream()).toList());
  }
}
