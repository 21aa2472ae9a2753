package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Shape;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A place where a shape can touch a floor: a sphere, or with no radius, a corner. */
record Ball(Vector3D centre, double radius) {
  private static final int RIM_POINTS = 8;

  Vector3D bottom() {
    return centre.subtract(radius, Vector3D.PLUS_K);
  }

  /** The balls of a link's shapes, in the zero pose. */
  static List<Ball> of(Link link, ZeroPose pose) {
    List<Ball> balls = new ArrayList<>();
    for (Shape shape : link.shapes()) {
      Pose frame = pose.frame(link.name()).then(Pose.of(new Vector3D(shape.origin()), shape.rpy()));
      boolean upright = Math.abs(frame.rotation().applyTo(Vector3D.PLUS_K).getZ()) > Math.sqrt(0.5);
      for (Ball ball : inOwnFrame(shape, upright)) {
        balls.add(new Ball(frame.point(ball.centre), ball.radius));
      }
    }
    return balls;
  }

  private static List<Ball> inOwnFrame(Shape shape, boolean upright) {
    double[] size = shape.size();
    return switch (shape.kind()) {
      case SPHERE -> List.of(new Ball(Vector3D.ZERO, size[0]));
      case BOX -> corners(size);
      case CYLINDER -> upright ? rims(size[0], size[1]) : ends(size[0], size[1]);
      case CAPSULE -> ends(size[0], size[1]);
      case MESH -> List.of();
    };
  }

  private static List<Ball> corners(double[] sides) {
    List<Ball> balls = new ArrayList<>();
    for (int corner = 0; corner < 8; corner++) {
      double x = (corner % 2 - 0.5) * sides[0];
      double y = ((corner >> 1) % 2 - 0.5) * sides[1];
      double z = ((corner >> 2) - 0.5) * sides[2];
      balls.add(new Ball(new Vector3D(x, y, z), 0));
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
