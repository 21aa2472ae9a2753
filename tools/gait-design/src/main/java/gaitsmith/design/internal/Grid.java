package gaitsmith.design.internal;

import gaitsmith.runtime.model.Bezier;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/**
 * The values of s at which a step is examined, and Legendre polynomials there. The odd points are
 * Gauss nodes, where the dynamics is collocated. The even ones are the ends and the midpoints.
 */
final class Grid {
  /** So many that a free coordinate's curve, of one degree more, is the longest Bézier. */
  static final int NODES = Bezier.MAX_COEFFICIENTS - 2;

  static final int POINTS = 2 * NODES + 1;

  /** Its tables are never changed, so all searches share it. */
  static final Grid STANDARD = new Grid();

  /** A polynomial in s, whose Legendre coefficients are a stretch of the variables. */
  record Series(int first, int count) {
    int end() {
      return first + count;
    }
  }

  final double[] progress = new double[POINTS];

  /** Of the quadrature over s; zero at the even points. */
  final double[] weights = new double[POINTS];

  /** By order of derivative in s, point and degree. */
  private final double[][][] basis = new double[3][POINTS][Bezier.MAX_COEFFICIENTS];

  private Grid() {
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    for (int node = 0; node < NODES; node++) {
      progress[2 * node + 1] = gauss.getPoint(node);
      weights[2 * node + 1] = gauss.getWeight(node);
      progress[2 * node] = node == 0 ? 0 : (gauss.getPoint(node - 1) + gauss.getPoint(node)) / 2;
    }
    progress[POINTS - 1] = 1;
    for (int degree = 0; degree < Bezier.MAX_COEFFICIENTS; degree++) {
      PolynomialFunction polynomial = PolynomialsUtils.createLegendrePolynomial(degree);
      for (int order = 0; order < basis.length; order++) {
        for (int point = 0; point < POINTS; point++) {
          basis[order][point][degree] = (1 << order) * polynomial.value(2 * progress[point] - 1);
        }
        polynomial = polynomial.polynomialDerivative();
      }
    }
  }

  /** A series' derivative of the given order in s, at a point. */
  double evaluate(Series series, double[] x, int order, int point) {
    double[] row = basis[order][point];
    double sum = 0;
    for (int degree = 0; degree < series.count(); degree++) {
      sum += row[degree] * x[series.first() + degree];
    }
    return sum;
  }

  /** Sets a series' terms up to the given degree, so that it follows values at the points. */
  void project(IntToDoubleFunction values, Series series, int highest, double[] x) {
    for (int degree = 0; degree <= highest; degree++) {
      for (int point = 0; point < POINTS; point++) {
        x[series.first() + degree] +=
            (2 * degree + 1)
                * weights[point]
                * basis[0][point][degree]
                * values.applyAsDouble(point);
      }
    }
  }

  /** The Bézier of least degree that passes through values at the points, or the nearest. */
  Bezier bezier(double[] values) {
    DMatrixRMaj wanted = new DMatrixRMaj(values);
    for (int count = 1; ; count++) {
      DMatrixRMaj bernstein = new DMatrixRMaj(POINTS, count);
      for (int i = 0; i < count; i++) {
        double[] unit = new double[count];
        unit[i] = 1;
        Bezier polynomial = Bezier.of(unit);
        for (int point = 0; point < POINTS; point++) {
          bernstein.set(point, i, polynomial.value(progress[point]));
        }
      }
      DMatrixRMaj coefficients = new DMatrixRMaj(count, 1);
      CommonOps_DDRM.solve(bernstein, wanted, coefficients);
      DMatrixRMaj fitted = CommonOps_DDRM.mult(bernstein, coefficients, null);
      if (count == Bezier.MAX_COEFFICIENTS
          || MatrixFeatures_DDRM.isIdentical(fitted, wanted, 1e-7)) {
        return Bezier.of(coefficients.data);
      }
    }
  }
}
