package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathArrays;

/** A place where a shape can touch a floor: a sphere, or with no radius, a corner. */
record Ball(Vector3D centre, double radius) {
  private static final int RIM_POINTS = 8;
  private static final int MERIDIANS = 48;

  Vector3D bottom() {
    return centre.subtract(radius, Vector3D.PLUS_K);
  }

  /** The balls of those of a link's shapes that need no file, in the root link's frame. */
  static List<Ball> ofPrimitives(Link link, PosedTree pose) {
    return link.shapes().stream()
        .filter(shape -> !(shape instanceof Shape.Surface))
        .flatMap(shape -> of(shape, pose.frame(link.name())).stream())
        .toList();
  }

  /**
   * A shape's balls, where its link is at a pose.
   *
   * @throws gaitsmith.modeler.InputException if it is a mesh that cannot be read
   */
  static List<Ball> of(Shape shape, Pose link) {
    if (shape instanceof Shape.Capsule capsule) {
      return placed(ends(capsule.radius(), capsule.length()), link.then(capsule.pose()));
    }
    if (shape instanceof Shape.Cylinder cylinder) {
      Pose frame = link.then(cylinder.pose());
      boolean upright = Math.abs(frame.rotation().applyTo(Vector3D.PLUS_K).getZ()) > Math.sqrt(0.5);
      return placed(
          upright
              ? rims(cylinder.radius(), cylinder.length())
              : ends(cylinder.radius(), cylinder.length()),
          frame);
    }
    if (shape instanceof Shape.Ellipsoid ellipsoid) {
      return placed(surface(ellipsoid.radii()), link.then(ellipsoid.pose()));
    }
    return placed(corners(shape.mesh()), link);
  }

  static List<Ball> placed(List<Ball> balls, Pose frame) {
    return balls.stream().map(ball -> new Ball(frame.point(ball.centre), ball.radius)).toList();
  }

  /** Only those of its convex hull can touch a floor. */
  private static List<Ball> corners(Mesh mesh) {
    Mesh hull = Mesh.hullOf(mesh.vertices()).orElse(mesh);
    return IntStream.range(0, hull.vertices().length / 3)
        .mapToObj(i -> new Ball(hull.vertex(i), 0))
        .toList();
  }

  private static List<Ball> surface(Vector3D radii) {
    List<Ball> balls = new ArrayList<>();
    for (int ring = 0; ring <= MERIDIANS / 2; ring++) {
      for (int meridian = 0; meridian < MERIDIANS; meridian++) {
        Vector3D unit =
            new Vector3D(
                2 * Math.PI * meridian / MERIDIANS, 2 * Math.PI * ring / MERIDIANS - Math.PI / 2);
        balls.add(
            new Ball(new Vector3D(MathArrays.ebeMultiply(unit.toArray(), radii.toArray())), 0));
      }
    }
    return balls;
  }

  private static List<Ball> ends(double radius, double length) {
    return List.of(
        new Ball(new Vector3D(0, 0, length / 2), radius),
        new Ball(new Vector3D(0, 0, -length / 2), radius));
  }

  private static List<Ball> rims(double radius, double length) {
    List<Ball> balls = new ArrayList<>();
    for (int k = 0; k < RIM_POINTS; k++) {
      double angle = 2 * Math.PI * k / RIM_POINTS;
      for (double z : new double[] {length / 2, -length / 2}) {
        balls.add(new Ball(new Vector3D(radius * Math.cos(angle), radius * Math.sin(angle), z), 0));
      }
    }
    return balls;
  }
}
