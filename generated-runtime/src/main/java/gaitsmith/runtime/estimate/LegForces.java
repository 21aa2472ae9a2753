package gaitsmith.runtime.estimate;

import gaitsmith.runtime.internal.TaskMatrix;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The feet's forces from the joints' torques. What a {@link MomentumObserver} leaves at the joints
 * is r = Jᵀ λ, which gives both feet's wrenches, and the loops' forces, by damped least squares: λ
 * = J (Jᵀ J + δ)⁻¹ r. A rope on the trunk is not felt. Allocates nothing.
 */
final class LegForces {
  private static final int WRENCH = FrameRows.ROWS;

  /** Settles what a leg cannot feel, such as a force along a straight knee, as a share of JᵀJ. */
  private static final double DAMPING = 1e-5;

  private final int baseSize;
  private final JointSettings[] joints;
  private final FrameRows[] soles;

  /** By foot: what a moment is measured in, in metres. A point foot has none. */
  private final double[] levers;

  private final RowBlock loops;
  private final TaskMatrix normal;

  /** The joints that move a foot or a loop. No other shows anything. */
  private final int[] movers;

  private final double[][] forces;
  private final double[] loadArms;
  private final double[] column;
  private final double[] scaled;

  /** Takes terms that were evaluated. */
  LegForces(WholeBodyTerms terms, Rig rig) {
    baseSize = Gearing.baseSize(terms.model());
    joints = rig.joints().toArray(JointSettings[]::new);
    Sole[] both = {rig.left(), rig.right()};
    soles = Arrays.stream(both).map(sole -> terms.frame(sole.frame())).toArray(FrameRows[]::new);
    levers = Arrays.stream(both).mapToDouble(Sole::halfLength).toArray();
    loops = terms.loops();
    normal =
        new TaskMatrix(terms, TaskKernel.Layout.legs(both[0].frame(), both[1].frame(), baseSize));
    for (int row = 0; row < soles.length * WRENCH; row++) {
      double lever = row % WRENCH < FrameRows.ANGULAR ? 1 : levers[row / WRENCH];
      normal.weighRow(row, lever * lever);
    }
    for (int row = 0; row < loops.size(); row++) {
      normal.weighRow(normal.loopRow(row), 1);
    }
    Arrays.fill(normal.diagonal, Double.POSITIVE_INFINITY);
    movers = IntStream.range(baseSize, terms.size()).filter(this::isMover).toArray();
    forces = new double[soles.length][3];
    loadArms = new double[soles.length];
    column = new double[terms.size()];
    scaled = new double[terms.size()];
  }

  private boolean isMover(int i) {
    return soles[0].isMovedBy(i) || soles[1].isMovedBy(i) || loops.isMovedBy(i);
  }

  /** In world axes. */
  double force(int foot, int axis) {
    return forces[foot][axis];
  }

  /**
   * In metres, the arm at which a foot's load turns its leg's joints. It is zero at a straight
   * knee.
   */
  double loadArm(int foot) {
    return loadArms[foot];
  }

  /** Takes the residual at the state that the terms were evaluated at. */
  void update(double[] residual, double[] q) {
    double trace = 0;
    for (int i : movers) {
      trace += joints[i - baseSize].isAtStop(q[i]) ? 0 : squaredColumn(i);
    }
    double damping = DAMPING * trace / soles.length + Double.MIN_NORMAL;
    for (int i : movers) {
      // A stop gives any torque that it must, so a joint on one shows nothing.
      normal.diagonal[i] = joints[i - baseSize].isAtStop(q[i]) ? Double.POSITIVE_INFINITY : damping;
    }
    normal.factor();
    for (int foot = 0; foot < soles.length; foot++) {
      // The arm is 1 / √(e (J Jᵀ + δ)⁻¹ e) for the load's row e, by Woodbury's identity.
      for (int i : movers) {
        column[i] = soles[foot].jacobian(2, i);
      }
      normal.solveTransposed(column, scaled);
      double unfelt = 1 - Vectors.dot(scaled, scaled);
      loadArms[foot] = Math.sqrt(damping / unfelt);
    }
    Vectors.copy(residual, scaled);
    normal.solve(scaled);
    for (int foot = 0; foot < soles.length; foot++) {
      for (int axis = 0; axis < 3; axis++) {
        double sum = 0;
        for (int i : movers) {
          sum += soles[foot].jacobian(axis, i) * scaled[i];
        }
        forces[foot][axis] = sum;
      }
    }
  }

  private double squaredColumn(int i) {
    double sum = 0;
    for (int foot = 0; foot < soles.length; foot++) {
      for (int row = 0; row < WRENCH; row++) {
        double entry = (row < FrameRows.ANGULAR ? 1 : levers[foot]) * soles[foot].jacobian(row, i);
        sum += entry * entry;
      }
    }
    for (int row = 0; row < loops.size(); row++) {
      sum += loops.jacobian(row, i) * loops.jacobian(row, i);
    }
    return sum;
  }
}
