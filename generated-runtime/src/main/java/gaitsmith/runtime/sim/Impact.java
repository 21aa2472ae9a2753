package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.StanceTerms;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A plastic impact of the stance foot, D (v⁺ − v⁻) = Jcᵀ Λ. The foot sticks if the floor can hold
 * that impulse. Otherwise it leaves at the slip w that solves Λt = −sign(w) friction(|w|) Λn.
 *
 * @param velocity v⁺
 * @param impulse Λ, by the contact rows
 * @param slip w, the foot's velocity along the floor afterwards
 */
record Impact(double[] velocity, double[] impulse, double slip) {
  private static final double FASTEST_SLIP = 1e3;

  /** The impact at the state whose terms are given, with the landing leg already in stance. */
  static Impact of(ConstraintSolver solver, StanceTerms terms, double[] before, Floor floor) {
    // Λ(w) = sticking + w · bySlip.
    double[] sticking = impulseThatStops(solver, terms, terms.rate);
    double[] unitSlip = new double[sticking.length];
    unitSlip[TANGENT] = -1;
    double[] bySlip = impulseThatStops(solver, terms, unitSlip);
    double slip = slip(floor, sticking, bySlip);
    double[] impulse = new double[sticking.length];
    double[] after = before.clone();
    for (int row = 0; row < impulse.length; row++) {
      impulse[row] = sticking[row] + slip * bySlip[row];
      for (int i = 0; i < after.length; i++) {
        after[i] += terms.motionByForce(i, row) * impulse[row];
      }
    }
    return new Impact(after, impulse, slip);
  }

  private static double[] impulseThatStops(
      ConstraintSolver solver, StanceTerms terms, double[] rates) {
    double[] impulse = new double[terms.contactRows()];
    solver.holdAll();
    if (!solver.impact(terms.response, terms.columns(), impulse.length, rates, impulse).solved()) {
      throw new Halt(Outcome.CONTACT_INCONSISTENT);
    }
    return impulse;
  }

  private static double slip(Floor floor, double[] sticking, double[] bySlip) {
    double tangent = sticking[TANGENT];
    if (!floor.slides() || Math.abs(tangent) <= floor.staticFriction() * sticking[NORMAL]) {
      return 0;
    }
    double direction = -Math.signum(tangent);
    UnivariateFunction excess =
        speed ->
            direction * tangent
                + speed * bySlip[TANGENT]
                + floor.friction(speed) * (sticking[NORMAL] + direction * speed * bySlip[NORMAL]);
    double upper = 1e-3;
    while (!(excess.value(upper) > 0)) {
      upper *= 4;
      if (upper > FASTEST_SLIP) {
        throw new Halt(Outcome.CONTACT_INCONSISTENT);
      }
    }
    return excess.value(0) >= 0
        ? 0
        : direction * new BrentSolver(1e-15, 1e-16, 0).solve(500, excess, 0, upper);
  }
}
