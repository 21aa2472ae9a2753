package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;

/**
 * τ = D a + h − Jᵀ λ, with the joints' losses, as a function of x = (a, f): the accelerations, then
 * the force at each point of the soles and on each of the loops' rows, divided by the robot's mass.
 */
final class GeneralisedForce {

  /**
   * Dry friction is cancelled for the speed that the last tick aimed at this many seconds on, so a
   * stuck joint starts.
   */
  private static final double STICTION_LEAD = 0.02;

  /**
   * In ticks, the lead of that speed: half of the hold, and a tick for a delay that is not known.
   */
  private static final double HOLD_TICKS = 1.5;

  /** The length of x, and the index in it of the first of the loops' forces. */
  final int unknowns;

  final int firstLoopForce;

  private final WholeBodyTerms terms;
  private final RowBlock loops;
  private final RowBlock centre;
  private final double gravity;
  private final JointSettings[] joints;
  private final Body body;
  private final Foot[] feet;
  private final Limb[] limbs;
  private final int size;

  /** τ at x = 0. */
  private final double[] constant;

  private final double[] wrench = new double[6];

  GeneralisedForce(Body body, JointSettings[] joints, Limb[] limbs, double gravity) {
    this.gravity = gravity;
    centre = body.terms.centreOfMass();
    this.body = body;
    this.joints = joints;
    this.limbs = limbs;
    terms = body.terms;
    feet = body.feet;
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

  /** Puts the drives into the terms, once after each evaluation. Takes the last tick's x. */
  void update(Drives drives, double[] last) {
    drives.addRotors(terms);
    // Whatever carries the robot pulls its trunk up, through the centre of mass.
    double rope = body.carriedShare * terms.totalMass() * gravity;
    for (int i = 0; i < JOINTS; i++) {
      terms.force[i] -= rope * centre.jacobian(2, i);
    }
    double[] v = body.state.v;
    for (int i = 0; i < size; i++) {
      constant[i] =
          terms.force[i] + drives.loss(i, joints[i], v[i], v[i] + STICTION_LEAD * last[i]);
      // Damping is cancelled at the speed that the joint will have while the torque is held.
      terms.mass[i * size + i] += joints[i].damping() * HOLD_TICKS * drives.period;
    }
  }

  /** Fills in one entry of τ as coefficients of (1, x). */
  void writeRow(int i, double[] row) {
    row[0] = constant[i];
    System.arraycopy(terms.mass, i * size, row, 1, size);

    Arrays.fill(row, 1 + size, row.length, 0);
    for (int k = 0; i >= JOINTS && k < loops.size(); k++) {
      row[1 + firstLoopForce + k] = -terms.totalMass() * loops.jacobian(k, i);
    }
    for (int side = 0; side < feet.length; side++) {
      if (limbs[side].isOnFloor()) {
        writeContactForces(side, i, row);
      }
    }
  }

  /** Column i of a point's Jacobian is Jv + Jω × arm. */
  private void writeContactForces(int side, int i, double[] row) {
    Foot foot = feet[side];
    for (int k = 0; k < wrench.length; k++) {
      wrench[k] = -terms.totalMass() * foot.frame.jacobian(k, i);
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
      double sum = constant[i];
      for (int j = 0; j < size; j++) {
        sum += terms.mass[i * size + j] * x[j];
      }
      tau[i] = sum;
    }
    for (int k = 0; k < loops.size(); k++) {
      loops.addJacobianRow(k, -terms.totalMass() * x[firstLoopForce + k], tau, 0);
    }
    for (int side = 0; side < feet.length; side++) {
      if (limbs[side].isOnFloor()) {
        sumWrench(side, x);
        for (int k = 0; k < wrench.length; k++) {
          feet[side].frame.addJacobianRow(k, -terms.totalMass() * wrench[k], tau, 0);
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
