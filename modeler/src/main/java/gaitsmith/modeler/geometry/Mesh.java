package gaitsmith.modeler.geometry;

import com.github.quickhull3d.InternalErrorException;
import com.github.quickhull3d.QuickHull3D;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A surface of triangles, each anticlockwise when seen from outside.
 *
 * @param vertices x, y and z of each vertex in turn
 * @param triangles three indices of vertices for each triangle in turn
 */
public record Mesh(double[] vertices, int[] triangles) {
  /** Refuses a mesh without triangles, or with a corner that is no vertex. */
  public Mesh {
    if (triangles.length == 0) {
      throw new IllegalArgumentException("the mesh has no faces");
    }
    if (vertices.length % 3 != 0 || triangles.length % 3 != 0) {
      throw new IllegalArgumentException("a mesh's vertices and faces come in threes");
    }
    if (!Arrays.stream(vertices).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a vertex is too far out");
    }
    int count = vertices.length / 3;
    if (Arrays.stream(triangles).anyMatch(index -> index < 0 || index >= count)) {
      throw new IllegalArgumentException("a face names a vertex that the mesh does not have");
    }
  }

  /** Whether a file's name ends as an STL's, an OBJ's or a DAE's does. */
  public static boolean isReadable(Path file) {
    return endsIn(file, ".stl") || endsIn(file, ".obj") || endsIn(file, ".dae");
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /**
   * Reads an STL, binary or text, an OBJ or a DAE. Normals, textures and materials are skipped.
   *
   * @throws gaitsmith.modeler.InputException with the file, the line if it has lines, and the cause
   */
  public static Mesh read(Path file) {
    return read(file, false);
  }

  /** The same as MuJoCo reads it, which is only the first object or group of an OBJ. */
  public static Mesh readFirstObject(Path file) {
    return read(file, true);
  }

  private static Mesh read(Path file, boolean firstObject) {
    Location where = Location.of(file);
    if (!isReadable(file)) {
      throw where.error("a mesh is read from a file that ends in .stl, .obj or .dae");
    }
    byte[] bytes = TextFiles.bytes(file, InputLimits.MESH_BYTES);
    if (endsIn(file, ".dae")) {
      return where.attribute(() -> ColladaReader.read(where, bytes));
    }
    return where.attribute(
        () ->
            endsIn(file, ".stl")
                ? StlReader.read(where, bytes)
                : ObjReader.read(where, bytes, firstObject));
  }

  /**
   * The convex hull of points, given as x, y and z of each in turn. Empty if they lie in one plane.
   */
  public static Optional<Mesh> hullOf(double[] points) {
    QuickHull3D hull;
    try {
      hull = new QuickHull3D(points);
    } catch (IllegalArgumentException | InternalErrorException e) {
      return Optional.empty();
    }
    double[] vertices = new double[3 * hull.getNumVertices()];
    hull.getVertices(vertices);
    IntStream.Builder triangles = IntStream.builder();
    for (int[] face : hull.getFaces()) {
      for (int i = 2; i < face.length; i++) {
        triangles.add(face[0]).add(face[i - 1]).add(face[i]);
      }
    }
    return Optional.of(new Mesh(vertices, triangles.build().toArray()));
  }

  /** Differs between any two meshes that differ. */
  public String digest() {
    ByteBuffer numbers =
        ByteBuffer.allocate(Double.BYTES * vertices.length + Integer.BYTES * triangles.length);
    Arrays.stream(vertices).forEach(numbers::putDouble);
    Arrays.stream(triangles).forEach(numbers::putInt);
    return UUID.nameUUIDFromBytes(numbers.array()).toString();
  }

  public int triangleCount() {
    return triangles.length / 3;
  }

  /** A triangle's corner, from 0 to 2. */
  public Vector3D corner(int triangle, int corner) {
    return vertex(triangles[3 * triangle + corner]);
  }

  public Vector3D vertex(int index) {
    return new Vector3D(vertices[3 * index], vertices[3 * index + 1], vertices[3 * index + 2]);
  }

  /** With each vertex moved. The move must not be a reflection. */
  public Mesh moved(UnaryOperator<Vector3D> move) {
    double[] moved = new double[vertices.length];
    for (int index = 0; 3 * index < moved.length; index++) {
      System.arraycopy(move.apply(vertex(index)).toArray(), 0, moved, 3 * index, 3);
    }
    return new Mesh(moved, triangles);
  }

  /** Stretched along x, y and z. A mirror image keeps its outside out. */
  public Mesh scaled(double x, double y, double z) {
    double[] factors = {x, y, z};
    double[] scaled = new double[vertices.length];
    Arrays.setAll(scaled, i -> factors[i % 3] * vertices[i]);
    int[] corners = triangles.clone();
    if (x * y * z < 0) {
      Arrays.setAll(corners, i -> triangles[corners.length - 1 - i]);
    }
    return new Mesh(scaled, corners);
  }
}
