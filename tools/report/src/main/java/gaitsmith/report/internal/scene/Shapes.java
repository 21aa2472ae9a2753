package gaitsmith.report.internal.scene;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.RobotGeometry.Link;
import gaitsmith.modeler.geometry.Visual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The meshes that a robot's files give its links, in the links' frames, coarse enough for a page.
 */
final class Shapes {
  /** This many take about 1 MB of a page. */
  static final int MOST_TRIANGLES = 60_000;

  /** The first grid on which a mesh is coarsened has so many cells out to its farthest vertex. */
  private static final int CELLS = 500;

  private final Map<String, List<Mesh>> meshes = new HashMap<>();
  private final Set<String> whole = new HashSet<>();
  private final Set<String> lacking = new HashSet<>();
  private final List<Problem> unread = new ArrayList<>();

  Shapes(Collection<Link> links) {
    links.forEach(this::add);
    Map<String, List<Mesh>> fine = Map.copyOf(meshes);
    double cell =
        fine.values().stream().flatMap(List::stream).mapToDouble(Shapes::firstCell).max().orElse(0);
    while (triangles() > MOST_TRIANGLES) {
      // A surface's triangles fall with the square of the cell.
      cell *= Math.max(1.1, Math.sqrt((double) triangles() / MOST_TRIANGLES));
      coarsen(fine, cell);
    }
  }

  /** Its visual shapes, with its collision shapes if any of those is lacking. */
  private void add(Link link) {
    int before = unread.size();
    List<Mesh> read = read(link, false, unread);
    if (unread.size() > before) {
      lacking.add(link.name());
    }
    if (!read.isEmpty() && !isLacking(link.name())) {
      whole.add(link.name());
    } else {
      read.addAll(read(link, true, new ArrayList<>()));
    }
    meshes.put(link.name(), read);
  }

  /** Coarsening at once also joins the vertices that an STL repeats for each triangle. */
  private static List<Mesh> read(Link link, boolean standIns, List<Problem> problems) {
    List<Mesh> read = new ArrayList<>();
    for (Visual visual : link.visuals()) {
      try {
        if (visual.standIn() == standIns) {
          Mesh mesh = visual.mesh().get();
          Clustering.of(mesh, firstCell(mesh)).ifPresent(read::add);
        }
      } catch (InputException e) {
        problems.add(e.problems().get(0));
      }
    }
    return read;
  }

  private static double firstCell(Mesh mesh) {
    return Arrays.stream(mesh.vertices()).map(Math::abs).max().orElseThrow() / CELLS;
  }

  private void coarsen(Map<String, List<Mesh>> fine, double cell) {
    fine.forEach(
        (link, given) ->
            meshes.put(
                link, given.stream().flatMap(mesh -> Clustering.of(mesh, cell).stream()).toList()));
  }

  private long triangles() {
    return meshes.values().stream().flatMap(List::stream).mapToLong(Mesh::triangleCount).sum();
  }

  List<Mesh> of(String link) {
    return meshes.getOrDefault(link, List.of());
  }

  /** Whether the link looks as its file says, and so needs no skeleton. */
  boolean isWhole(String link) {
    return whole.contains(link);
  }

  /** Whether one of the link's visual shapes could not be read. */
  boolean isLacking(String link) {
    return lacking.contains(link);
  }

  /** Why each visual shape that is not drawn could not be read. */
  List<Problem> unread() {
    return unread;
  }
}
