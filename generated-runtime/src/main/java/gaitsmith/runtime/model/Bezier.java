package gaitsmith.runtime.model;

import java.util.Arrays;
import java.util.List;

/** The polynomial Σ αᵢ (M choose i) sⁱ (1 − s)^(M − i). It is not clamped outside [0, 1]. */
public record Bezier(List<Double> coefficients) {
  /** The most coefficients that a curve may have. */
  public static final int MAX_COEFFICIENTS = 16;

  /** Checks and copies the coefficients. One coefficient is a constant. */
  public Bezier {
    coefficients = List.copyOf(coefficients);
    if (coefficients.isEmpty() || coefficients.size() > MAX_COEFFICIENTS) {
      throw new IllegalArgumentException(
          "a curve has 1 to " + MAX_COEFFICIENTS + " coefficients, not " + coefficients.size());
    }
    if (!coefficients.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a curve's coefficients must be finite: " + coefficients);
    }
  }

  public static Bezier of(double... coefficients) {
    return new Bezier(Arrays.stream(coefficients).boxed().toList());
  }

  /** The value at s, by de Casteljau's algorithm. A control loop uses {@link Curves} instead. */
  public double value(double s) {
    double[] points = coefficients.stream().mapToDouble(Double::doubleValue).toArray();
    for (int size = points.length - 1; size > 0; size--) {
      for (int i = 0; i < size; i++) {
        points[i] += s * (points[i + 1] - points[i]);
      }
    }
    return points[0];
  }

  /** The coefficients of the same polynomial, when it is written with this many. */
  public double[] elevated(int count) {
    double[] points = new double[count];
    Arrays.setAll(points, i -> i < coefficients.size() ? coefficients.get(i) : 0);
    for (int degree = coefficients.size(); degree < count; degree++) {
      for (int i = degree; i > 0; i--) {
        points[i] += (double) i / degree * (points[i - 1] - points[i]);
      }
    }
    return points;
  }
}
