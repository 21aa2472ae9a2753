package gaitsmith.report.internal.scene;

import gaitsmith.modeler.geometry.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Coarsens a mesh as Rossignac and Borrel do: the vertices in each cell of a grid become one. */
final class Clustering {
  private record Cell(long x, long y, long z) {}

  private record Face(int first, int second, int third) {
    /** The same for the same corners, in any order. */
    Face sorted() {
      int least = Math.min(first, Math.min(second, third));
      int most = Math.max(first, Math.max(second, third));
      return new Face(least, first + second + third - least - most, most);
    }
  }

  private Clustering() {}

  /** Each new vertex is the mean of its cell's. Empty if no triangle spans three cells. */
  static Optional<Mesh> of(Mesh mesh, double side) {
    double[] fine = mesh.vertices();
    Map<Cell, Integer> cells = new HashMap<>();
    int[] merged = new int[fine.length / 3];
    for (int i = 0; i < merged.length; i++) {
      Cell cell =
          new Cell(
              Math.round(fine[3 * i] / side),
              Math.round(fine[3 * i + 1] / side),
              Math.round(fine[3 * i + 2] / side));
      merged[i] = cells.computeIfAbsent(cell, any -> cells.size());
    }
    int[] counts = new int[cells.size()];
    Arrays.stream(merged).forEach(index -> counts[index]++);
    double[] means = new double[3 * counts.length];
    for (int k = 0; k < fine.length; k++) {
      means[3 * merged[k / 3] + k % 3] += fine[k] / counts[merged[k / 3]];
    }

    Set<Face> seen = new HashSet<>();
    IntStream.Builder triangles = IntStream.builder();
    int[] corners = mesh.triangles();
    for (int k = 0; k < corners.length; k += 3) {
      int first = merged[corners[k]];
      int second = merged[corners[k + 1]];
      int third = merged[corners[k + 2]];
      if (first != second
          && second != third
          && third != first
          && seen.add(new Face(first, second, third).sorted())) {
        triangles.add(first).add(second).add(third);
      }
    }
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of(new Mesh(means, triangles.build().toArray()));
  }
}
