package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;

/**
 * The feet's forces without force sensors, by a momentum observer (De Luca and Mattone, 2003). The
 * change in generalised momentum that the motors and the model leave unexplained, low-pass
 * filtered, is Jᵀ λ. The joints then give both feet's wrenches, and the loops' forces, by least
 * squares. Allocates nothing.
 */
final class ContactObserver {
  private static final int WRENCH = FrameRows.ROWS;

  /** In seconds. */
  private static final double SMOOTHING = 0.012;

  /** Settles what a leg cannot feel, such as a force along a straight knee, as a share of JJᵀ. */
  private static final double DAMPING = 1e-5;

  private final WholeBodyTerms terms;
  private final int baseSize;
  private final JointSettings[] joints;
  private final FrameRows[] soles;

  /** By foot: what a moment is measured in, in metres. A point foot has none. */
  private final double[] levers;

  private final double[] lastVelocity;
  private final double[] residual;
  private final RowBlock loops;

  /** The left wrench, the right, then the loops' forces. */
  private final double[] forces;

  private final double[] column;
  private final SkylineMatrix normal;
  private final SparseCholesky cholesky;
  private boolean started;

  ContactObserver(WholeBodyModel model, Rig rig) {
    terms = new WholeBodyTerms(model);
    baseSize = Rig.baseSize(model);
    joints = rig.joints().toArray(JointSettings[]::new);
    Sole[] both = {rig.sole(Leg.LEFT), rig.sole(Leg.RIGHT)};
    soles = Arrays.stream(both).map(sole -> terms.frame(sole.frame())).toArray(FrameRows[]::new);
    levers = Arrays.stream(both).mapToDouble(Sole::halfLength).toArray();
    loops = terms.loops();
    forces = new double[soles.length * WRENCH + loops.size()];
    column = new double[forces.length];
    normal = new SkylineMatrix(forces.length);
    cholesky = new SparseCholesky(forces.length);
    lastVelocity = new double[terms.size()];
    residual = new double[terms.size()];
  }

  void reset() {
    started = false;
  }

  /** In world axes. */
  double force(int foot, int axis) {
    return forces[foot * WRENCH + axis];
  }

  void update(RobotState state, double[] torque, double seconds) {
    terms.model().evaluate(state, terms);
    int size = terms.size();
    for (int i = baseSize; i < size; i++) {
      JointSettings joint = joints[i - baseSize];
      double unexplained = terms.force[i] + joint.loss(state.v[i], state.v[i]);
      for (int motor = 0; motor < torque.length; motor++) {
        unexplained -= terms.input[i * torque.length + motor] * torque[motor];
      }
      double impulse = seconds * unexplained;
      for (int j = 0; j < size; j++) {
        impulse += terms.mass[i * size + j] * (state.v[j] - lastVelocity[j]);
      }
      residual[i] = started ? (SMOOTHING * residual[i] + impulse) / (SMOOTHING + seconds) : 0;
    }
    System.arraycopy(state.v, 0, lastVelocity, 0, size);
    started = true;
    solveForces();
  }

  private void solveForces() {
    int count = forces.length;
    Arrays.fill(forces, 0);
    normal.clear();
    double trace = 0;
    for (int i = baseSize; i < terms.size(); i++) {
      loadColumn(i);
      for (int row = 0; row < count; row++) {
        for (int other = 0; column[row] != 0 && other <= row; other++) {
          normal.add(row, other, column[row] * column[other]);
        }
      }
      trace += Vectors.dot(column, column);
      Vectors.addScaled(residual[i], column, forces);
    }
    for (int row = 0; row < count; row++) {
      normal.add(row, row, DAMPING * trace / soles.length);
    }
    if (cholesky.factor(normal, 0) < 0) {
      cholesky.solve(forces);
    }
  }

  /** One joint's column of J. */
  private void loadColumn(int i) {
    for (int foot = 0; foot < soles.length; foot++) {
      for (int row = 0; row < WRENCH; row++) {
        column[foot * WRENCH + row] =
            soles[foot].jacobian(row, i) * (row < FrameRows.ANGULAR ? 1 : levers[foot]);
      }
    }
    for (int row = 0; row < loops.size(); row++) {
      column[soles.length * WRENCH + row] = loops.jacobian(row, i);
    }
  }
}
