package gaitsmith.runtime.terrain;

/**
 * The ground around a robot, as its cameras see it: a grid in its heading, of heights above its
 * root link. Keep one, and fill it anew for each map. Nothing allocates after construction.
 *
 * <pre>{@code
 * double[] z = map.begin(-0.4, -0.4, 0.03, rows, columns);
 * z[i * columns + j] = ...; // 0.03 i - 0.4 ahead and 0.03 j - 0.4 to the left; NaN if unseen
 * }</pre>
 */
public final class HeightMap {
  /** The most cells that a map may have. */
  public static final int CAPACITY = 128 * 128;

  /** In metres: no camera on a walker sees a place that is further off, in any direction. */
  private static final double FARTHEST = 100;

  private final double[] heights = new double[CAPACITY];
  private double ahead;
  private double left;
  private double cell;
  private int rows;
  private int columns;
  private int serial;

  /**
   * Starts a new map, which the next tick takes in.
   *
   * @param cornerAhead where the first cell is, in metres from the root link
   * @param cellSize in metres
   * @param rowCount how many cells there are in the forward direction
   * @return the array to write the heights into, row by row
   */
  public double[] begin(
      double cornerAhead, double cornerLeft, double cellSize, int rowCount, int columnCount) {
    ahead = cornerAhead;
    left = cornerLeft;
    cell = cellSize;
    rows = rowCount;
    columns = columnCount;
    serial++;
    return heights;
  }

  /** Starts a new map that is a copy of another. */
  public void set(HeightMap other) {
    begin(other.ahead, other.left, other.cell, other.rows, other.columns);
    System.arraycopy(other.heights, 0, heights, 0, size());
  }

  /** How many maps have been begun. */
  public int serial() {
    return serial;
  }

  /** How far the first cell is ahead of the root link, for axis 0, or to its left. */
  public double corner(int axis) {
    return axis == 0 ? ahead : left;
  }

  public double cell() {
    return cell;
  }

  /** How many cells there are along an axis. */
  public int count(int axis) {
    return axis == 0 ? rows : columns;
  }

  /** How many heights it holds: none if its counts are impossible. */
  public int size() {
    return rows > 0 && columns > 0 && rows <= CAPACITY / columns ? rows * columns : 0;
  }

  /** One of them. */
  public double height(int index) {
    return heights[index];
  }

  /** Whether it has cells, of some size, and every number is a distance or an unseen height. */
  public boolean isWellFormed() {
    boolean sound = size() > 0 && cell > 0 && cell + Math.abs(ahead) + Math.abs(left) < FARTHEST;
    for (int i = 0; sound && i < size(); i++) {
      sound = Double.isNaN(heights[i]) || Math.abs(heights[i]) < FARTHEST;
    }
    return sound;
  }

  /** The height of the nearest cell; NaN if that is unseen, or the place is off the map. */
  double at(double forward, double leftward) {
    double row = Math.rint((forward - ahead) / cell);
    double column = Math.rint((leftward - left) / cell);
    boolean inside = row >= 0 && row < rows && column >= 0 && column < columns;
    return inside ? heights[(int) (row * columns + column)] : Double.NaN;
  }
}
