package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.LegSides;
import gaitsmith.modeler.internal.anatomy.PosedTree;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A robot as it must be turned to stand along z and face +x, with its legs.
 *
 * @param up the axis that is up in its file
 * @param rootKey the description's key {@code root} that cuts and turns it so; empty if none need
 * @param turnedHips the joints that are turned half round, since their legs pointed up
 * @param closings how far from their zero the joints are held that bring splayed legs together
 */
record Stance(
    Tree tree,
    Anatomy anatomy,
    String up,
    String rootKey,
    List<Joint> turnedHips,
    Map<String, Double> closings) {
  /** Each is a quarter turn about z from the one before. */
  static final List<String> DIRECTIONS = List.of("x", "y", "-x", "-y");

  /** A link with less than this share of the mass only joins the joints of a base. */
  private static final double DUMMY_MASS = 0.01;

  /** A sole this share of the leg's length behind its ankle points backwards. */
  private static final double BACKWARDS = 0.02;

  /**
   * Empty if there are no two legs.
   *
   * @param forward one of {@link #DIRECTIONS}; without it the feet decide
   */
  static Optional<Stance> find(Robot robot, Base base, Optional<String> forward) {
    PosedTree whole = new PosedTree(robot.tree());
    String trunk = belowBaseJoints(robot.tree(), whole);
    Pose start =
        Pose.of(
                Vector3D.ZERO,
                robot.fittings().freeRoot().map(Fittings.FreeRoot::rpy).orElse(new double[3]))
            .then(whole.frame(trunk));
    Tree tree = robot.tree().below(trunk);
    Function<Pose, PosedTree> posed =
        turn -> FirstPose.of(turned(tree, turn.then(start)), robot.fittings(), base);
    Optional<Upright> upright = Upright.find(posed, base);
    Pose raised = upright.map(Upright::turn).orElse(Pose.IDENTITY).then(start);
    Function<Pose, Optional<Stance>> facing =
        heading -> facing(robot, base, trunk, heading.then(raised), upright);
    if (forward.isPresent()) {
      return facing.apply(
          Pose.about(Vector3D.MINUS_K, DIRECTIONS.indexOf(forward.get()) * Math.PI / 2));
    }
    Vector3D across =
        upright.map(found -> found.limbs().across(posed.apply(found.turn()))).orElse(Vector3D.ZERO);
    double yaw = Math.abs(across.getX()) > 10 * Math.abs(across.getY()) + 1e-3 ? Math.PI / 2 : 0;
    Optional<Stance> found = facing.apply(Pose.about(Vector3D.MINUS_K, yaw));
    return found.filter(stance -> stance.isBackwards(base)).isPresent()
        ? facing.apply(Pose.about(Vector3D.MINUS_K, yaw + Math.PI))
        : found;
  }

  /** A lean of a few degrees is a pose to start from, not a choice of axes. */
  private static boolean isTurn(Pose turn) {
    return turn.rotation().getAngle() > Math.PI / 4;
  }

  private static Tree turned(Tree tree, Pose turn) {
    return isTurn(turn) ? tree.turned(tree.root().where(), turn.rpy()) : tree;
  }

  /** The link that a base written as slides and hinges carries; the root, if there is none. */
  private static String belowBaseJoints(Tree tree, PosedTree pose) {
    double total = tree.links().values().stream().mapToDouble(pose::mass).sum();
    Tree rest = tree;
    int slides = 0;
    while (pose.mass(rest.root()) < DUMMY_MASS * total) {
      String parent = rest.root().name();
      List<Joint> next =
          rest.joints().stream()
              .filter(joint -> joint.parent().equals(parent))
              .filter(
                  joint ->
                      joint.moves()
                          || tree.below(joint.child()).joints().stream().anyMatch(Joint::moves))
              .toList();
      if (next.size() != 1) {
        break;
      }
      slides += next.get(0).type() == Joint.Type.PRISMATIC ? 1 : 0;
      rest = rest.below(next.get(0).child());
    }
    return (slides >= 2 ? rest : tree).root().name();
  }

  /** Feet reach forwards unless their names say otherwise. In 3D the names alone can say it too. */
  private boolean isBackwards(Base base) {
    String left = anatomy.left().foot();
    String right = anatomy.right().foot();
    boolean namedAsPlaced = LegSides.isRight(tree, right, left, link -> 0);
    boolean namedOtherwise =
        base == Base.FLOATING && LegSides.isRight(tree, left, right, link -> 0);
    return namedOtherwise
        || (!namedAsPlaced
            && anatomy.legs().stream()
                .allMatch(leg -> leg.soleAheadOfAnkle() < -BACKWARDS * leg.length()));
  }

  private static Optional<Stance> facing(
      Robot robot, Base base, String trunk, Pose turn, Optional<Upright> upright) {
    Tree standing = turned(robot.tree().below(trunk), turn);
    List<String> keys = new ArrayList<>();
    if (!trunk.equals(robot.tree().root().name())) {
      keys.add("link: " + Templates.scalar(trunk));
    }
    if (isTurn(turn)) {
      keys.add("rpy: " + Templates.angles(turn.rpy()));
    }
    String key =
        keys.isEmpty()
            ? ""
            : "\n# The link that the base carries, turned so that z is up and x is forward.\nroot: {"
                + String.join(", ", keys)
                + "}";
    PosedTree pose = FirstPose.of(standing, robot.fittings(), base);
    boolean straighten = base == Base.FLOATING && robot.fittings().loops().isEmpty();
    Optional<Stance> found =
        upright.map(
            way ->
                new Stance(
                    standing,
                    Anatomy.of(pose, way.limbs(), straighten),
                    way.up(),
                    key,
                    List.of(),
                    Map.of()));
    if (base != Base.PLANAR) {
      return found;
    }
    return found
        .map(Stance::withLegsClosed)
        .filter(
            stance ->
                stance.isSagittal()
                    && !pose.pointsUp(stance.anatomy.left().sagittal().joints().get(0)))
        .or(() -> withHipsTurned(standing, key).filter(Stance::isSagittal))
        .or(() -> found);
  }

  private boolean isSagittal() {
    return !anatomy.left().sagittal().joints().isEmpty();
  }

  private Stance withLegsClosed() {
    Map<String, Double> angles = new HashMap<>(anatomy.left().closing());
    angles.putAll(anatomy.right().closing());
    if (angles.isEmpty()) {
      return this;
    }
    List<Joint> joints =
        tree.joints().stream()
            .map(
                joint ->
                    angles.containsKey(joint.name())
                        ? joint.turnedBy(angles.get(joint.name()))
                        : joint)
            .toList();
    Tree closed = new Tree(tree.root(), tree.links(), joints);
    return Anatomy.of(closed, Base.PLANAR)
        .map(legs -> new Stance(closed, legs, up, rootKey, turnedHips, angles))
        .orElse(this);
  }

  /** The value at which a joint that the walker does not use is held. */
  double heldAt(Joint joint) {
    return joint.mechanics().reference() + closings.getOrDefault(joint.name(), 0.0);
  }

  /** Some planar models have their legs pointing up when their joints are at zero. */
  private static Optional<Stance> withHipsTurned(Tree tree, String rootKey) {
    PosedTree pose = new PosedTree(tree);
    List<Joint> hips = new ArrayList<>();
    List<Joint> joints = new ArrayList<>();
    for (Joint joint : tree.joints()) {
      List<Joint> pitching = pose.chain(joint.child()).stream().filter(pose::turnsInPlane).toList();
      boolean isHip = pitching.equals(List.of(joint)) && pose.pointsUp(joint);
      joints.add(isHip ? joint.turnedBy(Math.PI) : joint);
      if (isHip) {
        hips.add(joints.get(joints.size() - 1));
      }
    }
    Tree turned = new Tree(tree.root(), tree.links(), joints);
    return Anatomy.of(turned, Base.PLANAR)
        .map(anatomy -> new Stance(turned, anatomy, "z", rootKey, hips, Map.of()));
  }

  /** The robot's coordinates that are still there. */
  List<Joint> freeJoints(Robot robot) {
    return tree.joints().stream()
        .filter(joint -> joint.moves() && robot.coordinates().contains(joint.name()))
        .toList();
  }
}
