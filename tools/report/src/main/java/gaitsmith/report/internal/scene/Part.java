package gaitsmith.report.internal.scene;

import gaitsmith.modeler.geometry.Mesh;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One thing that a scene draws, between some of its points. It is hidden while one of them is NaN.
 *
 * @param width of a line, in shares of the robot's size
 * @param mesh a solid's, in its frame
 */
public record Part(Form form, List<Integer> points, double width, int colour, Optional<Mesh> mesh) {
  /** How it is drawn. The robot's own forms can hide each other; the rest lie over them. */
  public enum Form {
    /** Of the robot: a rod with round ends from one point to another, or a ball at one. */
    ROD,
    /**
     * Of the robot: a mesh whose frame has its origin, its unit x and its unit y at three points.
     */
    SOLID,
    /** As a rod, but over the robot. */
    LINE,
    /** From one point to another. */
    ARROW,
    /** Upright on the floor, from its apex to a point of its rim. */
    CONE;

    boolean isRobots() {
      return this == ROD || this == SOLID;
    }
  }

  static Part rod(int from, int to, double width, int colour) {
    return new Part(Form.ROD, List.of(from, to), width, colour, Optional.empty());
  }

  /** Where its nth point is in a pose. */
  Vector3D point(int nth, double[] pose) {
    return Scene.point(pose, points.get(nth));
  }

  /** A solid's mesh where it is in a pose. */
  public Mesh placed(double[] pose) {
    Vector3D origin = point(0, pose);
    Vector3D x = point(1, pose).subtract(origin);
    Vector3D y = point(2, pose).subtract(origin);
    Vector3D z = x.crossProduct(y);
    return mesh.orElseThrow()
        .moved(at -> new Vector3D(1, origin, at.getX(), x, at.getY(), y, at.getZ(), z));
  }
}
