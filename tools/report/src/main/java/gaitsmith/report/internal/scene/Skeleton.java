package gaitsmith.report.internal.scene;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.internal.mesh.Mesh;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.spatial.Sole;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A robot as parts between points that move with its links. In 3D a link is drawn with its own
 * shapes. Without them, and in the plane, it is the rods between its joints, with a ball for its
 * mass.
 */
public final class Skeleton {
  private static final int TRUNK = 0x3D4852;
  private static final int HEAVY = 0xB9C2CC;
  private static final int LIGHT = 0x6F7C8A;
  private static final int RAIL = 0xB8C0C8;
  private static final int WHITE = 0xFFFFFF;
  private static final double LIMB = 0.026;

  private final boolean spatial;
  private final Tree tree;
  private final Scope scope = new Scope(new Graph());
  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final List<Vec3> points = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Scene.Label> labels = new ArrayList<>();
  private final Map<String, Integer> jointPoints = new HashMap<>();
  private final Shapes shapes;

  /** The mechanism's bodies that are drawn by their shapes alone. */
  private final Set<Integer> clothed = new HashSet<>();

  private final Expr[] coordinates;

  /** The description's robot, with the model's values of its tunable parameters. */
  public Skeleton(Description description, RobotModel model) {
    spatial = description.spatialWalker().isPresent();
    for (Parameter parameter : description.parameters()) {
      Expr value =
          parameter.tunable()
              ? scope.graph().constant(model.parameter(parameter.name()))
              : scope.translate(parameter.formula());
      scope.define(parameter.name(), value, parameter.formula().where());
    }
    tree = description.robot().tree();
    mechanism = Mechanism.of(description.robot(), scope);
    kinematics = new Kinematics(mechanism);
    shapes = new Shapes(spatial ? tree.links().values() : List.of());
    tree.links().keySet().stream()
        .filter(shapes::isWhole)
        .forEach(link -> clothed.add(mechanism.link(link).body()));
    origin(tree.root().name());
    tree.joints().stream()
        .filter(Joint::moves)
        .forEach(joint -> jointPoints.put(joint.name(), origin(joint.child())));
    Optional<Walker.Feet> feet = description.walker().flatMap(Walker::feet);
    if (feet.isPresent()) {
      addLegs(feet.get().stance(), feet.get().swing(), sole -> outline(feet.get()));
    } else if (spatial) {
      Sole left = description.spatialWalker().orElseThrow().sole(Leg.LEFT);
      Sole right = description.spatialWalker().orElseThrow().sole(Leg.RIGHT);
      addLegs(
          left.frame(), right.frame(), sole -> (sole.equals(left.frame()) ? left : right).points());
    } else {
      tree.links().keySet().forEach(link -> addLink(link, TRUNK));
      tree.joints().stream()
          .filter(Joint::moves)
          .forEach(joint -> labels.add(new Scene.Label(mount(joint), joint.name())));
    }
    coordinates = points.stream().flatMap(p -> Stream.of(p.toArray())).toArray(Expr[]::new);
  }

  /** In the order in which to paint them. */
  public List<Part> parts() {
    return parts;
  }

  /** The joints' names, for a robot whose shape does not tell them apart: one without feet. */
  public List<Scene.Label> labels() {
    return labels;
  }

  /** Why each shape that is not drawn could not be read. */
  public List<Problem> unreadShapes() {
    return shapes.unread();
  }

  /** The point at a coordinate's joint; for the base's, the root link's origin. */
  int pointOf(String coordinate) {
    return jointPoints.getOrDefault(coordinate, 0);
  }

  /** x, y and z of each point in turn. The first point is the root link's origin. */
  public double[] pose(double[] q) {
    return Interpreter.evaluate(coordinates, Map.of("q", q));
  }

  /** The far leg, then the trunk, then the near leg. */
  private void addLegs(
      String nearSole, String farSole, Function<String, List<Sole.Point>> outlines) {
    List<String> near = chainTo(nearSole);
    List<String> far = chainTo(farSole);
    addLeg(outlines.apply(farSole), far, near, Palette.colour(5));
    tree.links().keySet().stream()
        .filter(link -> near.contains(link) == far.contains(link))
        .forEach(link -> addLink(link, trunkColour(link)));
    addLeg(outlines.apply(nearSole), near, far, Palette.colour(0));
  }

  /** In 3D the heavy links are paler, so that an arm stands out against the chest. */
  private int trunkColour(String link) {
    if (!spatial) {
      return TRUNK;
    }
    return massShare(link) > 0.08 ? HEAVY : LIGHT;
  }

  private double massShare(String link) {
    return number(tree.link(link).mass())
        / tree.links().values().stream().mapToDouble(each -> number(each.mass())).sum();
  }

  private static List<Sole.Point> outline(Walker.Feet feet) {
    return feet.flat()
        ? List.of(new Sole.Point(-feet.heel(), 0), new Sole.Point(feet.toe(), 0))
        : List.of();
  }

  private void addLeg(
      List<Sole.Point> outline, List<String> chain, List<String> other, int colour) {
    String sole = chain.get(chain.size() - 1);
    if (!outline.isEmpty() && !clothed.contains(mechanism.link(sole).body())) {
      int[] corners =
          outline.stream()
              .mapToInt(
                  corner -> point(sole, Vec3.constant(scope.graph(), corner.x(), corner.y(), 0)))
              .toArray();
      int ankle =
          origin(jointTo(sole).filter(joint -> !joint.moves()).map(Joint::parent).orElse(sole));
      for (int i = 0; i < corners.length; i++) {
        for (int j = 0; j < i; j++) {
          stroke(corners[j], corners[i], LIMB / 2, colour);
        }
        stroke(corners[i], ankle, LIMB / 2, colour);
      }
    }
    chain.stream().filter(link -> !other.contains(link)).forEach(link -> addLink(link, colour));
  }

  private Optional<Joint> jointTo(String link) {
    return tree.joints().stream().filter(joint -> joint.child().equals(link)).findFirst();
  }

  /** The joints from the root to a link. */
  public List<String> jointsTo(String link) {
    return chainTo(link).stream().flatMap(each -> jointTo(each).stream()).map(Joint::name).toList();
  }

  /** The links from the root to this one. */
  private List<String> chainTo(String link) {
    List<String> chain =
        jointTo(link).map(joint -> chainTo(joint.parent())).orElseGet(ArrayList::new);
    chain.add(link);
    return chain;
  }

  private void addLink(String name, int colour) {
    shapes.of(name).forEach(mesh -> addSolid(mechanism.link(name), mesh, colour));
    // Between shapes, a link without mass is only a part of a joint.
    boolean bare =
        clothed.isEmpty()
            || shapes.isLacking(name)
            || (!clothed.contains(mechanism.link(name).body()) && massShare(name) > 0);
    if (bare) {
      addBones(name, colour);
    }
  }

  /** In the frame of the link's body, which the links that are fixed together share. */
  private void addSolid(Placement link, Mesh mesh, int colour) {
    Graph graph = scope.graph();
    List<Integer> frame =
        Stream.of(Vec3.zero(graph), Vec3.constant(graph, 1, 0, 0), Vec3.constant(graph, 0, 1, 0))
            .map(at -> point(new Placement(link.body(), Mat3.identity(graph), at)))
            .toList();
    Vector3D origin = numbers(link.position());
    List<Vector3D> rows =
        IntStream.range(0, 3).mapToObj(i -> numbers(link.rotation().row(i))).toList();
    Mesh onBody =
        mesh.moved(
            at ->
                origin.add(
                    new Vector3D(
                        rows.get(0).dotProduct(at),
                        rows.get(1).dotProduct(at),
                        rows.get(2).dotProduct(at))));
    parts.add(new Part(Part.Form.SOLID, frame, 0, colour, Optional.of(onBody)));
  }

  private static Vector3D numbers(Vec3 constant) {
    return new Vector3D(constant.x().value(), constant.y().value(), constant.z().value());
  }

  private void addBones(String name, int colour) {
    int origin = origin(name);
    int before = parts.size();
    for (Joint joint : tree.joints()) {
      if (joint.parent().equals(name)) {
        int mount = mount(joint);
        stroke(
            origin, mount, name.equals(tree.root().name()) && isGround() ? LIMB / 3 : LIMB, colour);
        if (joint.type() == Joint.Type.PRISMATIC) {
          stroke(mount, origin(joint.child()), LIMB / 2, RAIL);
        }
      }
    }
    Link link = tree.link(name);
    double share = massShare(name);
    if (share > 0) {
      Vec3 centre = vector(link.centre());
      if (parts.size() == before) {
        // Nothing marks its far end, so take it for a uniform rod.
        stroke(origin, point(name, centre.times(2)), 1.5 * LIMB, colour);
      }
      int dot = point(name, centre);
      parts.add(Part.rod(dot, dot, Math.max(LIMB / 2, 0.1 * Math.cbrt(share)), colour));
    }
    if (jointTo(name).filter(joint -> joint.type() == Joint.Type.REVOLUTE).isPresent()) {
      parts.add(Part.rod(origin, origin, 1.3 * LIMB, colour));
      parts.add(Part.rod(origin, origin, 0.6 * LIMB, WHITE));
    }
  }

  private boolean isGround() {
    return mechanism.link(tree.root().name()).body() < 0;
  }

  private void stroke(int from, int to, double width, int colour) {
    if (from != to) {
      parts.add(Part.rod(from, to, width, colour));
    }
  }

  private double number(Formula formula) {
    return scope.translate(formula).value();
  }

  private Vec3 vector(List<Formula> formulas) {
    return Vec3.of(i -> scope.translate(formulas.get(i)));
  }

  /** Where a joint is fixed on its parent. */
  private int mount(Joint joint) {
    return point(joint.parent(), vector(joint.origin()));
  }

  private int origin(String link) {
    return point(link, Vec3.zero(scope.graph()));
  }

  private int point(String link, Vec3 offset) {
    return point(mechanism.link(link).at(offset));
  }

  /** A point's index. Points that coincide are one, and a planar robot is flattened. */
  private int point(Placement place) {
    Vec3 world = kinematics.position(place);
    Vec3 seen = spatial ? world : new Vec3(world.x(), scope.graph().zero(), world.z());
    if (!points.contains(seen)) {
      points.add(seen);
    }
    return points.indexOf(seen);
  }
}
