package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Mesh;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** MuJoCo's ways to give a mesh a mass, each a sum over its triangles. */
enum MeshSolid {
  /** Tetrahedra from the middle, all positive, which counts a concave mesh's hollows too. */
  LEGACY,
  /** Signed tetrahedra. */
  EXACT,
  /** The triangles themselves. */
  SHELL;

  /** MuJoCo takes less, in m³ or m², for nothing. */
  private static final double LEAST = 1e-15;

  /** The mesh at a density of 1. */
  Solid of(Mesh mesh) {
    Vector3D centre = centre(mesh, SHELL.centre(mesh, Vector3D.ZERO));
    double mass = 0;
    double[][] moment = new double[3][3];
    for (int i = 0; i < mesh.triangleCount(); i++) {
      Vector3D a = mesh.corner(i, 0).subtract(centre);
      Vector3D b = mesh.corner(i, 1).subtract(centre);
      Vector3D c = mesh.corner(i, 2).subtract(centre);
      double size = size(a, b, c);
      mass += size;
      // Over a simplex of n corners, ∫ x xᵀ = size (Σ p pᵀ + Σ p Σ pᵀ) / (n (n + 1)).
      for (Vector3D point : List.of(a, b, c, a.add(b).add(c))) {
        addOuter(moment, size / (corners() * (corners() + 1)), point.toArray());
      }
    }
    RealMatrix second = MatrixUtils.createRealMatrix(moment);
    RealMatrix trace = MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(second.getTrace());
    return new Solid(mass, centre, trace.subtract(second));
  }

  private int corners() {
    return this == SHELL ? 3 : 4;
  }

  /** The centroid of the triangles, or of the tetrahedra that they make with an apex. */
  private Vector3D centre(Mesh mesh, Vector3D apex) {
    double total = 0;
    Vector3D moment = Vector3D.ZERO;
    for (int i = 0; i < mesh.triangleCount(); i++) {
      Vector3D a = mesh.corner(i, 0).subtract(apex);
      Vector3D b = mesh.corner(i, 1).subtract(apex);
      Vector3D c = mesh.corner(i, 2).subtract(apex);
      double size = size(a, b, c);
      total += size;
      moment = moment.add(size / corners(), a.add(b).add(c));
    }
    if (!(total > LEAST)) {
      throw new IllegalArgumentException(
          total < -LEAST
              ? "its volume is negative, so its faces are inside out"
              : "it has no " + (this == SHELL ? "area" : "volume"));
    }
    return apex.add(1 / total, moment);
  }

  /** A triangle's area, or the volume of its tetrahedron with the origin. */
  private double size(Vector3D a, Vector3D b, Vector3D c) {
    Vector3D normal = b.subtract(a).crossProduct(c.subtract(a));
    return switch (this) {
      case LEGACY -> Math.abs(normal.dotProduct(a)) / 6;
      case EXACT -> normal.dotProduct(a) / 6;
      case SHELL -> normal.getNorm() / 2;
    };
  }

  private static void addOuter(double[][] sum, double factor, double[] point) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        sum[row][column] += factor * point[row] * point[column];
      }
    }
  }
}
