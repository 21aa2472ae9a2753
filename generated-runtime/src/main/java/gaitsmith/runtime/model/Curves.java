package gaitsmith.runtime.model;

import java.util.Arrays;
import java.util.List;

/**
 * A gait's Béziers, ready for generated code: polynomials in t = s − ½, where powers lose little
 * precision. Nothing allocates after construction. One thread at a time.
 */
public final class Curves {
  /** Entries for each curve in {@link #evaluate}: the value and two derivatives. */
  public static final int ORDERS = 3;

  private static final int STRIDE = Bezier.MAX_COEFFICIENTS;

  /** (1 − s)⁴ in powers of t. */
  private static final double[] FADE = {1.0 / 16, -0.5, 1.5, -2, 1};

  private final List<String> names;
  private final double[] powers;
  private final int[] degrees;
  private final double[] differences = new double[STRIDE];
  private final double[] points = new double[STRIDE];
  private double middle;
  private double inverseSpan;

  /** Loads a gait for a model. */
  public Curves(WalkingModel model, Gait gait) {
    this(model.layout().curves(), gait);
  }

  /** Loads these curves of a gait, in this order. */
  public Curves(List<String> names, Gait gait) {
    this.names = List.copyOf(names);
    powers = new double[names.size() * STRIDE];
    degrees = new int[names.size()];
    load(gait);
  }

  /** Replaces the gait, and drops any {@link #bend}. */
  public void load(Gait gait) {
    middle = (gait.phaseStart() + gait.phaseEnd()) / 2;
    inverseSpan = 1 / (gait.phaseEnd() - gait.phaseStart());
    Arrays.fill(powers, 0);
    for (int curve = 0; curve < degrees.length; curve++) {
      List<Double> coefficients = gait.curve(names.get(curve)).coefficients();
      int degree = coefficients.size() - 1;
      degrees[curve] = degree;
      for (int i = 0; i <= degree; i++) {
        differences[i] = coefficients.get(i);
      }
      // Taylor at s = ½: the k-th coefficient is (M choose k) times the k-th differences' Bézier.
      double binomial = 1;
      for (int k = 0; k <= degree; k++) {
        powers[curve * STRIDE + k] = binomial * midpoint(degree - k);
        binomial = binomial * (degree - k) / (k + 1);
        for (int i = 0; i < degree - k; i++) {
          differences[i] = differences[i + 1] - differences[i];
        }
      }
    }
  }

  private double midpoint(int degree) {
    System.arraycopy(differences, 0, points, 0, degree + 1);
    for (int size = degree; size > 0; size--) {
      for (int i = 0; i < size; i++) {
        points[i] = (points[i] + points[i + 1]) / 2;
      }
    }
    return points[0];
  }

  /**
   * Adds (α + β t)(1 − s)⁴ to a curve, so that at {@code phase} its value moves by {@code offset}
   * and its derivative in θ by {@code slope}. At degree 5 this changes the first two Bézier
   * coefficients and no others.
   */
  public void bend(int curve, double phase, double offset, double slope) {
    double t = (phase - middle) * inverseSpan;
    double rest = 0.5 - t;
    double fade = rest * rest * rest * rest;
    double beta = (slope / inverseSpan + 4 * offset / rest) / fade;
    double alpha = offset / fade - beta * t;
    for (int k = 0; k < FADE.length; k++) {
      powers[curve * STRIDE + k] += alpha * FADE[k];
      powers[curve * STRIDE + k + 1] += beta * FADE[k];
    }
    degrees[curve] = Math.max(degrees[curve], FADE.length);
  }

  /** Fills {@code values} with each curve's value and first two derivatives in θ. */
  public void evaluate(double phase, double[] values) {
    if (values.length != ORDERS * degrees.length) {
      throw new IllegalArgumentException("the curves " + names + " were loaded for another model");
    }
    double t = (phase - middle) * inverseSpan;
    // Each step of Horner's rule waits for the last, so two curves share a pass. Powers above a
    // curve's degree are zero.
    for (int curve = 0; curve < degrees.length; curve += 2) {
      int other = Math.min(curve + 1, degrees.length - 1);
      int degree = Math.max(degrees[curve], degrees[other]);
      double value = powers[curve * STRIDE + degree];
      double slope = 0;
      double halfCurvature = 0;
      double otherValue = powers[other * STRIDE + degree];
      double otherSlope = 0;
      double otherHalfCurvature = 0;
      for (int k = degree - 1; k >= 0; k--) {
        halfCurvature = halfCurvature * t + slope;
        slope = slope * t + value;
        value = value * t + powers[curve * STRIDE + k];
        otherHalfCurvature = otherHalfCurvature * t + otherSlope;
        otherSlope = otherSlope * t + otherValue;
        otherValue = otherValue * t + powers[other * STRIDE + k];
      }
      store(curve, value, slope, halfCurvature, values);
      store(other, otherValue, otherSlope, otherHalfCurvature, values);
    }
  }

  /** Turns derivatives in t into derivatives in θ. */
  private void store(int curve, double value, double slope, double halfCurvature, double[] values) {
    values[ORDERS * curve] = value;
    values[ORDERS * curve + 1] = slope * inverseSpan;
    values[ORDERS * curve + 2] = 2 * halfCurvature * inverseSpan * inverseSpan;
  }
}
