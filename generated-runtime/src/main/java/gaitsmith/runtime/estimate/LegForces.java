package gaitsmith.runtime.estimate;

import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;

/**
 * The feet's forces from the joints' torques. What a {@link MomentumObserver} leaves at the joints
 * is Jᵀ λ, which gives both feet's wrenches, and the loops' forces, by least squares. A rope on the
 * trunk is not felt. Allocates nothing.
 */
final class LegForces {
  private static final int WRENCH = FrameRows.ROWS;

  /** Settles what a leg cannot feel, such as a force along a straight knee, as a share of JJᵀ. */
  private static final double DAMPING = 1e-5;

  private final int baseSize;
  private final JointSettings[] joints;
  private final FrameRows[] soles;

  /** By foot: what a moment is measured in, in metres. A point foot has none. */
  private final double[] levers;

  private final RowBlock loops;

  /** The left wrench, the right, then the loops' forces. */
  private final double[] forces;

  /** The non-zeros of one joint's column of J. */
  private final int[] places;

  private final double[] column;
  private final SkylineMatrix normal;
  private final SparseCholesky cholesky;

  LegForces(WholeBodyTerms terms, Rig rig) {
    baseSize = Gearing.baseSize(terms.model());
    joints = rig.joints().toArray(JointSettings[]::new);
    Sole[] both = {rig.left(), rig.right()};
    soles = Arrays.stream(both).map(sole -> terms.frame(sole.frame())).toArray(FrameRows[]::new);
    levers = Arrays.stream(both).mapToDouble(Sole::halfLength).toArray();
    loops = terms.loops();
    forces = new double[soles.length * WRENCH + loops.size()];
    places = new int[forces.length];
    column = new double[forces.length];
    normal = new SkylineMatrix(forces.length);
    cholesky = new SparseCholesky(forces.length);
  }

  /** In world axes. */
  double force(int foot, int axis) {
    return forces[foot * WRENCH + axis];
  }

  /**
   * In metres, the arm at which a foot's load turns its leg's joints. It is zero at a straight
   * knee.
   */
  double loadArm(int foot) {
    Arrays.fill(column, 0);
    column[foot * WRENCH + 2] = 1;
    cholesky.solveTransposed(column);
    return 1 / Math.sqrt(Vectors.dot(column, column));
  }

  /** Takes the residual at the state that the terms were evaluated at. */
  void update(double[] residual, double[] q) {
    Arrays.fill(forces, 0);
    normal.clear();
    double trace = 0;
    for (int i = baseSize; i < residual.length; i++) {
      // A stop gives any torque that it must, so a joint on one shows nothing.
      int count = joints[i - baseSize].isAtStop(q[i]) ? 0 : loadColumn(i);
      normal.addOuter(1, places, column, 0, count);
      for (int k = 0; k < count; k++) {
        trace += column[k] * column[k];
        forces[places[k]] += residual[i] * column[k];
      }
    }
    for (int row = 0; row < forces.length; row++) {
      normal.add(row, row, DAMPING * trace / soles.length + Double.MIN_NORMAL);
    }
    if (cholesky.factor(normal, 0) < 0) {
      cholesky.solve(forces);
    }
  }

  /** Returns how many non-zeros it has. */
  private int loadColumn(int i) {
    int count = 0;
    for (int foot = 0; foot < soles.length; foot++) {
      for (int row = 0; row < WRENCH; row++) {
        double scale = row < FrameRows.ANGULAR ? 1 : levers[foot];
        count = keep(count, foot * WRENCH + row, scale * soles[foot].jacobian(row, i));
      }
    }
    for (int row = 0; row < loops.size(); row++) {
      count = keep(count, soles.length * WRENCH + row, loops.jacobian(row, i));
    }
    return count;
  }

  private int keep(int count, int place, double entry) {
    if (entry == 0) {
      return count;
    }
    places[count] = place;
    column[count] = entry;
    return count + 1;
  }
}
