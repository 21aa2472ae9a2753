package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.terrain.ElevationMap;

/** The seen ground under one sole, were it to stand at some place. */
final class Footprint {
  /** The ground is read at this many places along each of the sole's two long edges. */
  private static final int STATIONS = 5;

  /** In heights, how far beyond the sole it is read. The map's own blur adds to that. */
  private static final double MARGIN = 0.015;

  /** The steepest ground that a sole is put on. */
  private static final double STEEPEST = 0.4;

  /** Of the plane that fits best, under the sole's middle. NaN if any of the ground is unseen. */
  double height;

  /** Of the highest ground that was seen; −∞ if none was. */
  double highest;

  /** How far the ground strays from that plane. Infinite if it is too steep, or unseen. */
  double unevenness;

  private final double halfLength;
  private final double halfWidth;
  private final double[] heights = new double[2 * STATIONS];

  Footprint(Units units, Foot foot) {
    halfLength = foot.sole.halfLength() + foot.sole.radius() + MARGIN * units.height();
    halfWidth = foot.sole.halfWidth() + foot.sole.radius() + MARGIN * units.height();
  }

  /** From −1 at the heel to 1 at the toe. */
  private static double along(int k) {
    return 2.0 * (k % STATIONS) / (STATIONS - 1) - 1;
  }

  private static double across(int k) {
    return k < STATIONS ? 1 : -1;
  }

  void place(ElevationMap map, Heading heading, double x, double y) {
    double pitch = 0;
    double roll = 0;
    double squares = 0;
    height = 0;
    highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < heights.length; k++) {
      double forward = halfLength * along(k);
      double left = halfWidth * across(k);
      heights[k] =
          map.height(x + heading.world(0, forward, left), y + heading.world(1, forward, left));
      highest = heights[k] > highest ? heights[k] : highest;
      height += heights[k] / heights.length;
      roll += heights[k] * across(k) / heights.length;
      pitch += heights[k] * along(k);
      squares += along(k) * along(k);
    }
    pitch /= squares;
    unevenness = 0;
    for (int k = 0; k < heights.length; k++) {
      double plane = height + pitch * along(k) + roll * across(k);
      unevenness = Math.max(unevenness, Math.abs(heights[k] - plane));
    }
    double steepness = Math.max(Math.abs(pitch) / halfLength, Math.abs(roll) / halfWidth);
    unevenness = steepness < STEEPEST ? unevenness : Double.POSITIVE_INFINITY;
  }
}
