package gaitsmith.report.internal.motion;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.spatial.Sole;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A robot seen from the side or the front, as strokes and dots between points that move with its
 * links. A description has no meshes, so a link is the line between its joints, with a dot for its
 * mass.
 */
public final class Skeleton {
  /**
   * A stroke from one point to another, or a dot if they are the same.
   *
   * @param width in shares of the robot's size
   */
  public record Part(int from, int to, double width, int colour) {}

  /** A name to write beside a point. */
  public record Label(int point, String text) {}

  /** Which of the world's axes runs across the picture: x, or y. */
  enum View {
    SIDE,
    FRONT
  }

  private static final int TRUNK = 0x3D4852;
  private static final int RAIL = 0xB8C0C8;
  private static final int WHITE = 0xFFFFFF;
  private static final double LIMB = 0.026;

  private final View view;
  private final boolean spatial;
  private final Tree tree;
  private final Scope scope = new Scope(new Graph());
  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final List<Vec3> points = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final Expr[] coordinates;

  /** The description's robot, with the model's values of its tunable parameters. */
  Skeleton(Description description, RobotModel model, View view) {
    this.view = view;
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
    origin(tree.root().name());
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
          .forEach(joint -> labels.add(new Label(mount(joint), joint.name())));
    }
    coordinates = points.stream().flatMap(p -> Stream.of(p.x(), p.z())).toArray(Expr[]::new);
  }

  /** In the order in which to paint them. */
  public List<Part> parts() {
    return parts;
  }

  /** The joints' names, for a robot whose shape does not tell them apart: one without feet. */
  public List<Label> labels() {
    return labels;
  }

  /** Whether it is one view of a robot that walks in 3D. */
  public boolean isSpatial() {
    return spatial;
  }

  /** Across and up, for each point in turn. The first point is the root link's origin. */
  double[] pose(double[] q) {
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
        .forEach(link -> addLink(link, TRUNK));
    addLeg(outlines.apply(nearSole), near, far, Palette.colour(0));
  }

  private static List<Sole.Point> outline(Walker.Feet feet) {
    return feet.flat()
        ? List.of(new Sole.Point(-feet.heel(), 0), new Sole.Point(feet.toe(), 0))
        : List.of();
  }

  private void addLeg(
      List<Sole.Point> outline, List<String> chain, List<String> other, int colour) {
    String sole = chain.get(chain.size() - 1);
    if (!outline.isEmpty()) {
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

  Optional<Joint> jointTo(String link) {
    return tree.joints().stream().filter(joint -> joint.child().equals(link)).findFirst();
  }

  /** The links from the root to this one. */
  List<String> chainTo(String link) {
    List<String> chain =
        jointTo(link).map(joint -> chainTo(joint.parent())).orElseGet(ArrayList::new);
    chain.add(link);
    return chain;
  }

  private void addLink(String name, int colour) {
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
    double share =
        number(link.mass())
            / tree.links().values().stream().mapToDouble(each -> number(each.mass())).sum();
    if (share > 0) {
      Vec3 centre = vector(link.centre());
      if (parts.size() == before) {
        // Nothing marks its far end, so take it for a uniform rod.
        stroke(origin, point(name, centre.times(2)), 1.5 * LIMB, colour);
      }
      int dot = point(name, centre);
      parts.add(new Part(dot, dot, Math.max(LIMB / 2, 0.1 * Math.cbrt(share)), colour));
    }
    if (jointTo(name).filter(joint -> joint.type() == Joint.Type.REVOLUTE).isPresent()) {
      parts.add(new Part(origin, origin, 1.3 * LIMB, colour));
      parts.add(new Part(origin, origin, 0.6 * LIMB, WHITE));
    }
  }

  private boolean isGround() {
    return mechanism.link(tree.root().name()).body() < 0;
  }

  private void stroke(int from, int to, double width, int colour) {
    if (from != to) {
      parts.add(new Part(from, to, width, colour));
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

  /** The index of a point of a link's frame. Points that coincide in the view are one. */
  private int point(String link, Vec3 offset) {
    Placement frame = mechanism.link(link);
    Vec3 onBody = frame.position().plus(frame.rotation().times(offset));
    Vec3 world = kinematics.position(new Placement(frame.body(), frame.rotation(), onBody));
    Vec3 seen =
        new Vec3(view == View.SIDE ? world.x() : world.y(), scope.graph().zero(), world.z());
    if (!points.contains(seen)) {
      points.add(seen);
    }
    return points.indexOf(seen);
  }
}
