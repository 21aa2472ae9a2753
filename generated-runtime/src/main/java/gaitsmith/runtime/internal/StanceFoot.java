package gaitsmith.runtime.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;

/** Poses a planar walker's stance foot to the {@link ConstraintSolver}. */
public final class StanceFoot {
  private StanceFoot() {}

  /** A solver with room for a walker's contact rows. */
  public static ConstraintSolver newSolver(WalkingModel model) {
    return new ConstraintSolver(model.layout().contactRows(), model.actuators().size());
  }

  /**
   * Solves for λ(u), with every contact row held except a sliding foot's tangent.
   *
   * @param ratio λt / λn of a foot that is not stuck
   */
  public static ConstraintSolver.Result solve(
      ConstraintSolver solver, StanceTerms terms, boolean stuck, double ratio) {
    int rows = terms.contactRows();
    if (rows > 0) {
      if (stuck) {
        solver.hold(TANGENT);
      } else {
        solver.tie(TANGENT, NORMAL, ratio);
      }
    }
    return solver.solve(terms.response, terms.columns(), rows);
  }
}
