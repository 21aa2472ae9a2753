package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.design.internal.Grid.Curve;
import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.model.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.MathArrays;

/**
 * One step as a function of the design variables. Those are the phase range and polynomials in s:
 * the outputs, the free coordinates, the phase's rate, and the foot's slip velocity where it moves.
 * What the controller imposes has a low degree, over the whole step. What the dynamics decides has
 * a piece for each spell of the {@link Grid}, with one coefficient for each collocation node and
 * one for each initial condition.
 */
final class Motion {
  private static final int OUTPUT_DEGREE = 6;
  private static final int SLIP_DEGREE = 7;

  final Grid grid;

  /** By point, with the stance foot at the origin. */
  final double[][] q;

  final double[][] v;
  final double[][] acceleration;

  /** ṡ by point. */
  final double[] pace;

  private final Biped biped;
  private final Chart chart;
  private final double[][] anchors;

  /** The curve of each entry of z that has one. */
  private final Map<Integer, Curve> curves = new LinkedHashMap<>();

  /** θ̇ where a row imposes it. Otherwise θ̇², which the dynamics makes the smoother of the two. */
  private final Curve phaseRate;

  private final boolean paceIsImposed;
  private final Curve slip;
  private final double slipScale;
  private final double[] z;
  private final double[] start;
  private final double phaseScale;
  private final double rateScale;

  /** A motion whose {@link #start} follows a draft. */
  Motion(Biped biped, Draft.Source source, Plan plan, double speed) {
    this.biped = biped;
    grid = new Grid(plan.modes(), 2);
    Draft draft = source.draw(grid, plan);
    anchors = draft.poses();
    chart = new Chart(biped, anchors[grid.middle()]);
    q = new double[grid.points][biped.size];
    v = new double[grid.points][biped.size];
    acceleration = new double[grid.points][biped.size];
    pace = new double[grid.points];
    z = new double[biped.size];
    paceIsImposed = biped.layout.hasSlipRow() && !biped.creeps();
    phaseRate =
        paceIsImposed
            ? grid.newCurve(OUTPUT_DEGREE + 1)
            : grid.newPiecewiseCurve(mode -> Grid.NODES + 1);
    slip = grid.newPiecewiseCurve(Motion::slipCoefficients);
    slipScale = biped.creeps() ? biped.slipScale() : speed;
    for (int i = biped.layout.contactRows(); i < biped.size; i++) {
      if (i < chart.phase) {
        curves.put(i, grid.newCurve(OUTPUT_DEGREE + 1));
      } else if (i > chart.phase) {
        curves.put(i, grid.newPiecewiseCurve(mode -> Grid.NODES + 2));
      }
    }
    double[][] sketched = new double[grid.points][biped.size];
    for (int point = 0; point < grid.points; point++) {
      chart.locate(anchors[point], sketched[point]);
    }
    phaseScale = sketched[grid.points - 1][chart.phase] - sketched[0][chart.phase];
    if (!(phaseScale > 0)) {
      throw new IllegalArgumentException("the phase must rise as the robot steps forward");
    }
    rateScale = phaseScale * speed / plan.length();
    start = grid.start();
    start[0] = sketched[0][chart.phase] / phaseScale;
    start[1] = start[0] + 1;
    grid.project(
        point -> Math.pow(draft.paces()[point], paceIsImposed ? 1 : 2),
        phaseRate,
        draft.degree(),
        start);
    grid.project(point -> draft.slips()[point] * speed / slipScale, slip, draft.degree(), start);
    curves.forEach(
        (i, curve) -> grid.project(point -> sketched[point][i], curve, draft.degree(), start));
  }

  /** A row imposes the slip of a foot that creeps. That of a slide is left to the dynamics. */
  private static int slipCoefficients(ContactMode mode) {
    return switch (mode) {
      case STUCK -> 0;
      case CREEPING -> SLIP_DEGREE + 1;
      case SLIDING_FORWARD, SLIDING_BACKWARD -> Grid.NODES + 1;
    };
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
    if (!grid.place(x)) {
      return false;
    }
    double span = phaseEnd(x) - phaseStart(x);
    for (int point = 0; point < grid.points; point++) {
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
      for (Map.Entry<Integer, Curve> curve : curves.entrySet()) {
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
    Curve curve = Objects.requireNonNull(curves.get(biped.layout.contactRows() + output));
    return grid.evaluate(curve, x, 1, point) / (phaseEnd(x) - phaseStart(x));
  }

  /** The time that a point stands for in the quadrature. */
  double duration(int point) {
    return grid.weights[point] / pace[point];
  }

  /** The mean over time of a function of q. */
  double mean(ToDoubleFunction<double[]> function) {
    double sum = 0;
    double time = 0;
    for (int point = 0; point < grid.points; point++) {
      sum += duration(point) * function.applyAsDouble(q[point]);
      time += duration(point);
    }
    return sum / time;
  }

  State state(int point) {
    return new State(q[point], v[point]);
  }

  /** The state at a point, with small errors y and ẏ in the outputs. */
  State strayed(int point, double[] errors, double[] rates) {
    chart.linearise(q[point]);
    return new State(
        MathArrays.ebeAdd(q[point], chart.moveOutputs(errors)),
        MathArrays.ebeAdd(v[point], chart.moveOutputs(rates)));
  }
}
