package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A tree of plain numbers in a pose, in its root link's frame. */
public final class PosedTree {
  private final Tree tree;

  private final Scope numbers = new Scope(new Graph());
  private final Map<String, Pose> frames = new HashMap<>();
  private final Map<String, Joint> mounts = new HashMap<>();

  private final Map<String, Double> values;

  /** With every joint at zero, or at its ref. */
  public PosedTree(Tree tree) {
    this(tree, Map.of());
  }

  /** The same but for these joints, and those that mimic them. */
  public PosedTree(Tree tree, Map<String, Double> values) {
    this.tree = tree;
    this.values = values;
    frames.put(tree.root().name(), Pose.IDENTITY);
    for (Joint joint : tree.joints()) {
      Pose mount = frame(joint.parent()).then(Pose.of(vector(joint.origin()), joint.rpy()));
      frames.put(joint.child(), joint.moves() ? mount.then(motion(joint)) : mount);
      mounts.put(joint.child(), joint);
    }
  }

  private Pose motion(Joint joint) {
    double travel = value(joint) - joint.mechanics().reference();
    Vector3D axis = new Vector3D(joint.axis());
    return joint.type() == Joint.Type.PRISMATIC
        ? Pose.at(axis.scalarMultiply(travel))
        : Pose.about(axis, travel);
  }

  public double value(Joint joint) {
    return joint
        .mimic()
        .filter(mimic -> values.containsKey(mimic.source()))
        .map(
            mimic -> mimic.multiplier() * values.getOrDefault(mimic.source(), 0.0) + mimic.offset())
        .orElse(values.getOrDefault(joint.name(), joint.mechanics().reference()));
  }

  /** This pose, with some joints moved. */
  PosedTree with(Map<String, Double> changes) {
    Map<String, Double> changed = new HashMap<>(values);
    changed.putAll(changes);
    return new PosedTree(tree, changed);
  }

  public List<Link> links() {
    return List.copyOf(tree.links().values());
  }

  List<Joint> joints() {
    return tree.joints();
  }

  private Vector3D vector(List<Formula> parts) {
    return new Vector3D(
        parts.stream().mapToDouble(part -> numbers.translate(part).value()).toArray());
  }

  public Pose frame(String link) {
    return Objects.requireNonNull(frames.get(link), link);
  }

  public Vector3D place(Joint joint) {
    return frame(joint.child()).origin();
  }

  Vector3D axis(Joint joint) {
    return frame(joint.child()).rotation().applyTo(new Vector3D(joint.axis()));
  }

  /** Whether a joint is a hinge about y. */
  public boolean turnsInPlane(Joint joint) {
    return joint.type() == Joint.Type.REVOLUTE && Math.abs(axis(joint).getY()) > 0.99;
  }

  /** Whether what a joint carries has its mass above it. */
  public boolean pointsUp(Joint joint) {
    return centreOfMass(below(joint)).getZ() > place(joint).getZ();
  }

  /** The joints that move a link and have coordinates of their own, from the root down. */
  public List<Joint> chain(String link) {
    List<Joint> chain = new ArrayList<>();
    for (Joint joint = mounts.get(link); joint != null; joint = mounts.get(joint.parent())) {
      if (joint.moves() && joint.mimic().isEmpty()) {
        chain.add(0, joint);
      }
    }
    return chain;
  }

  /** The links that a joint carries. */
  public List<Link> below(Joint joint) {
    return tree.links().values().stream()
        .filter(link -> isBelow(link.name(), joint.child()))
        .toList();
  }

  private boolean isBelow(String link, String top) {
    Joint mount = mounts.get(link);
    return link.equals(top) || (mount != null && isBelow(mount.parent(), top));
  }

  public double mass(Link link) {
    return numbers.translate(link.mass()).value();
  }

  /** The first link's origin, if none has mass. */
  public Vector3D centreOfMass(List<Link> links) {
    Vector3D moment = Vector3D.ZERO;
    double total = 0;
    for (Link link : links) {
      moment = moment.add(mass(link), frame(link.name()).point(vector(link.centre())));
      total += mass(link);
    }
    return total > 0 ? moment.scalarMultiply(1 / total) : frame(links.get(0).name()).origin();
  }
}
