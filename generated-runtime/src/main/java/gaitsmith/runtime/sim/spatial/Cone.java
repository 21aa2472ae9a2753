package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.RowTriple;
import java.util.Arrays;

/**
 * A contact with Coulomb friction. It has three rows: the normal, then two tangents whose impulse
 * lies in a disc of radius μ p_n and, on its edge, opposes the slip exactly. The normal row does
 * not see the slip, so sliding lifts nothing.
 */
abstract class Cone {
  static final int ROWS = RowTriple.ROWS;

  /** By row: the last step's, and then this one's. */
  final double[] impulse = new double[ROWS];

  /** The rate that the normal has while it bears a load. */
  double target = Double.NEGATIVE_INFINITY;

  private final RowTriple rows;

  /** Takes room for its rows. */
  Cone(RowTriple rows) {
    this.rows = rows;
  }

  /** One row of J v, at the velocity that the twists follow. */
  abstract double rate(int row);

  /** μ in this step. */
  abstract double friction();

  abstract void addRows(RowTriple sum);

  /** Sets the {@link #target} for a step. An infinite gap leaves nothing to meet. */
  final void approach(double gap, double seconds) {
    target = ImpulseSolver.closingRate(gap, seconds);
    if (gap == Double.POSITIVE_INFINITY) {
      Arrays.fill(impulse, 0);
    }
  }

  final boolean wouldAct() {
    return impulse[0] != 0 || (target > Double.NEGATIVE_INFINITY && rate(0) < target);
  }

  /** Returns its normal's port. */
  final int open(Mobility mobility) {
    rows.clear();
    addRows(rows);
    return mobility.open(rows);
  }
}
