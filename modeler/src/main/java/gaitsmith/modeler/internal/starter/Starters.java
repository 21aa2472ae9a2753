package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.Draft;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.Leg;
import gaitsmith.modeler.internal.robot.Joint;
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
    List<Problem> warnings = guesses(robot, stance.orElseThrow(), where);
    MotorKeys motors = MotorKeys.of(urdf, walker.get().driven(), stance.orElseThrow());
    fields.put("actuated", motors.text());
    motors.warning().ifPresent(warnings::add);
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
                        "found no two legs of 3 joints or more below the body, whichever way is up"));
    Map<String, String> fields = UrdfStarter.fields(name, urdf, file);
    MotorKeys motors =
        MotorKeys.of(
            urdf,
            UrdfStarter.actuated(
                robot, stance.freeJoints(robot).stream().map(Joint::name).toList()),
            stance);
    fields.put("actuated", motors.text().isEmpty() ? " []" : motors.text());
    ImuChoice imu = ImuChoice.of(robot.fittings(), stance);
    List<Problem> warnings = guesses(robot, stance, where);
    if (stance.anatomy().legs().stream().anyMatch(Leg::isCrosswise)) {
      warnings.add(
          where.problem(
              "a sole is much wider than it is long; see that the foot's shapes are turned rightly"));
    }
    motors.warning().ifPresent(warnings::add);
    imu.warning().map(where::problem).ifPresent(warnings::add);
    String text = where.attribute(() -> SpatialStarter.describe(robot, stance, imu.imu(), fields));
    return new Draft(Map.of(file, text), warnings);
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

  private static List<Problem> guesses(Robot robot, Stance stance, Location where) {
    List<Problem> guesses = new ArrayList<>();
    stance
        .anatomy()
        .legs()
        .forEach(
            leg ->
                leg.guess()
                    .ifPresent(
                        cause ->
                            guesses.add(
                                where.problem(
                                    cause + "; then correct the soles in the description"))));
    if (!stance.up().equals("z")) {
      guesses.add(
          where.problem("its legs say that " + stance.up() + " is up, so 'root' turns it upright"));
    }
    stance.tree().joints().stream()
        .filter(
            joint ->
                !FirstPose.isGiven(robot.fittings())
                    && !stance.turnedHips().contains(joint)
                    && FirstPose.isFarFromZero(joint))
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

  /** Where the soles came from. */
  static String origin(Anatomy anatomy) {
    if (anatomy.legs().stream().anyMatch(leg -> leg.guess().isPresent())) {
      return "The soles are GUESSED, since a foot's shapes are lacking. Measure them.";
    }
    boolean drawn = anatomy.legs().stream().anyMatch(Leg::isFromVisuals);
    return "They are from the feet's " + (drawn ? "visual" : "collision") + " shapes.";
  }
}
