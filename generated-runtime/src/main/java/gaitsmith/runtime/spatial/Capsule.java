package gaitsmith.runtime.spatial;

import gaitsmith.runtime.internal.Bounds;
import java.util.List;

/**
 * All that is within a radius of a segment. It stands for a link's shape, when limbs are kept
 * apart.
 *
 * @param from one end's x, y and z in the frame, in metres
 */
public record Capsule(String frame, List<Double> from, List<Double> to, double radius) {
  /** Checks the numbers, and copies them. */
  public Capsule {
    from = List.copyOf(from);
    to = List.copyOf(to);
    if (from.size() != 3 || to.size() != 3) {
      throw new IllegalArgumentException("each end of a capsule needs 3 numbers");
    }
    Bounds.require("a capsule's radius", radius, 0, 1e3);
  }
}
