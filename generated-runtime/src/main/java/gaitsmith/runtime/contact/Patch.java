package gaitsmith.runtime.contact;

/**
 * A stretch of ground, which lasts until a later patch of the terrain begins.
 *
 * @param from the step (the first is 1) or the position in metres at which it begins
 * @param slipLevel the paper's s_k in m/s, which is added to b(q) on this patch
 */
public record Patch(Measure by, double from, Floor floor, double slipLevel) {
  /** What {@code from} counts. */
  public enum Measure {
    STEP,
    POSITION
  }

  /** Checks that the numbers are finite. */
  public Patch {
    if (!Double.isFinite(from) || !Double.isFinite(slipLevel)) {
      throw new IllegalArgumentException("a patch's start and slip level must be finite");
    }
  }

  public static Patch fromStep(int step, Floor floor) {
    return new Patch(Measure.STEP, step, floor, 0);
  }
}
