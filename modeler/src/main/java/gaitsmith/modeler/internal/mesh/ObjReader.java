package gaitsmith.modeler.internal.mesh;

import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads the vertices and faces of a Wavefront OBJ. */
final class ObjReader {
  private static final Set<String> WITHOUT_SHAPE =
      Set.of("vt", "vn", "vp", "s", "mg", "l", "p", "mtllib", "usemtl", "usemap", "maplib");

  /** A vertex's number, with those of its texture and its normal. */
  private static final Pattern CORNER = Pattern.compile("([+-]?\\d{1,9})(/[+-]?\\d*){0,2}");

  private final List<Vector3D> vertices = new ArrayList<>();
  private final IntStream.Builder triangles = IntStream.builder();

  private boolean hasFace;
  private boolean pastFirstObject;

  private ObjReader() {}

  static Mesh read(Location file, byte[] bytes, boolean firstObject) {
    ObjReader reader = new ObjReader();
    MeshLine.forEach(
        file,
        bytes,
        line -> {
          if (!firstObject || !reader.pastFirstObject) {
            reader.add(line);
          }
        });
    return new Mesh(
        reader.vertices.stream().flatMapToDouble(each -> Arrays.stream(each.toArray())).toArray(),
        reader.triangles.build().toArray());
  }

  private void add(MeshLine line) {
    if (line.keyword().equals("v")) {
      vertices.add(line.point());
    } else if (line.keyword().equals("f")) {
      addFace(line);
      hasFace = true;
    } else if (line.keyword().equals("o") || line.keyword().equals("g")) {
      pastFirstObject = hasFace;
    } else if (!WITHOUT_SHAPE.contains(line.keyword())) {
      throw line.unknown("OBJ");
    }
  }

  /** OBJ counts vertices from 1, or back from the last one so far. */
  private int index(String corner, Location where) {
    Matcher parts = CORNER.matcher(corner);
    int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (number == 0 || Math.abs(number) > vertices.size()) {
      throw where.error(
          Names.quote(corner) + " is none of the " + vertices.size() + " vertices so far");
    }
    return number > 0 ? number - 1 : vertices.size() + number;
  }

  /** Cuts off one corner after another, so that a concave face keeps its outline. */
  private void addFace(MeshLine line) {
    int count = line.arguments().size();
    if (count < 3 || count > Limits.FACE_CORNERS) {
      throw line.where()
          .error("a face has from 3 to " + Limits.FACE_CORNERS + " corners, not " + count);
    }
    List<Integer> face = new ArrayList<>();
    line.arguments().forEach(corner -> face.add(index(corner, line.where())));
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
