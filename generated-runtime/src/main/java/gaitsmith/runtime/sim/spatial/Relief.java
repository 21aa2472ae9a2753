package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.internal.Bounds;
import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The shape of ground that is not flat: a grid of blocks, each with a plane top and upright sides.
 * Outside the grid it is at zero. Lengths are in metres, and the robot sets out from the origin
 * along x. Immutable.
 */
public final class Relief {
  /** No blocks at all. */
  public static final Relief FLAT = new Relief(new double[] {0}, new double[] {0});

  /** How far a kerb, stairs or a ramp reach to each side, and how far tiles do. */
  private static final double HALF_WIDTH = 50;

  private static final int TILES_ACROSS = 24;

  /** Between a height map's cells, a slope that is steeper than this is a step. */
  private static final double STEEPEST = 1;

  /** Along one axis. */
  private static final int MOST_BLOCKS = 100_000;

  /** By axis: where the blocks meet, in rising order. */
  private final double[][] lines;

  /** By block: the height of its middle, and its gradient along x and along y. */
  private final double[][] heights;

  private final double[][][] gradients;

  private Relief(double[] alongX, double[] alongY) {
    lines = new double[][] {alongX, alongY};
    heights = new double[alongX.length - 1][alongY.length - 1];
    gradients = new double[2][alongX.length - 1][alongY.length - 1];
  }

  private static double[] evenLines(double from, double spacing, int blocks) {
    Bounds.require("where the ground starts", from, -1e6, 1e6);
    Bounds.require("a block's length", spacing, 1e-4, 1e6);
    Bounds.require("the number of blocks", blocks, 1, MOST_BLOCKS);
    return IntStream.rangeClosed(0, blocks).mapToDouble(i -> from + i * spacing).toArray();
  }

  private static Relief across(double[] alongX) {
    return new Relief(alongX, new double[] {-HALF_WIDTH, HALF_WIDTH});
  }

  private static double requireHeight(double height) {
    Bounds.require("the ground's height", height, -1e3, 1e3);
    return height;
  }

  /** One block across the way. A negative height makes a pit. */
  public static Relief kerb(double from, double length, double height) {
    Relief kerb = across(evenLines(from, length, 1));
    kerb.heights[0][0] = requireHeight(height);
    return kerb;
  }

  /** So many stairs up, a landing of three treads, and as many down. */
  public static Relief stairs(double from, int count, double rise, double tread) {
    Bounds.require("the number of stairs", count, 1, 1000);
    Relief stairs = across(evenLines(from, tread, 2 * count + 1));
    for (int i = 0; i <= 2 * count; i++) {
      stairs.heights[i][0] =
          requireHeight(rise) * Math.min(count, Math.min(i + 1, 2 * count + 1 - i));
    }
    return stairs;
  }

  /** A slope up, a level top and a slope down, each of this length. The angle is in radians. */
  public static Relief ramp(double from, double length, double angle) {
    Bounds.require("a ramp's angle", angle, -Math.PI / 4, Math.PI / 4);
    Relief ramp = across(evenLines(from, length, 3));
    for (int i = 0; i < 3; i++) {
      ramp.heights[i][0] = length * Math.tan(angle) / (i == 1 ? 1 : 2);
      ramp.gradients[0][i][0] = (1 - i) * Math.tan(angle);
    }
    return ramp;
  }

  /** So many rows of square tiles, each at a random height between zero and the given one. */
  public static Relief tiles(double from, int count, double size, double height, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double right = -size * (TILES_ACROSS / 2.0 - random.nextDouble());
    Relief tiles = new Relief(evenLines(from, size, count), evenLines(right, size, TILES_ACROSS));
    for (double[] row : tiles.heights) {
      Arrays.setAll(row, j -> requireHeight(height) * random.nextDouble());
    }
    return tiles;
  }

  /**
   * A height map, with its middle on y = 0. A run of cells that rises evenly becomes a slope, and a
   * jump stays a step.
   *
   * @param heights by place along x, and then along y
   */
  public static Relief grid(double from, double cell, double[][] heights) {
    int across = heights.length == 0 ? 0 : heights[0].length;
    Relief grid =
        new Relief(
            evenLines(from, cell, heights.length), evenLines(-cell * across / 2, cell, across));
    for (int i = 0; i < heights.length; i++) {
      Vectors.requireLength("a row of heights", heights[i], across);
      grid.heights[i] = Arrays.stream(heights[i]).map(Relief::requireHeight).toArray();
    }
    for (int i = 0; i < heights.length; i++) {
      for (int j = 0; j < across; j++) {
        grid.gradients[0][i][j] =
            gentler(grid.middle(i - 1, j), heights[i][j], grid.middle(i + 1, j), cell);
        grid.gradients[1][i][j] =
            gentler(grid.middle(i, j - 1), heights[i][j], grid.middle(i, j + 1), cell);
      }
    }
    return grid;
  }

  /** The minmod limiter: the gentler of the slopes on both sides, if they agree in sign. */
  private static double gentler(double before, double here, double after, double cell) {
    double slope =
        Vectors.clamp(here - before, Math.min(0, after - here), Math.max(0, after - here)) / cell;
    return Math.abs(slope) < STEEPEST ? slope : 0;
  }

  /** The same with every height multiplied by a factor. */
  public Relief times(double factor) {
    Relief scaled = new Relief(lines[0], lines[1]);
    for (int i = 0; i < heights.length; i++) {
      for (int j = 0; j < heights[i].length; j++) {
        scaled.heights[i][j] = requireHeight(factor * heights[i][j]);
        scaled.gradients[0][i][j] = factor * gradients[0][i][j];
        scaled.gradients[1][i][j] = factor * gradients[1][i][j];
      }
    }
    return scaled;
  }

  public boolean isFlat() {
    return blocks(0) == 0;
  }

  /** Of the blocks' middles, and of the floor around them. */
  public Range heights() {
    DoubleSummaryStatistics all =
        Arrays.stream(heights).flatMapToDouble(Arrays::stream).summaryStatistics();
    return new Range(Math.min(0, all.getMin()), Math.max(0, all.getMax()));
  }

  /** Differs for ground of another shape, and is the same in every run. */
  public int digest() {
    return Arrays.deepHashCode(new Object[] {lines, heights});
  }

  /** How many blocks there are along x, for axis 0, or along y. */
  public int blocks(int axis) {
    return lines[axis].length - 1;
  }

  /** Where a block starts along an axis, and the one before it ends. Infinite off the grid. */
  public double line(int axis, int block) {
    if (block < 0 || block > blocks(axis)) {
      return block < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return lines[axis][block];
  }

  /** The block that holds a coordinate: −1 before the grid, and {@link #blocks} beyond it. */
  public int block(int axis, double coordinate) {
    int found = Arrays.binarySearch(lines[axis], coordinate);
    return found >= 0 ? found : -found - 2;
  }

  private boolean has(int i, int j) {
    return i >= 0 && i < blocks(0) && j >= 0 && j < blocks(1);
  }

  private double middle(int i, int j) {
    return has(i, j) ? heights[i][j] : 0;
  }

  /** The height of one block's top, at a place that may be on its edge. */
  public double top(int i, int j, double x, double y) {
    if (!has(i, j)) {
      return 0;
    }
    return heights[i][j]
        + gradients[0][i][j] * (x - (lines[0][i] + lines[0][i + 1]) / 2)
        + gradients[1][i][j] * (y - (lines[1][j] + lines[1][j + 1]) / 2);
  }

  double gradient(int axis, int i, int j) {
    return has(i, j) ? gradients[axis][i][j] : 0;
  }
}
