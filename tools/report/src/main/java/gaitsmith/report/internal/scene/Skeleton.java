package gaitsmith.report.internal.scene;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.RobotGeometry;
import gaitsmith.modeler.geometry.RobotGeometry.Link;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.runtime.spatial.Sole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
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

  /** A point in a link's frame. */
  private record Point(String link, Vector3D at) {}

  private final boolean spatial;
  private final RobotGeometry geometry;

  /** At coordinates with nothing special about them, where points that meet always do. */
  private final Map<String, Pose> posesAnywhere;

  private final List<Point> points = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Scene.Label> labels = new ArrayList<>();
  private final Map<String, Integer> jointPoints = new HashMap<>();
  private final Shapes shapes;

  /** The bodies that are drawn by their shapes alone. */
  private final Set<String> clothed = new HashSet<>();

  public Skeleton(RobotDescription robot) {
    spatial = robot.isSpatialWalker();
    geometry = robot.geometry();
    posesAnywhere = geometry.poses(new Random(1).doubles(robot.coordinates().size()).toArray());
    shapes = new Shapes(spatial ? geometry.links() : List.of());
    origin(geometry.links().get(0).name());
    for (Link link : geometry.links()) {
      if (shapes.isWhole(link.name())) {
        clothed.add(body(link.name()));
      }
      link.joint().ifPresent(joint -> jointPoints.put(joint.name(), origin(link.name())));
    }
    if (!robot.soles().isEmpty()) {
      addLegs(robot.soles().get(0), robot.soles().get(1));
      return;
    }
    for (Link link : geometry.links()) {
      addLink(link, TRUNK);
      link.joint().ifPresent(joint -> labels.add(new Scene.Label(mount(link), joint.name())));
    }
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
    Map<String, Pose> poses = geometry.poses(q);
    return points.stream()
        .flatMapToDouble(point -> Arrays.stream(seen(point, poses).toArray()))
        .toArray();
  }

  /** In the world. A planar robot is flattened. */
  private Vector3D seen(Point point, Map<String, Pose> poses) {
    Vector3D world = Objects.requireNonNull(poses.get(point.link())).point(point.at());
    return spatial ? world : new Vector3D(world.getX(), 0, world.getZ());
  }

  /** The far leg, then the trunk, then the near leg. */
  private void addLegs(Sole nearSole, Sole farSole) {
    List<Link> near = geometry.chainTo(nearSole.frame());
    List<Link> far = geometry.chainTo(farSole.frame());
    addLeg(farSole, near, Palette.colour(5));
    geometry.links().stream()
        .filter(link -> near.contains(link) == far.contains(link))
        .forEach(link -> addLink(link, trunkColour(link)));
    addLeg(nearSole, far, Palette.colour(0));
  }

  /** In 3D the heavy links are paler, so that an arm stands out against the chest. */
  private int trunkColour(Link link) {
    if (!spatial) {
      return TRUNK;
    }
    return massShare(link) > 0.08 ? HEAVY : LIGHT;
  }

  private double massShare(Link link) {
    return link.mass() / geometry.links().stream().mapToDouble(Link::mass).sum();
  }

  private void addLeg(Sole sole, List<Link> otherLeg, int colour) {
    Link foot = geometry.link(sole.frame());
    if ((spatial || sole.points().size() > 1) && !clothed.contains(body(foot.name()))) {
      int[] corners =
          sole.points().stream()
              .mapToInt(corner -> point(foot.name(), new Vector3D(corner.x(), corner.y(), 0)))
              .toArray();
      int ankle = origin(foot.parent().filter(any -> foot.joint().isEmpty()).orElse(foot.name()));
      for (int i = 0; i < corners.length; i++) {
        for (int j = 0; j < i; j++) {
          stroke(corners[j], corners[i], LIMB / 2, colour);
        }
        stroke(corners[i], ankle, LIMB / 2, colour);
      }
    }
    geometry.chainTo(foot.name()).stream()
        .filter(link -> !otherLeg.contains(link))
        .forEach(link -> addLink(link, colour));
  }

  /** The moving joints from the root to a link. */
  public List<String> jointsTo(String link) {
    return geometry.chainTo(link).stream()
        .flatMap(each -> each.joint().stream())
        .map(RobotGeometry.Motion::name)
        .toList();
  }

  /** The first of the links that move as one with this. */
  private String body(String name) {
    Link link = geometry.link(name);
    boolean moves = link.joint().filter(joint -> joint.coordinate() >= 0).isPresent();
    return link.parent().filter(any -> !moves).map(this::body).orElse(name);
  }

  private void addLink(Link link, int colour) {
    String name = link.name();
    shapes.of(name).forEach(mesh -> addSolid(name, mesh, colour));
    // Between shapes, a link without mass is only a part of a joint.
    if (clothed.isEmpty()
        || shapes.isLacking(name)
        || (!clothed.contains(body(name)) && link.mass() > 0)) {
      addBones(link, colour);
    }
  }

  /** In the frame of the link's body, which the links that are fixed together share. */
  private void addSolid(String link, Mesh mesh, int colour) {
    String body = body(link);
    List<Integer> frame =
        Stream.of(Vector3D.ZERO, Vector3D.PLUS_I, Vector3D.PLUS_J)
            .map(at -> point(body, at))
            .toList();
    Pose onBody =
        Objects.requireNonNull(posesAnywhere.get(body))
            .inverse()
            .then(Objects.requireNonNull(posesAnywhere.get(link)));
    parts.add(new Part(Part.Form.SOLID, frame, 0, colour, Optional.of(mesh.moved(onBody::point))));
  }

  private void addBones(Link link, int colour) {
    String name = link.name();
    int origin = origin(name);
    int before = parts.size();
    boolean ground =
        link.parent().isEmpty()
            && geometry.base().stream().allMatch(motion -> motion.coordinate() < 0);
    for (Link child : geometry.links()) {
      if (child.parent().equals(Optional.of(name))) {
        stroke(origin, mount(child), ground ? LIMB / 3 : LIMB, colour);
        if (child.joint().filter(RobotGeometry.Motion::slides).isPresent()) {
          stroke(mount(child), origin(child.name()), LIMB / 2, RAIL);
        }
      }
    }
    if (link.mass() > 0) {
      if (parts.size() == before) {
        // Nothing marks its far end, so take it for a uniform rod.
        stroke(origin, point(name, link.centre().scalarMultiply(2)), 1.5 * LIMB, colour);
      }
      int dot = point(name, link.centre());
      parts.add(Part.rod(dot, dot, Math.max(LIMB / 2, 0.1 * Math.cbrt(massShare(link))), colour));
    }
    if (link.joint().filter(joint -> !joint.slides()).isPresent()) {
      parts.add(Part.rod(origin, origin, 1.3 * LIMB, colour));
      parts.add(Part.rod(origin, origin, 0.6 * LIMB, WHITE));
    }
  }

  private void stroke(int from, int to, double width, int colour) {
    if (from != to) {
      parts.add(Part.rod(from, to, width, colour));
    }
  }

  /** Where a link's joint is fixed on its parent. */
  private int mount(Link link) {
    return point(link.parent().orElseThrow(), link.mount().origin());
  }

  private int origin(String link) {
    return point(link, Vector3D.ZERO);
  }

  /** A point's index. Points that coincide are one. */
  private int point(String link, Vector3D at) {
    Point point = new Point(link, at);
    Vector3D place = seen(point, posesAnywhere);
    for (int i = 0; i < points.size(); i++) {
      if (seen(points.get(i), posesAnywhere).distance(place) < 1e-12) {
        return i;
      }
    }
    points.add(point);
    return points.size() - 1;
  }
}
