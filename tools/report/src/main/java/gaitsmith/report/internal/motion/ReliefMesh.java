package gaitsmith.report.internal.motion;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The ground's blocks within a rectangle as meshes, one for each colour of floor. */
final class ReliefMesh {
  /** Along each axis. A finer height map is drawn with every few of its cells. */
  private static final int MOST_CELLS = 100;

  /** The corners of a cell in turn, as its offsets along x and y. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  /** The cell beyond the edge that follows each corner. */
  private static final int[][] NEIGHBOURS = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

  /** In metres: a lower wall is not drawn. */
  private static final double LOWEST_WALL = 1e-4;

  /** A riser may face away, so a block is darker the further it is from the floor. */
  private static final int SHADES = 8;

  private static final double DARKEST = 0.3;

  private final double highest;
  private final Scenario scenario;
  private final Relief relief;
  private final double[][] lines;
  private final Map<Integer, List<Vector3D>> triangles = new LinkedHashMap<>();

  private ReliefMesh(Scenario scenario, Range x, Range y) {
    this.scenario = scenario;
    relief = scenario.relief();
    highest = Math.max(-relief.heights().lower(), relief.heights().upper());
    lines = new double[][] {lines(0, x), lines(1, y)};
  }

  /** By colour, in the floor's frame. */
  static Map<Integer, Mesh> of(Scenario scenario, Range x, Range y) {
    ReliefMesh ground = new ReliefMesh(scenario, x, y);
    // The flat floor hides nothing, so round a pit it is drawn here too.
    boolean sunken = ground.relief.heights().lower() < 0;
    for (int i = 0; i + 1 < ground.lines[0].length; i++) {
      for (int j = 0; j + 1 < ground.lines[1].length; j++) {
        if (sunken || (ground.isOnGrid(0, i) && ground.isOnGrid(1, j))) {
          ground.addCell(i, j);
        }
      }
    }
    Map<Integer, Mesh> meshes = new LinkedHashMap<>();
    ground.triangles.forEach(
        (colour, corners) ->
            meshes.put(
                colour,
                new Mesh(
                    corners.stream().flatMapToDouble(at -> Arrays.stream(at.toArray())).toArray(),
                    IntStream.range(0, corners.size()).toArray())));
    return meshes;
  }

  /** Where a block or a region ends. */
  private double[] lines(int axis, Range within) {
    int first = Math.max(0, relief.block(axis, within.lower()));
    int last = Math.min(relief.blocks(axis), relief.block(axis, within.upper()) + 1);
    int stride = (last - first) / MOST_CELLS + 1;
    DoubleStream blocks =
        IntStream.rangeClosed(first, last)
            .filter(k -> (k - first) % stride == 0 || k == last)
            .mapToDouble(k -> relief.line(axis, k));
    DoubleStream regions =
        scenario.patchesAndRegions().stream()
            .map(region -> axis == 0 ? region.x() : region.y())
            .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()));
    return DoubleStream.concat(
            DoubleStream.concat(blocks, regions), DoubleStream.of(within.lower(), within.upper()))
        .filter(line -> line >= within.lower() && line <= within.upper())
        .sorted()
        .distinct()
        .toArray();
  }

  private double middle(int axis, int cell) {
    return (lines[axis][cell] + lines[axis][cell + 1]) / 2;
  }

  /** The relief's block under a cell; none for a cell beyond the rectangle. */
  private int block(int axis, int cell) {
    return cell < 0 || cell + 1 >= lines[axis].length ? -1 : relief.block(axis, middle(axis, cell));
  }

  private boolean isOnGrid(int axis, int cell) {
    return block(axis, cell) >= 0 && block(axis, cell) < relief.blocks(axis);
  }

  /** One of a cell's corners, at the height of that cell or of its neighbour. */
  private Vector3D corner(int i, int j, int corner, int[] offset) {
    double x = lines[0][i + CORNERS[corner % 4][0]];
    double y = lines[1][j + CORNERS[corner % 4][1]];
    double top = relief.top(block(0, i + offset[0]), block(1, j + offset[1]), x, y);
    double slope = scenario.terrain().slope();
    return Scene.toFloor(new Vector3D(x, y, top - Math.tan(slope) * x), slope);
  }

  /** Its top, and a wall down to each neighbour that is lower. */
  private void addCell(int i, int j) {
    List<Vector3D> mesh = triangles.computeIfAbsent(colour(i, j), colour -> new ArrayList<>());
    int[] own = CORNERS[0];
    addQuad(
        mesh,
        corner(i, j, 0, own),
        corner(i, j, 1, own),
        corner(i, j, 2, own),
        corner(i, j, 3, own));
    for (int k = 0; k < CORNERS.length; k++) {
      Vector3D from = corner(i, j, k, own);
      Vector3D to = corner(i, j, k + 1, own);
      Vector3D underFrom = corner(i, j, k, NEIGHBOURS[k]);
      Vector3D underTo = corner(i, j, k + 1, NEIGHBOURS[k]);
      if (Math.max(from.getZ() - underFrom.getZ(), to.getZ() - underTo.getZ()) > LOWEST_WALL) {
        addQuad(mesh, underFrom, underTo, to, from);
      }
    }
  }

  private static void addQuad(List<Vector3D> mesh, Vector3D a, Vector3D b, Vector3D c, Vector3D d) {
    mesh.addAll(List.of(a, b, c, a, c, d));
  }

  private int colour(int i, int j) {
    Floor first = scenario.terrain().floor();
    Floor floor =
        scenario.patchesAndRegions().stream()
            .filter(region -> region.contains(middle(0, i), middle(1, j)))
            .map(Region::floor)
            .reduce(first, (under, over) -> over);
    double top = relief.top(block(0, i), block(1, j), middle(0, i), middle(1, j));
    double shade = highest == 0 ? 0 : Math.rint(SHADES * Math.abs(top) / highest) / SHADES;
    return Palette.mix(
        Scene.Ground.of(Region.EVERYWHERE, Region.EVERYWHERE, floor, first).colour(),
        0,
        DARKEST * shade);
  }
}
