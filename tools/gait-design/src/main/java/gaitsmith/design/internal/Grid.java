package gaitsmith.design.internal;

import gaitsmith.design.internal.Legendre.Series;
import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.model.Bezier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The values of s at which a step is examined, and polynomials there. A step is a series of spells,
 * each in one contact mode, and the s at which one gives way to the next is a variable. A spell's
 * odd points are Gauss nodes, where the dynamics is collocated. Its even ones are its ends and the
 * midpoints.
 */
final class Grid {
  /** So many that a free coordinate's curve, of one degree more, is the longest Bézier. */
  static final int NODES = Bezier.MAX_COEFFICIENTS - 2;

  /** Of one spell. */
  private static final int POINTS = 2 * NODES + 1;

  /** The share of the step that a slide starts from. */
  private static final double FIRST_SLIDE = 0.12;

  /** A function of s: one polynomial over the whole step, or one for each spell. */
  record Curve(List<Series> pieces) {}

  final int points;

  /** s by point, as last {@link #place placed}. Where two spells meet, each has a point. */
  final double[] progress;

  /** Of the quadrature over s; zero at a spell's even points. */
  final double[] weights;

  private final List<ContactMode> modes;
  private final double[] shares = new double[POINTS];
  private final double[] shareWeights = new double[POINTS];
  private final Legendre[] inSpell = new Legendre[POINTS];
  private final Legendre[] inStep;

  /** s at each spell's start, and then 1. */
  private final double[] borders;

  private final int firstBorder;
  private int variables;

  /** A grid whose variables follow {@code taken} others. */
  Grid(List<ContactMode> modes, int taken) {
    this.modes = modes;
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    for (int node = 0; node < NODES; node++) {
      shares[2 * node + 1] = gauss.getPoint(node);
      shareWeights[2 * node + 1] = gauss.getWeight(node);
      shares[2 * node] = node == 0 ? 0 : (gauss.getPoint(node - 1) + gauss.getPoint(node)) / 2;
    }
    shares[POINTS - 1] = 1;
    Arrays.setAll(inSpell, point -> new Legendre(shares[point]));
    points = modes.size() * POINTS;
    progress = new double[points];
    weights = new double[points];
    inStep = new Legendre[points];
    Arrays.setAll(inStep, point -> new Legendre(0));
    borders = new double[modes.size() + 1];
    borders[modes.size()] = 1;
    firstBorder = taken;
    variables = taken + modes.size() - 1;
    place(start());
  }

  /** A curve of one piece, with new variables. */
  Curve newCurve(int coefficients) {
    return new Curve(List.of(newSeries(coefficients)));
  }

  /** A curve with a piece for each spell, with new variables. */
  Curve newPiecewiseCurve(ToIntFunction<ContactMode> coefficients) {
    List<Series> pieces = new ArrayList<>();
    for (ContactMode mode : modes) {
      pieces.add(newSeries(coefficients.applyAsInt(mode)));
    }
    return new Curve(pieces);
  }

  private Series newSeries(int coefficients) {
    Series series = new Series(variables, coefficients);
    variables = series.end();
    return series;
  }

  /** Every variable so far: short slides at the step's ends, and each curve at zero. */
  double[] start() {
    double[] x = new double[variables];
    for (int spell = 1; spell < modes.size(); spell++) {
      x[firstBorder + spell - 1] =
          modes.get(spell) == ContactMode.STUCK ? FIRST_SLIDE : 1 - FIRST_SLIDE;
    }
    return x;
  }

  /** Moves the points to the borders in x. False if those are out of order. */
  boolean place(double[] x) {
    System.arraycopy(x, firstBorder, borders, 1, modes.size() - 1);
    for (int point = 0; point < points; point++) {
      double width = width(point);
      if (!(width > 0)) {
        return false;
      }
      progress[point] = point == points - 1 ? 1 : borders[point / POINTS] + width * share(point);
      weights[point] = width * shareWeights[point % POINTS];
      inStep[point].moveTo(progress[point]);
    }
    return true;
  }

  ContactMode mode(int point) {
    return modes.get(point / POINTS);
  }

  /** How far through its spell a point is, from 0 to 1. */
  double share(int point) {
    return shares[point % POINTS];
  }

  /** The share of the step that a point's spell takes. */
  double width(int point) {
    return borders[point / POINTS + 1] - borders[point / POINTS];
  }

  /** A point's weight in the quadrature over its own spell. */
  double weightInSpell(int point) {
    return shareWeights[point % POINTS];
  }

  /** Whether the foot is stuck at a point, in a spell that ends with its breaking loose. */
  boolean leadsToBreakaway(int point) {
    return mode(point) == ContactMode.STUCK && point < points - POINTS;
  }

  /** The point nearest to mid-step. */
  int middle() {
    return Math.max(0, modes.indexOf(ContactMode.STUCK)) * POINTS + NODES;
  }

  /** A curve's derivative of the given order in s, at a point. */
  double evaluate(Curve curve, double[] x, int order, int point) {
    if (curve.pieces().size() == 1) {
      return inStep[point].evaluate(curve.pieces().get(0), x, order);
    }
    Series piece = curve.pieces().get(point / POINTS);
    return inSpell[point % POINTS].evaluate(piece, x, order) / Math.pow(width(point), order);
  }

  /** Sets a curve's terms up to the given degree, so that it follows values at the points. */
  void project(IntToDoubleFunction values, Curve curve, int highest, double[] x) {
    boolean whole = curve.pieces().size() == 1;
    for (int point = 0; point < points; point++) {
      Series piece = curve.pieces().get(whole ? 0 : point / POINTS);
      Legendre basis = whole ? inStep[point] : inSpell[point % POINTS];
      double weight = whole ? weights[point] : weightInSpell(point);
      for (int degree = 0; degree <= highest && degree < piece.count(); degree++) {
        x[piece.first() + degree] +=
            (2 * degree + 1) * weight * basis.value(degree) * values.applyAsDouble(point);
      }
    }
  }

  /** The Bézier of least degree that passes through values at the points, or the nearest. */
  Bezier bezier(double[] values) {
    DMatrixRMaj wanted = new DMatrixRMaj(values);
    for (int count = 1; ; count++) {
      DMatrixRMaj bernstein = new DMatrixRMaj(points, count);
      for (int i = 0; i < count; i++) {
        double[] unit = new double[count];
        unit[i] = 1;
        Bezier polynomial = Bezier.of(unit);
        for (int point = 0; point < points; point++) {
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
