package gaitsmith.runtime.terrain;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ground as all the {@link HeightMap}s so far show it, on a grid that is fixed in the world and
 * rolls along with the robot. Averaging fills the holes, and finds an edge more finely than one map
 * does. A map is fused over several ticks, so none of them is slow. Allocates nothing.
 */
public final class ElevationMap implements Stateful {
  /** The grid has 2⁷ cells on a side, and a place shares its slot with those that many away. */
  private static final int SIDE_BITS = 7;

  private static final int SIDE = 1 << SIDE_BITS;

  /** In heights of the robot. So it reaches nearly two of them each way. */
  private static final double CELL = 0.03;

  /** A cell is the mean of about this many maps: more would lag behind the odometry's drift. */
  private static final int MEMORY = 4;

  /** So that a whole grid is fused within 70 ms at 500 Hz. */
  private static final int ROWS_PER_TICK = 4;

  /** In heights: within this of where it first stands, what no camera sees is taken to be level. */
  private static final double FOOTING = 0.7;

  private final double cell;
  private final HeightMap latest = new HeightMap();

  /** The root link's x, y, z and yaw at the latest map. */
  private final double[] viewpoint = new double[4];

  /** By slot: the height, which of its places has it, and from how many maps. */
  private final double[] heights = new double[SIDE * SIDE];

  private final int[] owners = new int[SIDE * SIDE];
  private final int[] counts = new int[SIDE * SIDE];

  /** The cells that the latest map has still to reach: from and to along x, then along y. */
  private final int[] pending = new int[4];

  private int serial;
  private boolean started;
  private boolean ready;

  /** For a robot whose centre of mass is this high. */
  public ElevationMap(double height) {
    cell = CELL * height;
  }

  /** Whether a whole map has been fused. Until then the robot is blind. */
  public boolean isReady() {
    return ready;
  }

  /**
   * One tick.
   *
   * @param map the latest, which must be well formed; null if there is none
   * @param root the state at which it was seen
   * @param floor the height of the ground under the feet
   */
  public void update(@Nullable HeightMap map, RobotState root, double floor) {
    if (map != null && (!started || map.serial() != serial) && !isFusing()) {
      if (!started) {
        startOn(root.q[0], root.q[1], floor);
      }
      take(map, root);
    }
    for (int k = 0; k < ROWS_PER_TICK && isFusing(); k++) {
      fuseRow(pending[0]++);
    }
    ready |= started && !isFusing();
  }

  private boolean isFusing() {
    return started && pending[0] <= pending[1];
  }

  private void startOn(double x, double y, double floor) {
    Arrays.fill(counts, -1);
    int reach = (int) (FOOTING / CELL);
    for (int i = index(x) - reach; i <= index(x) + reach; i++) {
      for (int j = index(y) - reach; j <= index(y) + reach; j++) {
        heights[slot(i, j)] = floor;
        owners[slot(i, j)] = owner(i, j);
        counts[slot(i, j)] = 0;
      }
    }
    started = true;
  }

  /** Keeps a map, and finds the cells that its corners enclose. */
  private void take(HeightMap map, RobotState root) {
    serial = map.serial();
    latest.set(map);
    System.arraycopy(root.q, 0, viewpoint, 0, viewpoint.length);
    double cos = Math.cos(viewpoint[3]);
    double sin = Math.sin(viewpoint[3]);
    double halfLength = map.cell() * map.count(0) / 2;
    double halfWidth = map.cell() * map.count(1) / 2;
    double ahead = map.corner(0) + halfLength - map.cell() / 2;
    double left = map.corner(1) + halfWidth - map.cell() / 2;
    for (int axis = 0; axis < 2; axis++) {
      double perAhead = axis == 0 ? cos : sin;
      double perLeft = axis == 0 ? -sin : cos;
      double middle = viewpoint[axis] + perAhead * ahead + perLeft * left;
      double extent = Math.abs(perAhead) * halfLength + Math.abs(perLeft) * halfWidth;
      int own = index(viewpoint[axis]);
      pending[2 * axis] = Math.max(index(middle - extent), own - SIDE / 2);
      pending[2 * axis + 1] = Math.min(index(middle + extent), own + SIDE / 2 - 1);
    }
  }

  private void fuseRow(int i) {
    double cos = Math.cos(viewpoint[3]);
    double sin = Math.sin(viewpoint[3]);
    double x = i * cell - viewpoint[0];
    for (int j = pending[2]; j <= pending[3]; j++) {
      double y = j * cell - viewpoint[1];
      double seen = viewpoint[2] + latest.at(cos * x + sin * y, cos * y - sin * x);
      if (!Double.isNaN(seen)) {
        int slot = slot(i, j);
        counts[slot] = isKnown(i, j) ? Math.min(MEMORY, counts[slot] + 1) : 1;
        owners[slot] = owner(i, j);
        heights[slot] += (seen - heights[slot]) / counts[slot];
      }
    }
  }

  /** Between the four nearest cells, of those that have been seen. NaN if none has. */
  public double height(double x, double y) {
    int i = index(x);
    int j = index(y);
    double alongX = x / cell - i;
    double alongY = y / cell - j;
    double sum = 0;
    double weights = 0;
    for (int corner = 0; started && corner < 4; corner++) {
      int di = corner / 2;
      int dj = corner % 2;
      if (isKnown(i + di, j + dj)) {
        double weight = (di == 0 ? 1 - alongX : alongX) * (dj == 0 ? 1 - alongY : alongY);
        sum += weight * heights[slot(i + di, j + dj)];
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : Double.NaN;
  }

  private int index(double coordinate) {
    return (int) Math.floor(coordinate / cell);
  }

  private static int slot(int i, int j) {
    return (i & (SIDE - 1)) << SIDE_BITS | (j & (SIDE - 1));
  }

  private static int owner(int i, int j) {
    return ((i >> SIDE_BITS) << Short.SIZE) + (j >> SIDE_BITS);
  }

  private boolean isKnown(int i, int j) {
    return counts[slot(i, j)] >= 0 && owners[slot(i, j)] == owner(i, j);
  }

  /**
   * A blind robot's snapshot holds nothing of the grid. Of a half fused map, the rest comes from
   * the latest.
   */
  @Override
  public void exchange(Snapshot snapshot) {
    started = snapshot.exchange(started);
    ready = snapshot.exchange(ready);
    if (started) {
      snapshot.exchange(heights);
      snapshot.exchange(owners);
      snapshot.exchange(counts);
      snapshot.exchange(viewpoint);
      snapshot.exchange(pending);
    }
  }
}
