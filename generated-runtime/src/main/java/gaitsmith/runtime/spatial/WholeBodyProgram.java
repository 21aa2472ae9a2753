package gaitsmith.runtime.spatial;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * From tasks to torques, within what the robot and the floor can do. The unknowns are x = (a, f):
 * the accelerations, then the force at each point of the soles and on each of the loops' rows,
 * divided by the robot's mass. They need the generalised force τ = D a + h − Jᵀ λ, which must be
 * one that the motors can give.
 */
final class WholeBodyProgram {
  /** The friction cone is a pyramid with this many sides, and its edges on the cone. */
  private static final int SIDES = 8;

  /** In seconds: a joint slows down for its limit, or for its speed limit, this far ahead. */
  private static final double BRAKING = 0.08;

  private static final double SPEED_BRAKING = 0.02;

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

  /** In m/s²: a planned force below this is rounding. */
  private static final double NO_LOAD = 1e-6;

  final int unknowns;
  final double[] solution;
  final JointRoles roles;

  /** The index in x of the first of the loops' forces. */
  final int firstLoopForce;

  private final WholeBodyTerms terms;
  private final RowBlock loops;
  private final Foot[] feet;
  private final int size;
  private final Transmission transmission;
  private final JointSettings[] joints;
  private final double[] torqueLimits;
  private final Limits limits;
  private final ConstrainedAllocator allocator;
  private final int firstJointSlot;
  private final int firstFootSlot;
  private final double[][] sides = new double[SIDES][2];

  /** By coordinate: τ as coefficients of (1, x). */
  private final double[][] forces;

  private final double[] row;

  WholeBodyProgram(WholeBodyTerms terms, SpatialSetup setup, JointRoles roles, Foot[] feet) {
    this.roles = roles;
    this.terms = terms;
    this.feet = feet;
    size = terms.size();
    int points = feet[0].arms.length + feet[1].arms.length;
    loops = terms.loops();
    firstLoopForce = size + 3 * points;
    unknowns = firstLoopForce + loops.size();
    solution = new double[unknowns];
    transmission = new Transmission(terms, roles);
    joints = terms.model().coordinates().stream().map(setup::joint).toArray(JointSettings[]::new);
    torqueLimits = terms.model().actuators().stream().mapToDouble(setup::torqueLimit).toArray();
    firstJointSlot = transmission.rows();
    firstFootSlot = firstJointSlot + size;
    limits = new Limits(firstFootSlot + feet.length + SIDES * points, unknowns);
    allocator = new ConstrainedAllocator(limits);
    forces = new double[size][1 + unknowns];
    row = new double[1 + unknowns];
    for (int k = 0; k < SIDES; k++) {
      double angle = 2 * Math.PI * (k + 0.5) / SIDES;
      sides[k][0] = Math.cos(angle) / Math.cos(Math.PI / SIDES);
      sides[k][1] = Math.sin(angle) / Math.cos(Math.PI / SIDES);
    }
  }

  /** The index in x of the first of a point's three forces. */
  int forceIndex(int foot, int point) {
    return size + 3 * (foot * feet[0].arms.length + point);
  }

  void reset() {
    allocator.reset();
    Arrays.fill(solution, 0);
  }

  /** Starts a tick's limits, with the motors and the joints. */
  void limitRobot(RobotState state) {
    limits.clear();
    writeForces(state);
    for (int slot = 0; slot < transmission.rows(); slot++) {

      double most = slot < torqueLimits.length ? torqueLimits[slot] : 0;
      limits.set(slot, transmission.combine(slot, forces, row), -most, most);
    }
    for (int i = JOINTS; i < size; i++) {
      JointSettings joint = joints[i];
      double coasting = state.q[i] + BRAKING * state.v[i];
      double toRange = 2 / (BRAKING * BRAKING);
      double slowest = (-joint.speedLimit() - state.v[i]) / SPEED_BRAKING;
      double fastest = (joint.speedLimit() - state.v[i]) / SPEED_BRAKING;
      limits.begin(
          firstJointSlot + i,
          Vectors.clamp(toRange * (joint.range().lower() - coasting), slowest, fastest),
          Vectors.clamp(toRange * (joint.range().upper() - coasting), slowest, fastest));
      limits.add(firstJointSlot + i, i, 1);
    }
  }

  private void writeForces(RobotState state) {
    for (int i = 0; i < size; i++) {
      JointSettings joint = joints[i];
      double[] force = forces[i];
      force[0] = terms.force[i] + joint.loss(state.v[i], state.v[i] + INTENT * solution[i]);
      System.arraycopy(terms.mass, i * size, force, 1, size);
      force[1 + i] += joint.damping() * LATENCY;
      Arrays.fill(force, 1 + size, force.length, 0);
    }
    double mass = terms.mass[0];
    for (int k = 0; k < loops.size(); k++) {
      for (int i = JOINTS; i < size; i++) {
        forces[i][1 + firstLoopForce + k] = -mass * loops.jacobian(k, i);
      }
    }
    for (int side = 0; side < feet.length; side++) {
      Foot foot = feet[side];
      for (int i = 0; i < size && foot.isOnFloor(); i++) {
        if (i < JOINTS || foot.isMovedBy(i)) {
          subtractContactForces(side, i, mass);
        }
      }
    }
  }

  /** Column i of a point's Jacobian is Jv + Jω × arm. */
  private void subtractContactForces(int side, int i, double mass) {
    Foot foot = feet[side];
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double linear = foot.frame.jacobian(axis, i);
      double byNext = foot.frame.jacobian(ANGULAR + next, i);
      double byLast = foot.frame.jacobian(ANGULAR + last, i);
      for (int point = 0; point < foot.arms.length; point++) {
        double[] arm = foot.arms[point];
        forces[i][1 + forceIndex(side, point) + axis] =
            -mass * (linear + byNext * arm[last] - byLast * arm[next]);
      }
    }
  }

  /** Keeps a foot's forces inside their cones, and their sum below what it may bear. */
  void limitFoot(int side, Heading heading, double friction, double gravity) {
    Foot foot = feet[side];
    limits.begin(firstFootSlot + side, Double.NEGATIVE_INFINITY, foot.bearableLoad() * gravity);
    for (int point = 0; point < foot.arms.length; point++) {
      int force = forceIndex(side, point);
      limits.add(firstFootSlot + side, force + 2, 1);
      for (int k = 0; k < SIDES; k++) {
        int slot = firstFootSlot + feet.length + SIDES * ((force - size) / 3) + k;
        limits.begin(slot, Double.NEGATIVE_INFINITY, 0);
        limits.add(slot, force, heading.world(0, sides[k][0], sides[k][1]));
        limits.add(slot, force + 1, heading.world(1, sides[k][0], sides[k][1]));
        limits.add(slot, force + 2, -friction);
      }
    }
  }

  /** Finds the torques. They are untouched unless the status has torque. */
  Status solve(Tasks tasks, double[] torque) {
    Status status = allocator.solve(tasks, solution);
    if (status == Status.INFEASIBLE) {
      // The motors cannot stop some joint in time. They still can keep their own limits.
      for (int i = JOINTS; i < size; i++) {
        limits.clear(firstJointSlot + i);
      }
      status = allocator.solve(tasks, solution);
    }
    if (status != Status.OK) {
      return status;
    }
    for (int side = 0; side < feet.length; side++) {
      feet[side].strain = strain(side);
    }
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] =
          Vectors.clamp(
              limits.evaluate(motor, solution), -torqueLimits[motor], torqueLimits[motor]);
      status = allocator.isReached(motor) ? Status.SATURATED : status;
    }
    return status;
  }

  /** Infinite for a foot that was to bear nothing, since that says nothing of the floor. */
  private double strain(int side) {
    double along = 0;
    double normal = 0;
    for (int point = 0; point < feet[side].arms.length; point++) {
      int at = forceIndex(side, point);
      along += Math.sqrt(solution[at] * solution[at] + solution[at + 1] * solution[at + 1]);
      normal += solution[at + 2];
    }
    return normal > NO_LOAD ? along / normal : Double.POSITIVE_INFINITY;
  }
}
