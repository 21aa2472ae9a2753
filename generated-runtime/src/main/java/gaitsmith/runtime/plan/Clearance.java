package gaitsmith.runtime.plan;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.ElevationMap;

/**
 * How a swing keeps the whole sole clear of the ground that is seen: how high it goes, how long the
 * toe waits for an edge that it must rise over, and how early the heel must be past one that it
 * sinks behind. Times are shares of the swing.
 */
final class Clearance implements Stateful {
  /** The ground is read at this many places on the way. */
  private static final int STATIONS = 16;

  /** In heights: the gap that it keeps to an edge. */
  private static final double GAP = 0.03;

  /** The longest wait at either end, which leaves the foot time to travel. */
  private static final double LONGEST_WAIT = 0.35;

  /** A foot that steps down stays up for this long, while its heel gets past the edge. */
  private static final double HOVER = 0.15;

  private static final int BISECTIONS = 8;

  /** The highest ground under the sole on its way; −∞ if blind. */
  double highest = Double.NEGATIVE_INFINITY;

  double delay;
  double lead;

  /** How long it stays at its highest. */
  double hover;

  private final Units units;
  private final Footprint footprint;
  private final double[] ground = new double[STATIONS + 1];

  Clearance(Units units, Footprint footprint) {
    this.units = units;
    this.footprint = footprint;
  }

  /** The share of a swing after which it is highest, if it rises and sinks equally hard. */
  static double apex(double rise, double fall) {
    return Math.sqrt(rise) / (Math.sqrt(rise) + Math.sqrt(fall));
  }

  /** For a swing over ground that is level, or not seen. */
  void clear() {
    highest = Double.NEGATIVE_INFINITY;
    delay = 0;
    lead = 0;
    hover = 0;
  }

  /**
   * Looks along a swing.
   *
   * @param datum what turns a height on the map into one of the two places'
   * @param lift how far the foot is to pass above the highest ground
   */
  void survey(
      ElevationMap map, Heading heading, double[] from, double[] to, double datum, double lift) {
    clear();
    highest = Math.max(from[2], to[2]);
    for (int k = 0; k <= STATIONS; k++) {
      double way = (double) k / STATIONS;
      footprint.place(
          map, heading, from[0] + way * (to[0] - from[0]), from[1] + way * (to[1] - from[1]));
      ground[k] = footprint.highest + datum;
      highest = Math.max(highest, ground[k]);
    }
    double rise = highest + lift - from[2];
    double fall = highest + lift - to[2];
    hover = highest - to[2] > Lane.FLAT * units.height() ? HOVER : 0;
    double apex = apex(rise, fall) * (1 - hover);
    for (int k = 1; k < STATIONS; k++) {
      // An edge may begin just after the station before, and end just before the next.
      delay = Math.max(delay, pause(ground[k] - from[2], rise, apex, k - 1));
      lead = Math.max(lead, pause(ground[k] - to[2], fall, 1 - apex - hover, STATIONS - k - 1));
    }
  }

  /** The wait after which the foot is above some ground by the time that it gets to its station. */
  private double pause(double height, double climb, double climbTime, int station) {
    if (height < Lane.FLAT * units.height()) {
      return 0;
    }
    double above = climbTime * timeToCover((height + GAP * units.height()) / climb);
    double there = timeToCover((double) station / STATIONS);
    return Math.min(LONGEST_WAIT, (above - there) / (1 - there));
  }

  /** Inverts the path of least jerk, 10 t³ − 15 t⁴ + 6 t⁵. */
  private static double timeToCover(double share) {
    double time = 0;
    double interval = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      interval /= 2;
      double t = time + interval;
      time = t * t * t * (10 - 15 * t + 6 * t * t) < share ? t : time;
    }
    return time;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    highest = snapshot.exchange(highest);
    delay = snapshot.exchange(delay);
    lead = snapshot.exchange(lead);
    hover = snapshot.exchange(hover);
  }
}
