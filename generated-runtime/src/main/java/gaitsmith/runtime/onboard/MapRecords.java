package gaitsmith.runtime.onboard;

import gaitsmith.runtime.terrain.HeightMap;
import java.util.Arrays;

/**
 * Height maps in a flight log. A map is cut into records of the usual size, which come before its
 * tick's and have {@link #TICK} for a number. Each holds the map's serial, corner, cell and counts,
 * the index of its own first height, and heights. So a lost record only leaves a hole.
 */
final class MapRecords {
  static final long TICK = -1;

  private static final int HEAD = 7;

  /** Of the last map that was written or read. */
  private int serial;

  private double[] heights = new double[0];

  /** Whether a map is one that it has not met yet. */
  boolean takes(HeightMap map) {
    boolean fresh = map.serial() != serial && map.serial() != 0;
    serial = map.serial();
    return fresh;
  }

  /** Fills in a record from one of a map's heights on, and returns the first that is left. */
  static int write(HeightMap map, int first, double[] row) {
    row[0] = map.serial();
    row[1] = map.corner(0);
    row[2] = map.corner(1);
    row[3] = map.cell();
    row[4] = map.count(0);
    row[5] = map.count(1);
    row[6] = first;
    int next = first;
    for (int at = HEAD; at < row.length; at++) {
      row[at] = next < map.size() ? map.height(next++) : Double.NaN;
    }
    return next;
  }

  void read(double[] row, HeightMap map) {
    if (row[0] != serial) {
      serial = (int) row[0];
      heights = map.begin(row[1], row[2], row[3], (int) row[4], (int) row[5]);
      Arrays.fill(heights, Double.NaN);
    }
    int first = (int) row[6];
    if (first >= 0 && first < map.size()) {
      System.arraycopy(row, HEAD, heights, first, Math.min(row.length - HEAD, map.size() - first));
    }
  }
}
