package gaitsmith.runtime.contact;

import java.util.List;

/**
 * The ground under a walk. A step's impact and stance both use the patch on which its foot lands.
 *
 * @param floor the floor before the first patch
 * @param slope in radians, positive downhill
 */
public record Terrain(Floor floor, double slope, List<Patch> patches) {
  /** Checks the slope, and that the patches count one way and are in order. */
  public Terrain {
    if (!(Math.abs(slope) < Math.PI / 2)) {
      throw new IllegalArgumentException(
          "a slope of " + slope + " rad is past vertical; write degrees as '3deg'");
    }
    patches = List.copyOf(patches);
    for (int i = 1; i < patches.size(); i++) {
      Patch before = patches.get(i - 1);
      if (patches.get(i).by() != before.by() || patches.get(i).from() <= before.from()) {
        throw new IllegalArgumentException(
            "patches must be all by step or all by position, in rising order");
      }
    }
  }

  /** One floor, without a slope. */
  public static Terrain level(Floor floor) {
    return new Terrain(floor, 0, List.of());
  }

  /** The patch under a step (the first is 1) whose foot lands at the given position. */
  public Patch at(int step, double position) {
    Patch found = Patch.fromStep(1, floor);
    for (Patch patch : patches) {
      if (patch.from() <= (patch.by() == Patch.Measure.STEP ? step : position)) {
        found = patch;
      }
    }
    return found;
  }
}
