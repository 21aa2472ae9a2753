package gaitsmith.report.internal.scene;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.mesh.Mesh;
import gaitsmith.modeler.internal.mesh.Primitives;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Pose;
import gaitsmith.modeler.internal.robot.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The meshes that a robot's files give its links, in the links' frames, few enough for a page. */
final class Shapes {
  /** This many take about 1 MB of a page. */
  private static final int MOST_TRIANGLES = 60_000;

  private final Map<String, List<Mesh>> meshes = new LinkedHashMap<>();
  private final Set<String> whole = new HashSet<>();
  private final List<Problem> unread = new ArrayList<>();

  Shapes(Collection<Link> links) {
    links.forEach(this::read);
    if (triangles() > MOST_TRIANGLES) {
      double cell = largestReach() / 400;
      Map<String, List<Mesh>> read = new LinkedHashMap<>(meshes);
      for (;
          triangles() > MOST_TRIANGLES;
          cell *= Math.max(1.1, Math.sqrt(triangles() / (double) MOST_TRIANGLES))) {
        coarsen(read, cell);
      }
    }
  }

  private void read(Link link) {
    meshes.put(link.name(), link.shapes().stream().flatMap(shape -> mesh(shape).stream()).toList());
  }

  private static Optional<Mesh> mesh(Shape shape) {
    double[] size = shape.size();
    Optional<Mesh> centred =
        switch (shape.kind()) {
          case SPHERE -> Optional.of(Primitives.capsule(size[0], 0));
          case BOX -> Optional.of(Primitives.box(size[0], size[1], size[2]));
          case CYLINDER -> Optional.of(Primitives.cylinder(size[0], size[1]));
          case CAPSULE -> Optional.of(Primitives.capsule(size[0], size[1]));
          case MESH -> Optional.empty();
        };
    return centred.map(
        mesh -> mesh.moved(Pose.of(new Vector3D(shape.origin()), shape.rpy())::point));
  }

  private void coarsen(Map<String, List<Mesh>> read, double cell) {
    read.forEach(
        (link, fine) ->
            meshes.put(
                link, fine.stream().flatMap(mesh -> Clustering.of(mesh, cell).stream()).toList()));
  }

  private long triangles() {
    return meshes.values().stream().flatMap(List::stream).mapToLong(Mesh::triangleCount).sum();
  }

  private double largestReach() {
    return meshes.values().stream()
            .flatMap(List::stream)
            .flatMapToDouble(mesh -> Arrays.stream(mesh.vertices()))
            .map(Math::abs)
            .filter(Double::isFinite)
            .max()
            .orElse(0)
        + 1e-6;
  }

  List<Mesh> of(String link) {
    return meshes.getOrDefault(link, List.of());
  }

  /** Whether the link looks as its file says, and so needs no skeleton. */
  boolean isWhole(String link) {
    return whole.contains(link);
  }

  /** Why each shape that is not drawn could not be read. */
  List<Problem> unread() {
    return unread;
  }
}
