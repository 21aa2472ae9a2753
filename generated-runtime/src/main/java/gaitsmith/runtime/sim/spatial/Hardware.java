package gaitsmith.runtime.sim.spatial;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The wire, the motors and the sensors of a simulated robot. The controller is told none of it.
 *
 * @param figures one for each {@link HardwareFigure}
 */
public record Hardware(Map<HardwareFigure, Double> figures) {
  /** The description is the whole truth, and the motors take a plain torque at once. */
  public static final Hardware IDEAL = of(figure -> figure.ideal);

  /** A low-cost humanoid, near the ranges that Unitree's G1's makers and users publish. */
  public static final Hardware REAL = of(figure -> figure.real);

  /** Checks the figures, and copies them. */
  public Hardware {
    figures = Collections.unmodifiableMap(new EnumMap<>(figures));
    for (HardwareFigure figure : HardwareFigure.values()) {
      figure.requireValid(figures.getOrDefault(figure, Double.NaN));
    }
  }

  private static Hardware of(Function<HardwareFigure, Double> value) {
    return new Hardware(
        Arrays.stream(HardwareFigure.values()).collect(Collectors.toMap(each -> each, value)));
  }

  public double get(HardwareFigure figure) {
    return Objects.requireNonNull(figures.get(figure));
  }

  /** The same hardware, but for one figure. */
  public Hardware with(HardwareFigure figure, double value) {
    return of(each -> each == figure ? value : get(each));
  }

  boolean has(HardwareFigure figure) {
    return get(figure) != 0;
  }

  /** Some even draws between ± a figure. One figure's do not change with another's. */
  double[] draw(HardwareFigure figure, long seed, int count) {
    return draw(figure, seed, count, 0, 1);
  }

  /** The same between the figure times (middle ± spread). */
  double[] draw(HardwareFigure figure, long seed, int count, double middle, double spread) {
    return new SplittableRandom(31 * seed + figure.name().hashCode())
        .doubles(count, -1, 1)
        .map(unit -> get(figure) * (middle + spread * unit))
        .toArray();
  }
}
