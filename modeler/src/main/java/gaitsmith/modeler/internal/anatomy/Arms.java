package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.runtime.spatial.Capsule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What keeps hanging arms clear of the trunk and the hips: where they rest, and their capsules. At
 * rest they swing forwards and back, so they are compared with the body as it is seen from the
 * front.
 */
public final class Arms {
  /** The gap to leave, as a share of the leg's length, for the sway of a loosely held arm. */
  private static final double CLEARANCE = 0.04;

  /** What is within this share of the leg's length of the shoulder is built to fit there. */
  private static final double SHOULDER = 0.15;

  /** A link that is shorter than this share of the leg is left to its neighbours' capsules. */
  private static final double SMALL = 0.12;

  /** In radians: the steps in which an arm is raised, and the most. */
  private static final double STEP = 0.02;

  private static final double HIGHEST = 0.6;

  /** Two convex shapes are as far apart as their widest gap in any direction. These are tried. */
  private static final List<Vector3D> DIRECTIONS =
      IntStream.range(0, 32)
          .mapToObj(k -> new Vector3D(0, Math.cos(k * Math.PI / 16), Math.sin(k * Math.PI / 16)))
          .toList();

  private final Anatomy anatomy;
  private final PosedTree pose;
  private final double length;

  /** By link, since a mesh's hull takes time. */
  private final Map<String, List<Ball>> shapes = new HashMap<>();

  public Arms(Anatomy anatomy) {
    this.anatomy = anatomy;
    pose = anatomy.pose();
    length = anatomy.left().length();
  }

  /** The value of each shoulder's roll that needs to be raised, if raising it is enough. */
  public Map<Joint, Double> heldClear() {
    Map<Joint, Double> values = new LinkedHashMap<>();
    for (Joint joint : rolls()) {
      leastClear(joint).stream()
          .filter(value -> value != pose.value(joint))
          .forEach(value -> values.put(joint, value));
    }
    return values;
  }

  /**
   * A capsule round each link above the ankles, or the knees of legs that have none, but for small
   * ones. None unless the body has shapes.
   */
  public List<Capsule> capsules() {
    List<Link> body = new ArrayList<>(pose.links());
    anatomy.legs().forEach(leg -> body.removeAll(pose.below(leg.ankle().orElse(leg.knee()))));
    List<Capsule> limbs = new ArrayList<>();
    for (Joint top : firstOfEachChain(this::swingsAnArm)) {
      body.removeAll(pose.below(top));
      Joint shoulder =
          rolls().stream().filter(roll -> top(roll).equals(top)).findFirst().orElse(top);
      pose.below(shoulder).forEach(link -> fit(link).ifPresent(limbs::add));
    }

    List<Capsule> trunk = body.stream().flatMap(link -> fit(link).stream()).toList();
    return trunk.isEmpty() ? trunk : Stream.concat(trunk.stream(), limbs.stream()).toList();
  }

  private Optional<Capsule> fit(Link link) {
    return CapsuleFit.around(
        link.name(), Ball.placed(balls(link), pose.frame(link.name()).inverse()), SMALL * length);
  }

  /** The first joint of each arm that raises it sideways. */
  private List<Joint> rolls() {
    return firstOfEachChain(this::raisesAnArm);
  }

  private List<Joint> firstOfEachChain(Predicate<Joint> kind) {
    return pose.joints().stream()
        .flatMap(joint -> pose.chain(joint.child()).stream().filter(kind).limit(1))
        .distinct()
        .toList();
  }

  /** The arm's first joint. */
  private Joint top(Joint roll) {
    return pose.chain(roll.child()).stream().filter(this::isToOneSide).findFirst().orElse(roll);
  }

  /** What a link has beyond the shoulder. */
  private List<Ball> beyond(Joint roll, Link link) {
    return balls(link).stream()
        .filter(ball -> ball.centre().distance(pose.place(roll)) > SHOULDER * length)
        .toList();
  }

  /** A joint that is off to one side, and outside the legs. */
  private boolean swingsAnArm(Joint joint) {
    List<Joint> chain = pose.chain(joint.child());
    return isToOneSide(joint)
        && anatomy.legs().stream().flatMap(leg -> leg.joints().stream()).noneMatch(chain::contains);
  }

  /** An arm's hinge about x, from which its load hangs. */
  private boolean raisesAnArm(Joint joint) {
    return joint.type() == Joint.Type.REVOLUTE
        && Math.abs(pose.axis(joint).getX()) > Math.sqrt(0.5)
        && !pose.pointsUp(joint)
        && swingsAnArm(joint);
  }

  private double leftOfMiddle(Joint joint) {
    double middle = (anatomy.left().solePlace().getY() + anatomy.right().solePlace().getY()) / 2;
    return pose.place(joint).getY() - middle;
  }

  private boolean isToOneSide(Joint joint) {
    return Math.abs(leftOfMiddle(joint)) > CLEARANCE * length;
  }

  private OptionalDouble leastClear(Joint roll) {
    List<Link> rest = new ArrayList<>(pose.links());
    rest.removeAll(pose.below(top(roll)));
    List<List<Ball>> body = rest.stream().map(this::balls).toList();
    List<List<Ball>> arm = pose.below(roll).stream().map(link -> beyond(roll, link)).toList();
    double outwards = Math.signum(leftOfMiddle(roll) * pose.axis(roll).getX());
    double value = pose.value(roll);
    return DoubleStream.iterate(0, angle -> angle <= HIGHEST, angle -> angle + STEP)
        .map(angle -> outwards * angle)
        .filter(angle -> isInRange(roll, value + angle))
        .filter(angle -> arm.stream().allMatch(link -> isClear(turned(link, roll, angle), body)))
        .map(angle -> value + angle)
        .findFirst();
  }

  private static boolean isInRange(Joint joint, double value) {
    return joint.range().stream()
        .allMatch(range -> range.lower() <= value && value <= range.upper());
  }

  /** A hand is often only drawn, and is there all the same. */
  private List<Ball> balls(Link link) {
    return shapes.computeIfAbsent(
        link.name(), name -> LinkShapes.solidAndDrawn(link, pose).toList());
  }

  private List<Ball> turned(List<Ball> balls, Joint hinge, double angle) {
    Vector3D pivot = pose.place(hinge);
    return Ball.placed(
        balls,
        Pose.at(pivot).then(Pose.about(pose.axis(hinge), angle)).then(Pose.at(pivot.negate())));
  }

  private boolean isClear(List<Ball> link, List<List<Ball>> body) {
    return body.stream()
        .allMatch(
            other ->
                DIRECTIONS.stream()
                    .anyMatch(
                        way ->
                            -reach(link, way.negate()) - reach(other, way) > CLEARANCE * length));
  }

  /** How far some balls extend in a direction. */
  private static double reach(List<Ball> balls, Vector3D way) {
    return balls.stream()
        .mapToDouble(ball -> ball.centre().dotProduct(way) + ball.radius())
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
