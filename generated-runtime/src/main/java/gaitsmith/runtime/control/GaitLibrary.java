package gaitsmith.runtime.control;

import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Gaits of one walker at several speeds, and the gaits between them. Immutable.
 *
 * <pre>{@code
 * GaitLibrary library = new GaitLibrary(Map.of(0.4, slow, 0.7, medium, 1.05, fast));
 * controller.queueGait(library.at(0.6)); // takes over at the next impact
 * }</pre>
 *
 * <p>A gait between two is a blend, which nobody has checked: simulate it. Change speed a little at
 * each step, since an underactuated walker needs several steps to gain or lose momentum.
 */
public final class GaitLibrary {
  private final NavigableMap<Double, Gait> gaits;

  /**
   * Copies the gaits, by their speeds in m/s.
   *
   * @throws IllegalArgumentException if there are none, or their curves' names differ
   */
  public GaitLibrary(Map<Double, Gait> bySpeed) {
    gaits = new TreeMap<>(bySpeed);
    if (gaits.isEmpty() || !gaits.keySet().stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "a library needs gaits at finite speeds, not " + gaits.keySet());
    }
    if (gaits.values().stream().map(gait -> gait.curves().keySet()).distinct().count() > 1) {
      throw new IllegalArgumentException("the gaits of a library must all have the same curves");
    }
  }

  /** The speeds of the gaits that were given, slowest first. */
  public List<Double> speeds() {
    return List.copyOf(gaits.keySet());
  }

  /**
   * The gait for a speed: linear between its two neighbours, and the nearest one outside the
   * library's range. A blend is allocated, so call this outside the control loop.
   */
  public Gait at(double speed) {
    if (Double.isNaN(speed)) {
      throw new IllegalArgumentException("the speed is not a number");
    }
    double within = Math.min(Math.max(speed, gaits.firstKey()), gaits.lastKey());
    Map.Entry<Double, Gait> below = gaits.floorEntry(within);
    Map.Entry<Double, Gait> above = gaits.ceilingEntry(within);
    if (below.getKey() == within) {
      return below.getValue();
    }
    double share = (within - below.getKey()) / (above.getKey() - below.getKey());
    Gait slow = below.getValue();
    Gait fast = above.getValue();
    Map<String, Bezier> curves = new LinkedHashMap<>();
    slow.curves().forEach((name, curve) -> curves.put(name, blend(curve, fast.curve(name), share)));
    return new Gait(
        blend(slow.phaseStart(), fast.phaseStart(), share),
        blend(slow.phaseEnd(), fast.phaseEnd(), share),
        curves);
  }

  private static double blend(double from, double to, double share) {
    return from + share * (to - from);
  }

  private static Bezier blend(Bezier from, Bezier to, double share) {
    int count = Math.max(from.coefficients().size(), to.coefficients().size());
    double[] first = from.elevated(count);
    double[] second = to.elevated(count);
    Arrays.setAll(first, i -> blend(first[i], second[i], share));
    return Bezier.of(first);
  }
}
