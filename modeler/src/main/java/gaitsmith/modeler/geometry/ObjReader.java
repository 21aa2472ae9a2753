package gaitsmith.modeler.geometry;

import de.javagl.obj.AbstractWritableObj;
import de.javagl.obj.FloatTuple;
import de.javagl.obj.ObjFace;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads the vertices and faces of a Wavefront OBJ. */
final class ObjReader extends AbstractWritableObj {
  private final List<Vector3D> vertices = new ArrayList<>();
  private final List<List<Integer>> faces = new ArrayList<>();
  private final IntStream.Builder triangles = IntStream.builder();
  private final boolean firstObject;
  private boolean pastFirstObject;

  private ObjReader(boolean firstObject) {
    this.firstObject = firstObject;
  }

  static Mesh read(Location file, byte[] bytes, boolean firstObject) {
    ObjReader reader = new ObjReader(firstObject);
    // The library tells of groups alone, and an object is read as one.
    String text =
        TextFiles.decode(bytes, file).replaceAll("(?m)^o(?=\\s)", "g").replaceAll("#.*", "");
    LineNumberReader lines = new LineNumberReader(new StringReader(text));
    try {
      de.javagl.obj.ObjReader.read(lines, reader);
    } catch (IOException | IllegalArgumentException | NoSuchElementException e) {
      throw file.atLine(lines.getLineNumber())
          .error(
              "this is no line of an OBJ file: a vertex is 3 finite numbers, with a point for decimals, and a face has from 3 to "
                  + InputLimits.FACE_CORNERS
                  + " corners");
    }
    reader.faces.forEach(reader::triangulate);
    return new Mesh(
        reader.vertices.stream().flatMapToDouble(each -> Arrays.stream(each.toArray())).toArray(),
        reader.triangles.build().toArray());
  }

  @Override
  public void addVertex(FloatTuple vertex) {
    if (vertex.getDimensions() < 3
        || !Float.isFinite(vertex.getX() + vertex.getY() + vertex.getZ())) {
      throw new IllegalArgumentException();
    }
    vertices.add(new Vector3D(vertex.getX(), vertex.getY(), vertex.getZ()));
  }

  @Override
  public void setActiveGroupNames(Collection<? extends String> names) {
    pastFirstObject = !faces.isEmpty();
  }

  @Override
  public void addFace(ObjFace face) {
    int count = face.getNumVertices();
    if (count < 3 || count > InputLimits.FACE_CORNERS) {
      throw new IllegalArgumentException();
    }
    if (!firstObject || !pastFirstObject) {
      faces.add(IntStream.range(0, count).mapToObj(face::getVertexIndex).toList());
    }
  }

  /** Cuts off one corner after another, so that a concave face keeps its outline. */
  private void triangulate(List<Integer> corners) {
    if (corners.stream().anyMatch(index -> index < 0 || index >= vertices.size())) {
      throw new IllegalArgumentException("a face names a vertex that the mesh does not have");
    }
    List<Integer> face = new ArrayList<>(corners);
    while (face.size() > 3) {
      int ear = ear(face);
      for (int offset = -1; offset <= 1; offset++) {
        triangles.add(face.get(Math.floorMod(ear + offset, face.size())));
      }
      face.remove(ear);
    }
    face.forEach(triangles::add);
  }

  /**
   * A convex corner whose triangle holds no other. A quadrilateral need not be flat, and is cut
   * along its shorter diagonal if it can be, as MuJoCo cuts it.
   */
  private int ear(List<Integer> face) {
    Vector3D normal = Vector3D.ZERO;
    for (int i = 0; i < face.size(); i++) {
      normal = normal.add(at(face, i).crossProduct(at(face, i + 1)));
    }
    int first = at(face, 0).distance(at(face, 2)) < at(face, 1).distance(at(face, 3)) ? 1 : 0;
    for (int corner = first; corner < first + face.size(); corner++) {
      if (isEar(face, corner, normal)) {
        return corner % face.size();
      }
    }
    return first;
  }

  private boolean isEar(List<Integer> face, int corner, Vector3D normal) {
    Vector3D a = at(face, corner - 1);
    Vector3D b = at(face, corner);
    Vector3D c = at(face, corner + 1);
    return turn(a, b, c, normal) >= 0
        && IntStream.range(corner + 2, corner + face.size() - 1)
            .mapToObj(other -> at(face, other))
            .noneMatch(
                p ->
                    turn(a, b, p, normal) > 0
                        && turn(b, c, p, normal) > 0
                        && turn(c, a, p, normal) >= 0);
  }

  /** Positive if the way from a through b to c turns left about the normal. */
  private static double turn(Vector3D a, Vector3D b, Vector3D c, Vector3D normal) {
    return b.subtract(a).crossProduct(c.subtract(b)).dotProduct(normal);
  }

  private Vector3D at(List<Integer> face, int corner) {
    return vertices.get(face.get(Math.floorMod(corner, face.size())));
  }
}
