package gaitsmith.design.internal;

import gaitsmith.runtime.model.Bezier;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/** The Legendre polynomials over [0, 1], and their first two derivatives, at one place. */
final class Legendre {
  /** A polynomial, whose Legendre coefficients are a stretch of the variables. */
  record Series(int first, int count) {
    int end() {
      return first + count;
    }
  }

  private static final int ORDERS = 3;

  /** By order of derivative and degree, over [−1, 1]. */
  private static final PolynomialFunction[][] POLYNOMIALS = polynomials();

  private final double[][] values = new double[ORDERS][Bezier.MAX_COEFFICIENTS];
  private double place = Double.NaN;

  Legendre(double place) {
    moveTo(place);
  }

  private static PolynomialFunction[][] polynomials() {
    PolynomialFunction[][] table = new PolynomialFunction[ORDERS][Bezier.MAX_COEFFICIENTS];
    for (int degree = 0; degree < Bezier.MAX_COEFFICIENTS; degree++) {
      table[0][degree] = PolynomialsUtils.createLegendrePolynomial(degree);
      for (int order = 1; order < ORDERS; order++) {
        table[order][degree] = table[order - 1][degree].polynomialDerivative();
      }
    }
    return table;
  }

  void moveTo(double next) {
    if (next == place) {
      return;
    }
    place = next;
    for (int order = 0; order < ORDERS; order++) {
      for (int degree = 0; degree < Bezier.MAX_COEFFICIENTS; degree++) {
        values[order][degree] = (1 << order) * POLYNOMIALS[order][degree].value(2 * place - 1);
      }
    }
  }

  double value(int degree) {
    return values[0][degree];
  }

  /** A series' derivative of the given order. */
  double evaluate(Series series, double[] x, int order) {
    double[] row = values[order];
    double sum = 0;
    for (int degree = 0; degree < series.count(); degree++) {
      sum += row[degree] * x[series.first() + degree];
    }
    return sum;
  }
}
