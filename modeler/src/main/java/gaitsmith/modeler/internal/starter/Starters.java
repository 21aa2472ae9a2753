package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.Draft;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses the kind of description that suits a robot's file, and says what had to be guessed. */
public final class Starters {
  private static final String CLOSED_LOOPS =
      "a planar walker cannot have closed loops; try --base floating";

  private Starters() {}

  public static Draft planar(
      Path file, String name, Path urdf, Optional<String> forward, boolean slips) {
    Robot robot = UrdfStarter.read(urdf);
    Location where = Location.of(urdf);
    Map<String, String> fields = UrdfStarter.fields(name, urdf, file);
    boolean open = robot.fittings().loops().isEmpty();
    Optional<Stance> stance = open ? stance(robot, Base.PLANAR, forward) : Optional.empty();
    Optional<PlanarStarter> walker = stance.flatMap(found -> PlanarStarter.of(robot, found));
    if (walker.isEmpty()) {
      String reason =
          open ? "found no two like legs with a hip and a knee that turn about y" : CLOSED_LOOPS;
      return new Draft(
          Map.of(file, UrdfStarter.dynamics(robot, fields)),
          List.of(where.problem(reason + ", so this describes the dynamics alone")));
    }
    List<Problem> warnings = guesses(stance.orElseThrow(), where);
    walker.get().missingMotor().ifPresent(warnings::add);
    walker.get().lockedLinkage().ifPresent(warnings::add);
    return new Draft(Map.of(file, walker.get().describe(fields, slips)), warnings);
  }

  public static Draft spatial(Path file, String name, Path urdf, Optional<String> forward) {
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
            () -> SpatialStarter.describe(robot, stance, UrdfStarter.fields(name, urdf, file)));
    return new Draft(Map.of(file, text), guesses(stance, where));
  }

  public static List<String> feet(Path urdf) {
    return stance(UrdfStarter.read(urdf), Base.FLOATING, Optional.empty())
        .map(Stance::anatomy)
        .map(legs -> List.of(legs.left().foot(), legs.right().foot()))
        .orElse(List.of());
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
}
