package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.model.StanceTerms;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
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
  static Impact of(StanceTerms terms, int rows, double[] before, Floor floor) {
    DMatrixRMaj mass = new DMatrixRMaj(rows, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        mass.set(i, j, terms.byForce(i, j));
      }
    }
    if (!CommonOps_DDRM.invert(mass) || MatrixFeatures_DDRM.hasUncountable(mass)) {
      throw new Halt(Outcome.CONTACT_INCONSISTENT);
    }
    // Λ(w) = Λ(0) + w · (the first column of (Jc D⁻¹ Jcᵀ)⁻¹).
    double[] impulse = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        impulse[i] -= mass.get(i, j) * terms.rate[j];
      }
    }
    double slip = slip(floor, impulse, mass);
    double[] after = before.clone();
    for (int row = 0; row < rows; row++) {
      impulse[row] += slip * mass.get(row, TANGENT);
      for (int i = 0; i < after.length; i++) {
        after[i] += terms.motionByForce(i, row) * impulse[row];
      }
    }
    return new Impact(after, impulse, slip);
  }

  private static double slip(Floor floor, double[] sticking, DMatrixRMaj mass) {
    double tangent = sticking[TANGENT];
    if (!floor.slides() || Math.abs(tangent) <= floor.staticFriction() * sticking[NORMAL]) {
      return 0;
    }
    double direction = -Math.signum(tangent);
    UnivariateFunction excess =
        speed ->
            direction * tangent
                + speed * mass.get(TANGENT, TANGENT)
                + floor.friction(speed)
                    * (sticking[NORMAL] + direction * speed * mass.get(NORMAL, TANGENT));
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
