package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialSetup;

/** The joints' damping, and three single rows for each: its two stops and its dry friction. */
final class JointForces {
  static final int ROWS = 3;

  private final JointSettings[] joints;
  private final ImpulseSolver solver;
  private final double[] modelDamping;
  private final int firstRow;
  private final double seconds;

  JointForces(
      WholeBodyModel model,
      SpatialSetup setup,
      ImpulseSolver solver,
      int firstRow,
      double seconds) {
    joints =
        model.coordinates().stream().skip(JOINTS).map(setup::joint).toArray(JointSettings[]::new);
    modelDamping = dampingIn(model);
    this.solver = solver;
    this.firstRow = firstRow;
    this.seconds = seconds;
    for (int j = 0; j < joints.length; j++) {
      int row = firstRow + ROWS * j;
      solver.jacobian[row][JOINTS + j] = 1;
      solver.jacobian[row + 1][JOINTS + j] = -1;
      solver.jacobian[row + 2][JOINTS + j] = 1;
      solver.most[row + 2] = seconds * joints[j].friction();
      solver.least[row + 2] = -solver.most[row + 2];
      if (joints[j].friction() == 0) {
        solver.target[row + 2] = Double.NEGATIVE_INFINITY;
      }
    }
  }

  /**
   * By joint: ∂h/∂v of the model's own dampers, such as a ball joint's. The rest of h is even in v.
   */
  private static double[] dampingIn(WholeBodyModel model) {
    RobotState state = new RobotState(model);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    double[] damping = new double[terms.size() - JOINTS];
    for (int j = 0; j < damping.length; j++) {
      state.v[JOINTS + j] = 1;
      model.evaluate(state, terms);
      double forwards = terms.force[JOINTS + j];
      state.v[JOINTS + j] = -1;
      model.evaluate(state, terms);
      state.v[JOINTS + j] = 0;
      damping[j] = Math.max(0, forwards - terms.force[JOINTS + j]) / 2;
    }
    return damping;
  }

  /**
   * * Damping is taken at the step's end, (D + Δt b) Δv = −Δt (h + b v), so light links are stable.
   */
  void apply(RobotState state, WholeBodyTerms terms) {
    for (int j = 0; j < joints.length; j++) {
      int i = JOINTS + j;
      JointSettings joint = joints[j];
      terms.mass[i * terms.size() + i] += seconds * (joint.damping() + modelDamping[j]);
      terms.force[i] += joint.damping() * state.v[i];
      int row = firstRow + ROWS * j;
      solver.target[row] = ImpulseSolver.closingRate(state.q[i] - joint.range().lower(), seconds);
      solver.target[row + 1] =
          ImpulseSolver.closingRate(joint.range().upper() - state.q[i], seconds);
    }
  }
}
