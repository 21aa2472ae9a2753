package gaitsmith.runtime.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The numbers of a gait: named Béziers in s = (θ − phaseStart) / (phaseEnd − phaseStart). A new
 * gait needs no new code.
 */
public record Gait(double phaseStart, double phaseEnd, Map<String, Bezier> curves) {
  /** Checks the range and copies the curves, keeping their order. */
  public Gait {
    if (!(phaseEnd > phaseStart) || !Double.isFinite(phaseEnd - phaseStart)) {
      throw new IllegalArgumentException(
          "the phase must rise over a step, but runs from " + phaseStart + " to " + phaseEnd);
    }
    curves = Collections.unmodifiableMap(new LinkedHashMap<>(curves));
  }

  /** The gait of a walker without outputs. */
  public static Gait none() {
    return new Gait(0, 1, Map.of());
  }

  /** s at the given θ. */
  public double progress(double phase) {
    return (phase - phaseStart) / (phaseEnd - phaseStart);
  }

  /**
   * The curve of that name.
   *
   * @throws IllegalArgumentException if the gait has none
   */
  public Bezier curve(String name) {
    Bezier curve = curves.get(name);
    if (curve == null) {
      throw new IllegalArgumentException(
          "the gait has no curve '" + name + "'; it has " + curves.keySet());
    }
    return curve;
  }

  /** This gait with one curve added or replaced. */
  public Gait withCurve(String name, Bezier curve) {
    Map<String, Bezier> changed = new LinkedHashMap<>(curves);
    changed.put(name, curve);
    return new Gait(phaseStart, phaseEnd, changed);
  }
}
