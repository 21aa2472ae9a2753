package gaitsmith.workbench.starter;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Base;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A new, commented description that works as it is, with the files that go with it. */
public final class Starter {
  private static final String CLOSED_LOOPS =
      "a planar walker cannot have closed loops; try --base floating";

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
   * A description around a URDF or an MJCF. If that has two legs it is cut down to a sagittal
   * walker, whose stance foot is the left one.
   */
  public static Starter aroundUrdf(Path path, Path urdf) {
    return planarWalker(path, urdf, Optional.empty(), false);
  }

  /**
   * The same, with choices.
   *
   * @param forward the way that the robot faces in its file: x, -x, y or -y; else its feet decide
   * @param slips whether flat feet slide on a smooth floor, instead of sticking
   */
  public static Starter planarWalker(
      Path path, Path urdf, Optional<String> forward, boolean slips) {
    Path file = fileFor(path);
    Robot robot = UrdfStarter.read(urdf);
    Location where = Location.of(urdf);
    Map<String, String> fields = UrdfStarter.fields(nameIn(path), urdf, file);
    boolean open = robot.fittings().loops().isEmpty();
    Optional<Stance> stance = open ? stance(robot, Base.PLANAR, forward) : Optional.empty();
    Optional<PlanarStarter> walker = stance.flatMap(found -> PlanarStarter.of(robot, found));
    if (walker.isEmpty()) {
      String reason =
          open ? "found no two like legs with a hip and a knee that turn about y" : CLOSED_LOOPS;
      return new Starter(
          file,
          Map.of(file, UrdfStarter.dynamics(robot, fields)),
          List.of(where.problem(reason + ", so this describes the dynamics alone")));
    }
    List<Problem> warnings = guesses(stance.orElseThrow(), where);
    walker.get().missingMotor().ifPresent(warnings::add);
    walker.get().lockedLinkage().ifPresent(warnings::add);
    return new Starter(file, Map.of(file, walker.get().describe(fields, slips)), warnings);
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
    Path file = fileFor(path);
    Robot robot = UrdfStarter.read(urdf);
    Location where = Location.of(urdf);

    Stance stance =
        stance(robot, Base.FLOATING, forward)
            .orElseThrow(
                () ->
                    where.error(
                        "found no two legs of 3 to 6 joints below the body; with every joint at zero, z must be up"));
    String text =
        where.attribute(
            () ->
                SpatialStarter.describe(
                    robot, stance, UrdfStarter.fields(nameIn(path), urdf, file)));
    return new Starter(file, Map.of(file, text), guesses(stance, where));
  }

  private static Optional<Stance> stance(Robot robot, Base base, Optional<String> forward) {
    forward.ifPresent(
        way -> Names.require("direction", way, Stance.DIRECTIONS, new Location("--forward", 0)));
    return Stance.find(robot, base, forward);
  }

  private static List<Problem> guesses(Stance stance, Location where) {
    List<Problem> guesses = new ArrayList<>();
    if (isGuessed(stance.anatomy())) {
      guesses.add(where.problem(origin(stance.anatomy())));
    }
    stance.tree().joints().stream()
        .filter(joint -> !stance.turnedHips().contains(joint) && Linkages.isFarFromZero(joint))
        .findFirst()
        .map(
            joint ->
                joint
                    .where()
                    .problem(
                        "the legs were found in a guessed pose, since joint "
                            + Names.quote(joint.name())
                            + " cannot reach zero; read them over"))
        .ifPresent(guesses::add);
    return guesses;
  }

  private static boolean isGuessed(Anatomy anatomy) {
    return anatomy.left().isGuessed() || anatomy.right().isGuessed();
  }

  /** Where the soles came from. */
  static String origin(Anatomy anatomy) {
    return isGuessed(anatomy)
        ? "The soles are GUESSED, since a foot has no sphere, box, cylinder or capsule. Measure them."
        : "They are from the feet's collision shapes.";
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
