package gaitsmith.workbench.starter;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A new, commented description that works as it is, with the files that go with it. */
public final class Starter {
  private final Path description;
  private final Map<Path, String> texts;

  private final List<Problem> warnings;

  private Starter(Path description, Map<Path, String> texts) {
    this(description, texts, List.of());
  }

  private Starter(Path description, Map<Path, String> texts, List<Problem> warnings) {
    this.warnings = warnings;
    this.description = description;
    this.texts = texts;
  }

  /**
   * A five-link walker with its links inline.
   *
   * @param path the robot's name, after a folder if you like
   */
  public static Starter fiveLink(Path path) {
    Path file = fileFor(path);
    return new Starter(file, Map.of(file, Templates.fiveLink(nameIn(path))));
  }

  /** A copy of a description, its URDF and its gait, under another name. */
  public static Starter like(Path path, RobotDescription model) {
    Path file = fileFor(path);
    return new Starter(file, CopyStarter.files(model.files(), nameIn(path), file));
  }

  /**
   * A description around a URDF. If that has two legs it is cut down to a sagittal walker, whose
   * stance foot is the left one.
   */
  public static Starter aroundUrdf(Path path, Path urdf) {
    Path file = fileFor(path);
    return new Starter(file, Map.of(file, UrdfStarter.describe(nameIn(path), urdf, file)));
  }

  /**
   * A walker in 3D around a URDF, whose root link must stand along z and face +x with its joints at
   * zero.
   *
   * @throws InputException if the robot has no two legs of three joints or more
   */
  public static Starter spatialWalker(Path path, Path urdf) {
    Path file = fileFor(path);
    Robot robot = UrdfStarter.read(urdf);
    Location where = Location.of(urdf);
    Anatomy anatomy =
        Anatomy.of(robot.tree())
            .orElseThrow(
                () ->
                    where.error(
                        "found no two legs of 3 to 6 joints below the body; with every joint at zero, z must be up"));
    String text =
        where.attribute(
            () ->
                SpatialStarter.describe(
                    robot, anatomy, UrdfStarter.fields(nameIn(path), urdf, file)));
    boolean guessed = anatomy.left().isGuessed() || anatomy.right().isGuessed();
    return new Starter(
        file,
        Map.of(file, text),
        guessed ? List.of(where.problem(SpatialStarter.origin(anatomy))) : List.of());
  }

  /** What had to be guessed. */
  public List<Problem> warnings() {
    return warnings;
  }

  private static String nameIn(Path path) {
    String name = String.valueOf(path.getFileName()).replaceFirst("\\.ya?ml$", "");
    boolean unusable =
        name.matches("\\.*|.*\\p{Cntrl}.*") || name.length() > Limits.NAME_CHARACTERS;
    if (path.getFileName() == null || unusable) {
      throw new InputException("NAME", Names.quote(path.toString()) + " cannot name a robot");
    }
    return name;
  }

  private static Path fileFor(Path path) {
    return path.resolveSibling(nameIn(path) + ".yaml");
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
    for (Path file : texts.keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw Location.of(file)
            .error("this file exists already, and is left alone; choose another name");
      }
    }
    texts.forEach(TextFiles::write);
    return List.copyOf(texts.keySet());
  }
}
