package gaitsmith.runtime.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.qp.Limits;
import java.util.Arrays;

/**
 * From tasks to torques, within what the robot and the floor can do. The unknowns x are those of a
 * {@link GeneralisedForce}, which must be one that the motors can give.
 */
final class WholeBodyProgram {
  /** The friction cone is a pyramid with this many sides, and its edges on the cone. */
  private static final int SIDES = 8;

  /** In seconds: a joint slows down for its limit, or for its speed limit, this far ahead. */
  private static final double BRAKING = 0.08;

  private static final double SPEED_BRAKING = 0.02;

  /** A motor that gave this share of its limit has its row written before the next solve. */
  private static final double NEAR_LIMIT = 0.7;

  /** In m/s²: a planned force below this is rounding. */
  private static final double NO_LOAD = 1e-6;

  final GeneralisedForce force;
  final JointRoles roles;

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
  private final double[] solution;
  private final double[] tau;

  /** By motor: its torque at the {@link #solution}, and whether the limits have its row. */
  private final double[] torques;

  private final boolean[] limited;

  WholeBodyProgram(WholeBodyTerms terms, SpatialSetup setup, JointRoles roles, Foot[] feet) {
    this.roles = roles;
    this.feet = feet;
    size = terms.size();
    joints = terms.model().coordinates().stream().map(setup::joint).toArray(JointSettings[]::new);
    force = new GeneralisedForce(terms, joints, feet);
    transmission = new Transmission(terms, roles, force.unknowns);
    torqueLimits = terms.model().actuators().stream().mapToDouble(setup::torqueLimit).toArray();
    firstJointSlot = transmission.rows();
    firstFootSlot = firstJointSlot + size;
    int points = feet[0].arms.length + feet[1].arms.length;
    limits = new Limits(firstFootSlot + feet.length + SIDES * points, force.unknowns);
    allocator = new ConstrainedAllocator(limits);
    solution = new double[force.unknowns];
    tau = new double[size];
    torques = new double[torqueLimits.length];
    limited = new boolean[torqueLimits.length];
    for (int k = 0; k < SIDES; k++) {
      double angle = 2 * Math.PI * (k + 0.5) / SIDES;
      sides[k][0] = Math.cos(angle) / Math.cos(Math.PI / SIDES);
      sides[k][1] = Math.sin(angle) / Math.cos(Math.PI / SIDES);
    }
  }

  void reset() {
    allocator.reset();
    Arrays.fill(solution, 0);
    Arrays.fill(torques, 0);
  }

  /** Starts a tick's limits, with the motors and the joints. */
  void limitRobot(RobotState state) {
    limits.clear();
    force.update(state, solution);
    for (int motor = 0; motor < torques.length; motor++) {
      limited[motor] = false;
      if (Math.abs(torques[motor]) >= NEAR_LIMIT * torqueLimits[motor]) {
        limitMotor(motor);
      }
    }
    for (int slot = torques.length; slot < transmission.rows(); slot++) {
      limits.set(slot, transmission.apply(slot, force), 0, 0);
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

  private void limitMotor(int motor) {
    limited[motor] = true;
    limits.set(motor, transmission.apply(motor, force), -torqueLimits[motor], torqueLimits[motor]);
  }

  /** Keeps a foot's forces inside their cones, and their sum below what it may bear. */
  void limitFoot(int side, Heading heading, double friction, double gravity) {
    Foot foot = feet[side];
    limits.begin(firstFootSlot + side, Double.NEGATIVE_INFINITY, foot.bearableLoad() * gravity);
    for (int point = 0; point < foot.arms.length; point++) {
      int at = force.forceIndex(side, point);
      limits.add(firstFootSlot + side, at + 2, 1);
      for (int k = 0; k < SIDES; k++) {
        int slot = firstFootSlot + feet.length + SIDES * ((at - size) / 3) + k;
        limits.begin(slot, Double.NEGATIVE_INFINITY, 0);
        limits.add(slot, at, heading.world(0, sides[k][0], sides[k][1]));
        limits.add(slot, at + 1, heading.world(1, sides[k][0], sides[k][1]));
        limits.add(slot, at + 2, -friction);
      }
    }
  }

  /** Finds the torques. They are untouched unless the status has torque. */
  Status solve(Tasks tasks, double[] torque) {
    Status status = allocate(tasks);
    if (status == Status.OK && breaksUnwrittenLimit()) {
      for (int motor = 0; motor < torques.length; motor++) {
        limitMotor(motor);
      }
      status = allocate(tasks);
    }
    if (status != Status.OK) {
      return status;
    }
    for (int side = 0; side < feet.length; side++) {
      feet[side].strain = strain(side);
    }
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] = Vectors.clamp(torques[motor], -torqueLimits[motor], torqueLimits[motor]);
      status = allocator.isReached(motor) ? Status.SATURATED : status;
    }
    return status;
  }

  /** Finds the {@link #solution} and its {@link #torques}, within the limits as they stand. */
  private Status allocate(Tasks tasks) {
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
    force.evaluate(solution, tau);
    for (int motor = 0; motor < torques.length; motor++) {
      torques[motor] = transmission.apply(motor, tau);
    }
    return Vectors.allFinite(torques) ? status : Status.NOT_FINITE;
  }

  private boolean breaksUnwrittenLimit() {
    for (int motor = 0; motor < torques.length; motor++) {
      if (!limited[motor] && Math.abs(torques[motor]) > torqueLimits[motor]) {
        return true;
      }
    }
    return false;
  }

  /** Infinite for a foot that was to bear nothing, since that says nothing of the floor. */
  private double strain(int side) {
    double along = 0;
    double normal = 0;
    for (int point = 0; point < feet[side].arms.length; point++) {
      int at = force.forceIndex(side, point);
      along += Math.sqrt(solution[at] * solution[at] + solution[at + 1] * solution[at + 1]);
      normal += solution[at + 2];
    }
    return normal > NO_LOAD ? along / normal : Double.POSITIVE_INFINITY;
  }
}
