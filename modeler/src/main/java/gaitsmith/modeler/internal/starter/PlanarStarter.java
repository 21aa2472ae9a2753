package gaitsmith.modeler.internal.starter;

import static gaitsmith.modeler.internal.starter.Templates.scalar;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.LegSides;
import gaitsmith.modeler.internal.anatomy.SagittalLeg;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Writes the description of a robot that is cut down to its hips, knees and ankles in the plane.
 */
final class PlanarStarter {
  /** How far apart, in metres, two places may be and still count as the same. */
  private static final double ALIKE = 2e-3;

  private final Robot robot;
  private final Stance stance;
  private final SagittalLeg left;
  private final SagittalLeg right;

  private PlanarStarter(Robot robot, Stance stance, SagittalLeg left, SagittalLeg right) {
    this.robot = robot;
    this.stance = stance;
    this.left = left;
    this.right = right;
  }

  /** Empty unless the legs are alike, and each has a hip and a knee that turn about y. */
  static Optional<PlanarStarter> of(Robot robot, Stance stance) {
    SagittalLeg one = stance.anatomy().left().sagittal();
    SagittalLeg other = stance.anatomy().right().sagittal();
    Vector3D apart = one.place().subtract(other.place());
    boolean alike =
        one.joints().size() >= 2
            && one.joints().size() == other.joints().size()
            && Math.hypot(apart.getX(), apart.getZ()) <= ALIKE;
    if (!alike) {
      return Optional.empty();
    }
    boolean exchanged =
        LegSides.isRight(
            stance.tree(),
            one.link(),
            other.link(),
            link -> link.equals(one.link()) ? apart.getY() : 0);
    return Optional.of(
        exchanged
            ? new PlanarStarter(robot, stance, other, one)
            : new PlanarStarter(robot, stance, one, other));
  }

  /** The text, given the fields that every starter around a robot's file has. */
  String describe(Map<String, String> fields, boolean slips) {
    List<String> free = driven();
    List<Joint> held =
        stance.freeJoints(robot).stream().filter(joint -> !free.contains(joint.name())).toList();
    boolean flat = left.joints().size() == 3;
    fields.put("root", stance.rootKey());

    fields.put(
        "lock",
        Templates.lines(held, joint -> scalar(joint.name()) + ": " + stance.heldAt(joint), 2));
    fields.put("origin", "# " + Starters.origin(stance.anatomy()));
    fields.put("stance", mount(left));
    fields.put("swing", mount(right));
    fields.put(
        "hips", Templates.lines(stance.turnedHips(), PlanarStarter::turnedHip, 2) + hipLimits());
    fields.put("heel", Templates.precise(left.heel()));
    fields.put("toe", Templates.precise(left.toe()));
    fields.put(
        "swap",
        Templates.lines(IntStream.range(0, left.joints().size()).boxed().toList(), this::swap, 4));
    fields.put("stance_knee", scalar(Names.inFormula(left.joints().get(1).name())));
    fields.put("swing_hip", scalar(Names.inFormula(right.joints().get(0).name())));
    fields.put("swing_knee", scalar(Names.inFormula(right.joints().get(1).name())));
    if (slips && !flat) {
      throw new InputException(
          "--slip",
          "this robot has no ankles; start from 'gaitsmith new NAME' to slip on point feet");
    }
    String feet = Templates.fill(flat ? "urdf-flat-feet" : "urdf-point-feet", fields);
    String floor = flat ? Templates.fill(slips ? "urdf-slip" : "urdf-no-slip", fields) : "";
    return Templates.fill("urdf-legs", fields) + feet + floor;
  }

  /** The joints that stay free, each with a motor. */
  List<String> driven() {
    return Stream.concat(left.joints().stream(), right.joints().stream()).map(Joint::name).toList();
  }

  /** A warning if the file has motors, but not on each joint that the walker drives. */
  Optional<Problem> missingMotor() {
    List<String> driven = robot.fittings().motors().stream().map(Fittings.Motor::joint).toList();
    return Stream.concat(left.joints().stream(), right.joints().stream())
        .filter(joint -> !driven.isEmpty() && !driven.contains(joint.name()))
        .findFirst()
        .map(
            joint ->
                joint
                    .where()
                    .problem(
                        "joint "
                            + Names.quote(joint.name())
                            + " has no motor, but a planar walker drives each hip, knee and ankle"));
  }

  /** A warning if a hip carries a second chain, as a leg that is a linkage does. */
  Optional<Problem> lockedLinkage() {
    return stance.turnedHips().stream()
        .filter(hip -> !left.joints().contains(hip) && !right.joints().contains(hip))
        .findFirst()
        .map(
            hip ->
                hip.where()
                    .problem(
                        "joint "
                            + Names.quote(hip.name())
                            + " is locked, and the leg is the chain beside it; if the two are a linkage, this walker only resembles the robot"));
  }

  private static String mount(SagittalLeg leg) {
    double[] rpy = leg.sole().rpy();
    boolean turned = leg.joints().size() == 3 && leg.sole().rotation().getAngle() > 1e-9;
    return "{parent: %s, at: %s%s}"
        .formatted(
            scalar(leg.link()),
            Templates.numbers(leg.sole().origin().toArray()),
            turned ? ", rpy: " + Templates.angles(rpy) : "");
  }

  private String swap(int place) {
    boolean opposite = left.signs().get(place) * right.signs().get(place) < 0;
    return scalar(left.joints().get(place).name())
        + ": "
        + scalar((opposite ? "-" : "") + right.joints().get(place).name());
  }

  private static String turnedHip(Joint hip) {
    return scalar(hip.child())
        + ": {rpy: "
        + Templates.angles(hip.rpy())
        + "}  # turned down, so its joint counts from half a turn";
  }

  /** The turned hips' ranges, in their new angles. */
  private String hipLimits() {
    List<Joint> limited =
        stance.turnedHips().stream().filter(hip -> hip.range().isPresent()).toList();
    return limited.isEmpty()
        ? ""
        : "\nlimits:" + Templates.lines(limited, PlanarStarter::turnedRange, 2);
  }

  private static String turnedRange(Joint hip) {
    Range range = hip.range().orElseThrow();
    double shift = Math.copySign(Math.PI, range.lower() + range.upper());
    return scalar(hip.name())
        + ": "
        + Templates.numbers(range.lower() - shift, range.upper() - shift);
  }
}
