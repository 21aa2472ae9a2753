package gaitsmith.runtime.plan;

import gaitsmith.runtime.terrain.ElevationMap;
import java.util.Arrays;

/** The places in a straight line on which one foot could be put, a small spacing apart. */
final class Lane {
  /** How many there are, and which of them is abreast of the stance foot. */
  static final int PLACES = 95;

  static final int ABREAST = 15;

  /** In heights. */
  static final double SPACING = 0.02;

  /** In heights: a sole lies flat on ground that is this near a plane. Less is the map's noise. */
  static final double FLAT = 0.012;

  /** By place: the height of a sole there, and how many places away the nearest bad one is. */
  final double[] heights = new double[PLACES];

  final int[] room = new int[PLACES];

  /** The last place that can be got to, and what is beyond it. */
  int last;

  Obstacle obstacle = Obstacle.NONE;

  /** Whether it is all level ground, as far as it has been seen. */
  boolean level;

  /** Whether there is an edge in the near half of it. */
  boolean broken;

  private final Footprint footprint;
  private final double spacing;
  private final double flat;
  private final double highestStep;
  private final int longestStep;

  /** Takes the highest step, in metres, and the longest, in places. */
  Lane(Units units, Footprint footprint, double highestStep, int longestStep) {
    this.footprint = footprint;
    this.highestStep = highestStep;
    this.longestStep = longestStep;
    spacing = SPACING * units.height();
    flat = FLAT * units.height();
  }

  /**
   * Looks along a line.
   *
   * @param start its place that is abreast: x and y
   * @param direction a unit vector in the world
   * @param footing the height of the ground that the robot stands on
   */
  void survey(
      ElevationMap map, Heading heading, double[] start, double[] direction, double footing) {
    Arrays.fill(room, 0);
    double lastHeight = footing;
    last = ABREAST;
    level = true;
    broken = false;
    obstacle = Obstacle.NONE;
    for (int k = 0; k < PLACES && obstacle == Obstacle.NONE; k++) {
      double distance = (k - ABREAST) * spacing;
      footprint.place(
          map, heading, start[0] + distance * direction[0], start[1] + distance * direction[1]);
      heights[k] = Double.isNaN(footprint.height) ? lastHeight : footprint.height;
      boolean even = footprint.unevenness < flat;
      if (even && Math.abs(footprint.height - lastHeight) < highestStep) {
        room[k] = k > 0 ? room[k - 1] + 1 : PLACES;
        last = Math.max(last, k);
        lastHeight = k < ABREAST ? footing : footprint.height;
      } else if (k > ABREAST && footprint.highest - lastHeight > highestStep) {
        obstacle = Obstacle.RISE;
      } else if (k - last >= longestStep) {
        obstacle =
            Double.isNaN(footprint.height)
                ? Obstacle.UNSEEN
                : even ? Obstacle.DROP : Obstacle.ROUGH;
      }
      broken |= !even && k < PLACES / 2 + ABREAST && !Double.isNaN(footprint.height);
      level &= !(Math.abs(footprint.height - footing) > flat);
    }
    for (int k = PLACES - 2; k >= 0; k--) {
      room[k] = Math.min(room[k], room[k + 1] + 1);
    }
  }
}
