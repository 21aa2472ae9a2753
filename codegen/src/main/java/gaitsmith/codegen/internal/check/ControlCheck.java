package gaitsmith.codegen.internal.check;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Checks that a walker's outputs, slip row and phase can be controlled, with or without a gait. */
final class ControlCheck {
  /** A share this small of a row is rounding. */
  private static final double NOTHING = 1e-8;

  private static final int POSES = 6;

  /** Without a gait, the phase is followed for so many strides of this length each way. */
  private static final int STRIDES = 10;

  private static final double STRIDE = 0.02;

  private final Description description;
  private final Walker walker;
  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Problems problems;
  private final Curves curves;
  private final StanceTerms terms;
  private final int size;

  ControlCheck(Description description, WalkingModel model, Problems problems) {
    this.description = description;
    this.model = model;
    this.problems = problems;
    walker = description.walker().orElseThrow();
    layout = model.layout();
    size = model.coordinates().size();
    Gait flat = Gait.none();
    for (String name : layout.curves()) {
      flat = flat.withCurve(name, Bezier.of(0));
    }
    curves = new Curves(model, walker.hasGait() ? walker.setup().gait() : flat);
    terms = new StanceTerms(model);
  }

  void run() {
    int errorsBefore = problems.errorCount();
    checkRank();
    boolean regular = problems.errorCount() == errorsBefore;
    if (layout.hasFeet() && !layout.curves().isEmpty()) {
      checkPhaseFollowsHip();
    }
    if (walker.hasGait() && regular) {
      problems.run(description.where(), this::checkFirstStep);
    }
  }

  private String nameOf(int row) {
    return row < layout.firstOutputRow()
        ? "the slip row"
        : "output " + Names.quote(layout.outputs().get(row - layout.firstOutputRow()));
  }

  private Location placeOf(int row) {
    return row < layout.firstOutputRow()
        ? walker.slip().orElseThrow().velocity().where()
        : List.copyOf(walker.outputs().values()).get(row - layout.firstOutputRow()).where();
  }

  /** A row that is zero, or a sum of earlier ones, in several random poses is so in all. */
  private void checkRank() {
    ControlLaw law = walker.setup().control().law();
    int first = law.enforcesSlip() ? layout.slipRow() : layout.firstOutputRow();
    int end = law.enforcesOutputs() ? layout.rows() : layout.firstOutputRow();
    double[] reach = new double[layout.rows()];
    double[] novelty = new double[layout.rows()];
    Random random = new Random(1);
    ConstraintSolver contact = StanceFoot.newSolver(model);
    boolean stuck = !walker.setup().terrain().floor().slides();
    for (int pose = 0; pose < POSES; pose++) {
      model.stance(random.doubles(size, -0.5, 0.5).toArray(), new double[size], 0, curves, terms);
      StanceFoot.solve(contact, terms, stuck, 0);
      List<double[]> basis = new ArrayList<>();
      for (int row = first; row < end; row++) {
        double[] coefficients = new double[1 + model.actuators().size()];
        contact.substitute(terms.response, row * terms.columns(), coefficients);
        coefficients[0] = 0;
        double norm = normalise(coefficients);
        reach[row] = Math.max(reach[row], norm);
        basis.forEach(earlier -> subtractProjection(coefficients, earlier));
        double rest = normalise(coefficients);
        novelty[row] = Math.max(novelty[row], rest);
        if (norm > NOTHING && rest > NOTHING) {
          basis.add(coefficients);
        }
      }
    }
    for (int row = first; row < end; row++) {
      if (reach[row] < NOTHING) {
        problems.error(
            placeOf(row),
            nameOf(row)
                + " has the wrong relative degree: with the foot on this floor, no torque acts on it");
      } else if (novelty[row] < NOTHING) {
        problems.error(
            placeOf(row),
            "the decoupling matrix is singular in every pose: "
                + nameOf(row)
                + " adds nothing to the rows before it");
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  /** Scales a vector to length 1, and returns the length that it had. */
  private static double normalise(double[] vector) {
    double norm = Math.sqrt(dot(vector, vector));
    Arrays.setAll(vector, i -> norm > 0 ? vector[i] / norm : 0);
    return norm;
  }

  private static void subtractProjection(double[] vector, double[] unit) {
    double along = dot(vector, unit);
    Arrays.setAll(vector, i -> vector[i] - along * unit[i]);
  }

  /**
   * θ must not depend on the place along the floor, and must rise as the hip passes over the foot.
   */
  private void checkPhaseFollowsHip() {
    Location where = walker.phase().where();
    double[] jacobian = new double[(layout.rows() + 1) * size];
    int phaseRow = layout.rows() * size;
    model.rowJacobian(new Random(2).doubles(size, -0.5, 0.5).toArray(), curves, jacobian);
    if (Math.abs(jacobian[phaseRow]) > NOTHING) {
      problems.error(
          where,
          "the phase changes with the robot's place along the floor; measure it from the stance foot");
      return;
    }
    if (!walker.hasGait() && (phaseFallsAlong(-STRIDE) || phaseFallsAlong(STRIDE))) {
      problems.error(
          where,
          "the phase is not monotonic: it falls as the hip moves forward over the stance foot");
    }
  }

  /** Carries the hip over the foot from the zero pose, in strides of this length. */
  private boolean phaseFallsAlong(double stride) {
    double[] q = new double[size];
    double[] jacobian = new double[(layout.rows() + 1) * size];
    for (int count = 0; count < STRIDES; count++) {
      model.rowJacobian(q, curves, jacobian);
      double[] forward = forwardOverFoot(jacobian);
      double[] phaseGradient = Arrays.copyOfRange(jacobian, layout.rows() * size, jacobian.length);
      if (dot(phaseGradient, forward) < -NOTHING) {
        return true;
      }
      Arrays.setAll(q, i -> q[i] + stride * forward[i]);
    }
    return false;
  }

  /** The unit motion nearest to the base going forward that keeps the stance foot still. */
  private double[] forwardOverFoot(double[] jacobian) {
    double[] forward = new double[size];
    forward[0] = 1;
    List<double[]> basis = new ArrayList<>();
    for (int row = 0; row < layout.contactRows(); row++) {
      double[] held = Arrays.copyOfRange(jacobian, row * size, (row + 1) * size);
      basis.forEach(earlier -> subtractProjection(held, earlier));
      normalise(held);
      basis.add(held);
      subtractProjection(forward, held);
    }
    normalise(forward);
    return forward;
  }

  /** What depends on the gait's numbers shows in its first step. */
  private void checkFirstStep() {
    WalkResult result = new Simulator(model, walker.setup()).walk(1);
    for (Violation violation : result.violations()) {
      String when = format(", %.3f s into the gait", violation.time());
      if (violation.cause() == Violation.Cause.PHASE) {
        problems.error(
            walker.phase().where(), "the phase is not monotonic: " + violation.detail() + when);
      } else {
        problems.warn(walker.gaitWhere(), violation.detail() + when);
      }
    }
    if (result.outcome() == Outcome.SINGULAR_CONTROL) {
      problems.error(
          walker.gaitWhere(),
          format("the decoupling matrix is singular %.3f s into the gait", result.time()));
    } else if (!result.completed()) {
      problems.warn(
          walker.gaitWhere(),
          "the first step fails: "
              + result.outcome().explanation()
              + "; 'gaitsmith design' finds a gait");
    }
  }
}
