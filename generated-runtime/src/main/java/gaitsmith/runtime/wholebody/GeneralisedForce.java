package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.FrameRows.ROWS;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.internal.TaskMatrix;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;

/**
 * τ = D a + h − Jᵀ λ, with the joints' losses. It is affine in the motion, which is the
 * accelerations and then the force on each of the loops' rows, and in the force at each point of
 * the soles. Forces are divided by the robot's mass.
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

  private final WholeBodyTerms terms;
  private final RowBlock loops;
  private final RowBlock centre;
  private final double gravity;
  private final JointSettings[] joints;
  private final Body body;
  private final Limb[] limbs;
  private final TaskMatrix rows;
  private final int size;

  /** τ with no motion and no force. */
  private final double[] constant;

  private final double[] loads;
  private final double[] borne;

  /** Takes a matrix whose first frames are the feet. */
  GeneralisedForce(
      Body body, JointSettings[] joints, Limb[] limbs, TaskMatrix rows, double gravity) {
    this.gravity = gravity;
    centre = body.terms.centreOfMass();
    this.body = body;
    this.joints = joints;
    this.limbs = limbs;
    this.rows = rows;
    terms = body.terms;
    loops = terms.loops();
    size = terms.size();
    constant = new double[size];
    loads = rows.newLoads();
    borne = new double[size];
  }

  /** Puts the drives into the terms, once after each evaluation. Takes the last tick's motion. */
  void update(Drives drives, double[] last) {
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
      terms.mass[i * size + i] +=
          drives.rotorInertia[i] + joints[i].damping() * HOLD_TICKS * drives.period;
    }
  }

  /** Adds a multiple of one entry of τ to a row's coefficients, and returns its constant's. */
  double addRow(int i, double factor, double[] motion, double[] forces) {
    for (int j = 0; j < size; j++) {
      motion[j] += factor * terms.mass[i * size + j];
    }
    double scale = -factor * terms.totalMass();
    for (int k = 0; i >= JOINTS && k < loops.size(); k++) {
      motion[size + k] += scale * loops.jacobian(k, i);
    }
    for (Limb limb : limbs) {
      if (limb.isOnFloor()) {
        addContactForces(limb, i, scale, forces);
      }
    }
    return factor * constant[i];
  }

  /** Column i of a point's Jacobian is Jv + Jω × arm. */
  private static void addContactForces(Limb limb, int i, double scale, double[] forces) {
    FrameRows frame = limb.foot.frame;
    double x = scale * frame.jacobian(0, i);
    double y = scale * frame.jacobian(1, i);
    double z = scale * frame.jacobian(2, i);
    double aboutX = scale * frame.jacobian(ANGULAR, i);
    double aboutY = scale * frame.jacobian(ANGULAR + 1, i);
    double aboutZ = scale * frame.jacobian(ANGULAR + 2, i);
    int at = limb.forceIndex(0);
    for (double[] arm : limb.foot.arms) {
      forces[at++] += x + aboutY * arm[2] - aboutZ * arm[1];
      forces[at++] += y + aboutZ * arm[0] - aboutX * arm[2];
      forces[at++] += z + aboutX * arm[1] - aboutY * arm[0];
    }
  }

  /** Fills in all of τ. A foot in the air must have no forces. */
  void evaluate(double[] motion, double[] forces, double[] tau) {
    for (int side = 0; side < limbs.length; side++) {
      sumWrench(side, forces);
    }
    for (int k = 0; k < loops.size(); k++) {
      loads[rows.loopRow(k)] = motion[size + k];
    }
    rows.transposeTimes(loads, borne);
    terms.model().multiplyMass(terms, motion, tau);
    double mass = terms.totalMass();
    for (int i = 0; i < size; i++) {
      tau[i] += constant[i] - mass * borne[i];
    }
  }

  /** A foot's forces, and their moments about its frame's origin. */
  private void sumWrench(int side, double[] forces) {
    int linear = side * ROWS;
    int angular = linear + ANGULAR;
    Arrays.fill(loads, linear, linear + ROWS, 0);
    int at = limbs[side].forceIndex(0);
    for (double[] arm : limbs[side].foot.arms) {
      double x = forces[at++];
      double y = forces[at++];
      double z = forces[at++];
      loads[linear] += x;
      loads[linear + 1] += y;
      loads[linear + 2] += z;
      loads[angular] += arm[1] * z - arm[2] * y;
      loads[angular + 1] += arm[2] * x - arm[0] * z;
      loads[angular + 2] += arm[0] * y - arm[1] * x;
    }
  }
}
