package gaitsmith.runtime.spatial;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * τ = D a + h − Jᵀ λ, with the joints' losses, as a function of x = (a, f): the accelerations, then
 * the force at each point of the soles and on each of the loops' rows, divided by the robot's mass.
 */
final class GeneralisedForce {
  /**
   * A joint's damping is cancelled at the speed that it will have this many seconds on, since the
   * torque comes late and is held.
   */
  private static final double LATENCY = 0.003;

  /**
   * Dry friction is cancelled for the speed that the last tick aimed at this many seconds on, so a
   * stuck joint starts.
   */
  private static final double INTENT = 0.02;

  /** The length of x, and the index in it of the first of the loops' forces. */
  final int unknowns;

  final int firstLoopForce;

  private final WholeBodyTerms terms;
  private final RowBlock loops;
  private final JointSettings[] joints;
  private final Foot[] feet;
  private final int size;

  /** τ at x = 0. */
  private final double[] constant;

  private final double[] wrench = new double[6];

  GeneralisedForce(WholeBodyTerms terms, JointSettings[] joints, Foot[] feet) {
    this.terms = terms;
    this.joints = joints;
    this.feet = feet;
    loops = terms.loops();
    size = terms.size();
    firstLoopForce = size + 3 * (feet[0].arms.length + feet[1].arms.length);
    unknowns = firstLoopForce + loops.size();
    constant = new double[size];
  }

  /** The index in x of the first of a point's three forces. */
  int forceIndex(int foot, int point) {
    return size + 3 * (foot * feet[0].arms.length + point);
  }

  /** Takes the state that the terms were evaluated at, and the last tick's x. */
  void update(RobotState state, double[] last) {
    for (int i = 0; i < size; i++) {
      constant[i] = terms.force[i] + joints[i].loss(state.v[i], state.v[i] + INTENT * last[i]);
    }
  }

  /** Fills in one entry of τ as coefficients of (1, x). */
  void writeRow(int i, double[] row) {
    row[0] = constant[i];
    System.arraycopy(terms.mass, i * size, row, 1, size);
    row[1 + i] += joints[i].damping() * LATENCY;
    Arrays.fill(row, 1 + size, row.length, 0);
    for (int k = 0; i >= JOINTS && k < loops.size(); k++) {
      row[1 + firstLoopForce + k] = -terms.mass[0] * loops.jacobian(k, i);
    }
    for (int side = 0; side < feet.length; side++) {
      if (feet[side].isOnFloor()) {
        writeContactForces(side, i, row);
      }
    }
  }

  /** Column i of a point's Jacobian is Jv + Jω × arm. */
  private void writeContactForces(int side, int i, double[] row) {
    Foot foot = feet[side];
    for (int k = 0; k < wrench.length; k++) {
      wrench[k] = -terms.mass[0] * foot.frame.jacobian(k, i);
    }
    for (int point = 0; point < foot.arms.length; point++) {
      double[] arm = foot.arms[point];
      int at = 1 + forceIndex(side, point);
      row[at] = wrench[0] + wrench[ANGULAR + 1] * arm[2] - wrench[ANGULAR + 2] * arm[1];
      row[at + 1] = wrench[1] + wrench[ANGULAR + 2] * arm[0] - wrench[ANGULAR] * arm[2];
      row[at + 2] = wrench[2] + wrench[ANGULAR] * arm[1] - wrench[ANGULAR + 1] * arm[0];
    }
  }

  /** Fills in all of τ at some x. */
  void evaluate(double[] x, double[] tau) {
    for (int i = 0; i < size; i++) {
      double sum = constant[i] + joints[i].damping() * LATENCY * x[i];
      for (int j = 0; j < size; j++) {
        sum += terms.mass[i * size + j] * x[j];
      }
      tau[i] = sum;
    }
    for (int k = 0; k < loops.size(); k++) {
      loops.addJacobianRow(k, -terms.mass[0] * x[firstLoopForce + k], tau, 0);
    }
    for (int side = 0; side < feet.length; side++) {
      if (feet[side].isOnFloor()) {
        sumWrench(side, x);
        for (int k = 0; k < wrench.length; k++) {
          feet[side].frame.addJacobianRow(k, -terms.mass[0] * wrench[k], tau, 0);
        }
      }
    }
  }

  /** A foot's forces, and their moments about its frame's origin. */
  private void sumWrench(int side, double[] x) {
    Arrays.fill(wrench, 0);
    for (int point = 0; point < feet[side].arms.length; point++) {
      double[] arm = feet[side].arms[point];
      int at = forceIndex(side, point);
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        wrench[axis] += x[at + axis];
        wrench[ANGULAR + axis] += arm[next] * x[at + last] - arm[last] * x[at + next];
      }
    }
  }
}
