package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.design.internal.Grid.Series;
import gaitsmith.runtime.model.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * One step as a function of the design variables. Those are the phase range and polynomials in s:
 * the outputs, the free coordinates, the phase's rate, and the foot's slip velocity on a floor that
 * lets it creep. What the controller imposes has a low degree. What the dynamics decides has one
 * coefficient for each collocation node, and one for each initial condition.
 */
final class Motion {
  private static final int OUTPUT_DEGREE = 6;
  private static final int SLIP_DEGREE = 7;
  private static final int SKETCH_DEGREE = 4;

  final Grid grid = Grid.STANDARD;

  /** By point, with the stance foot at the origin. */
  final double[][] q;

  final double[][] v;
  final double[][] acceleration;

  /** ṡ by point. */
  final double[] pace = new double[Grid.POINTS];

  private final Biped biped;
  private final Chart chart;
  private final double[][] anchors;

  /** The curve of each entry of z that has one. */
  private final Map<Integer, Series> curves = new LinkedHashMap<>();

  /** θ̇ where a row imposes it. Otherwise θ̇², which the dynamics makes the smoother of the two. */
  private final Series phaseRate;

  private final boolean paceIsImposed;
  private final Series slip;
  private final double slipScale;
  private final double[] z;
  private final double[] start;
  private final double phaseScale;
  private final double rateScale;

  /** A motion whose {@link #start} follows a sketch at a steady pace. */
  Motion(Biped biped, Sketch sketch, double length, double speed) {
    this.biped = biped;
    anchors = sketch.poses(grid.progress, length);
    chart = new Chart(biped, anchors[Grid.NODES]);
    q = new double[Grid.POINTS][biped.size];
    v = new double[Grid.POINTS][biped.size];
    acceleration = new double[Grid.POINTS][biped.size];
    z = new double[biped.size];
    paceIsImposed = biped.layout.hasSlipRow() && !biped.creeps();
    phaseRate = new Series(2, 1 + (paceIsImposed ? OUTPUT_DEGREE : Grid.NODES));
    slip = new Series(phaseRate.end(), biped.creeps() ? SLIP_DEGREE + 1 : 0);
    slipScale = biped.creeps() ? biped.slipScale() : 0;
    int count = slip.end();
    for (int i = biped.layout.contactRows(); i < biped.size; i++) {
      if (i != chart.phase) {
        Series curve = new Series(count, 1 + (i < chart.phase ? OUTPUT_DEGREE : Grid.NODES + 1));
        curves.put(i, curve);
        count = curve.end();
      }
    }
    double[][] sketched = new double[Grid.POINTS][biped.size];
    for (int point = 0; point < Grid.POINTS; point++) {
      chart.locate(anchors[point], sketched[point]);
    }
    phaseScale = sketched[Grid.POINTS - 1][chart.phase] - sketched[0][chart.phase];
    if (!(phaseScale > 0)) {
      throw new IllegalArgumentException("the phase must rise as the robot steps forward");
    }
    rateScale = phaseScale * speed / length;
    start = new double[count];
    start[0] = sketched[0][chart.phase] / phaseScale;
    start[1] = start[0] + 1;
    start[phaseRate.first()] = 1;
    curves.forEach(
        (i, curve) -> grid.project(point -> sketched[point][i], curve, SKETCH_DEGREE, start));
  }

  double[] start() {
    return start.clone();
  }

  double phaseStart(double[] x) {
    return phaseScale * x[0];
  }

  double phaseEnd(double[] x) {
    return phaseScale * x[1];
  }

  /** The foot's velocity along the floor at a point. */
  double slip(double[] x, int point) {
    return slipScale * grid.evaluate(slip, x, 0, point);
  }

  /** Fills in the states. False where a pose is out of reach or the phase does not advance. */
  boolean follow(double[] x) {
    double span = phaseEnd(x) - phaseStart(x);
    for (int point = 0; point < Grid.POINTS; point++) {
      double level = grid.evaluate(phaseRate, x, 0, point);
      double rate = rateScale / span * (paceIsImposed ? level : Math.sqrt(level));
      if (!(rate > 0)) {
        return false;
      }
      double speedUp =
          rate * rate * grid.evaluate(phaseRate, x, 1, point) / (paceIsImposed ? level : 2 * level);
      pace[point] = rate;
      double[] rates = v[point];
      double[] accelerations = acceleration[point];
      Arrays.fill(rates, 0);
      Arrays.fill(accelerations, 0);
      rates[TANGENT] = slip(x, point);
      accelerations[TANGENT] = slipScale * grid.evaluate(slip, x, 1, point) * rate;
      z[chart.phase] = phaseStart(x) + span * grid.progress[point];
      rates[chart.phase] = span * rate;
      accelerations[chart.phase] = span * speedUp;
      for (Map.Entry<Integer, Series> curve : curves.entrySet()) {
        int i = curve.getKey();
        double slope = grid.evaluate(curve.getValue(), x, 1, point);
        z[i] = grid.evaluate(curve.getValue(), x, 0, point);
        rates[i] = slope * rate;
        accelerations[i] =
            grid.evaluate(curve.getValue(), x, 2, point) * rate * rate + slope * speedUp;
      }
      System.arraycopy(anchors[point], 0, q[point], 0, biped.size);
      if (!chart.reach(z, q[point])) {
        return false;
      }
      chart.pullBack(q[point], rates, accelerations);
    }
    return true;
  }

  /** Starts later searches for poses from the present ones, which keeps them on one branch. */
  void anchor() {
    Arrays.setAll(anchors, point -> q[point].clone());
  }

  /** dh_d/dθ of an output at a point. */
  double outputSlope(double[] x, int output, int point) {
    Series curve = Objects.requireNonNull(curves.get(biped.layout.contactRows() + output));
    return grid.evaluate(curve, x, 1, point) / (phaseEnd(x) - phaseStart(x));
  }

  State state(int point) {
    return new State(q[point], v[point]);
  }
}
