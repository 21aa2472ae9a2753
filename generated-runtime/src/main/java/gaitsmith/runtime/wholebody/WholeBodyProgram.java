package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/**
 * From tasks to torques, within what the robot and the floor can do. The unknowns x are those of a
 * {@link GeneralisedForce}, which must be one that the motors can give.
 */
public final class WholeBodyProgram implements Stateful {
  /** The friction cone is a pyramid with this many sides, and its edges on the cone. */
  private static final int SIDES = 8;

  /** In seconds: a joint slows down for its limit, or for its speed limit, this far ahead. */
  public static final double RANGE_HORIZON = 0.08;

  private static final double SPEED_HORIZON = 0.02;

  /** The weight of a joint's limit once it is only a task, for each squared height: a contact's. */
  private static final double SOFT_LIMIT = 1e3;

  /** A motor that gave this share of its limit has its row written before the next solve. */
  private static final double NEAR_LIMIT = 0.7;

  /** In m/s²: a planned force below this is rounding. */
  private static final double NO_LOAD = 1e-6;

  /** By foot: Σ ‖λt‖ / Σ λn over its points. Infinite if it was to bear nothing. */
  public final double[] strains = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** The centre of pressure of the planned forces: x and y. NaN without any. */
  public final double[] pressure = {Double.NaN, Double.NaN};

  final GeneralisedForce force;
  private final Body body;
  private final Limb[] limbs;
  private final int size;
  private final double gravity;
  private final Transmission transmission;
  private final JointSettings[] joints;
  private final double[] torqueLimits;
  private final double[] jointLimits;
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
  private boolean relaxed;

  /** Takes the body in its standing pose. */
  public WholeBodyProgram(SpatialSetup setup, Body body, Limb[] limbs) {
    this.body = body;
    this.limbs = limbs;
    WholeBodyModel model = body.terms.model();
    size = body.terms.size();
    gravity = setup.gravity();
    joints = model.coordinates().stream().map(setup::joint).toArray(JointSettings[]::new);
    force = new GeneralisedForce(body, joints, limbs, gravity);
    transmission = new Transmission(body.terms, body.roles, force.unknowns);
    torqueLimits = setup.torqueLimits(model);
    jointLimits = new Gearing(model).jointLimits(torqueLimits);
    firstJointSlot = transmission.rows();
    firstFootSlot = firstJointSlot + size;
    int points = body.feet[0].arms.length + body.feet[1].arms.length;
    limits = new Limits(firstFootSlot + limbs.length + SIDES * points, force.unknowns);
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

  /** Finds the motors' torques. They are untouched unless the status has torque. */
  public Status solve(Tasks tasks, Drives drives, double[] torque) {
    force.update(drives, solution);
    writeLimits();
    relaxed = false;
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
    readForces();
    for (int joint = 0; joint < jointLimits.length; joint++) {
      body.efforts[JOINTS + joint] =
          jointLimits[joint] > 0 ? Math.abs(tau[JOINTS + joint]) / jointLimits[joint] : 0;
    }
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] = Vectors.clamp(torques[motor], -torqueLimits[motor], torqueLimits[motor]);
      status = allocator.isReached(motor) ? Status.SATURATED : status;
    }
    return relaxed ? Status.RELAXED : status;
  }

  /** Fills in the accelerations that the last solve planned. */
  public void acceleration(double[] acceleration) {
    System.arraycopy(solution, 0, acceleration, 0, size);
  }

  private void writeLimits() {
    limits.clear();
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
      limitJoint(i);
    }
    for (int side = 0; side < limbs.length; side++) {
      if (limbs[side].isOnFloor()) {
        limitFoot(side);
      }
    }
  }

  private void limitMotor(int motor) {
    limited[motor] = true;
    limits.set(motor, transmission.apply(motor, force), -torqueLimits[motor], torqueLimits[motor]);
  }

  private void limitJoint(int i) {
    JointSettings joint = joints[i];
    double speed = body.state.v[i];
    double coasting = body.state.q[i] + RANGE_HORIZON * speed;
    double toRange = 2 / (RANGE_HORIZON * RANGE_HORIZON);
    double slowest = (-joint.speedLimit() - speed) / SPEED_HORIZON;
    double fastest = (joint.speedLimit() - speed) / SPEED_HORIZON;
    limits.begin(
        firstJointSlot + i,
        Vectors.clamp(toRange * (body.ranges[i].lower() - coasting), slowest, fastest),
        Vectors.clamp(toRange * (body.ranges[i].upper() - coasting), slowest, fastest));
    limits.add(firstJointSlot + i, i, 1);
  }

  /** Keeps a foot's forces inside their cones, and their sum below what it may bear. */
  private void limitFoot(int side) {
    Limb limb = limbs[side];
    double[][] axes = limb.contact.axes;
    limits.begin(firstFootSlot + side, Double.NEGATIVE_INFINITY, limb.mostLoad * gravity);
    for (int point = 0; point < limb.foot.arms.length; point++) {
      int at = force.forceIndex(side, point);
      limits.add(firstFootSlot + side, at + 2, 1);
      for (int k = 0; k < SIDES; k++) {
        int slot = firstFootSlot + limbs.length + SIDES * ((at - size) / 3) + k;
        limits.begin(slot, Double.NEGATIVE_INFINITY, 0);
        for (int i = 0; i < 3; i++) {
          double outward = sides[k][0] * axes[0][i] + sides[k][1] * axes[1][i];
          limits.add(slot, at + i, outward - limb.friction * axes[ContactFrame.NORMAL][i]);
        }
      }
    }
  }

  /** Finds the {@link #solution} and its {@link #torques}, within the limits as they stand. */
  private Status allocate(Tasks tasks) {
    Status status = allocator.solve(tasks, solution);
    if (status == Status.INFEASIBLE && !relaxed) {
      relaxJoints(tasks);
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

  /**
   * The motors cannot stop some joint in time. Each joint that must brake then does so as a heavy
   * task, as hard as they can.
   */
  private void relaxJoints(Tasks tasks) {
    relaxed = true;
    double weight = SOFT_LIMIT * body.pendulum.height * body.pendulum.height;
    for (int i = JOINTS; i < size; i++) {
      int slot = firstJointSlot + i;
      double braking = Vectors.clamp(0, limits.bound(slot, 1), limits.bound(slot, -1));
      if (braking != 0) {
        tasks.begin(braking, weight);
        tasks.addTerm(i, 1);
      }
      limits.clear(slot);
    }
  }

  private boolean breaksUnwrittenLimit() {
    for (int motor = 0; motor < torques.length; motor++) {
      if (!limited[motor] && Math.abs(torques[motor]) > torqueLimits[motor]) {
        return true;
      }
    }
    return false;
  }

  /** Finds the {@link #strains} and the {@link #pressure}. */
  private void readForces() {
    double total = 0;
    Arrays.fill(pressure, 0);
    for (int side = 0; side < limbs.length; side++) {
      Foot foot = body.feet[side];
      double along = 0;
      double normal = 0;
      for (int point = 0; point < foot.arms.length; point++) {
        int at = force.forceIndex(side, point);
        double forward = alongContact(side, 0, at);
        double leftward = alongContact(side, 1, at);
        along += Math.sqrt(forward * forward + leftward * leftward);
        normal += alongContact(side, ContactFrame.NORMAL, at);
        total += solution[at + 2];
        for (int axis = 0; axis < 2; axis++) {
          pressure[axis] += solution[at + 2] * (foot.frame.value(axis) + foot.arms[point][axis]);
        }
      }
      strains[side] = normal > NO_LOAD ? along / normal : Double.POSITIVE_INFINITY;
    }
    for (int axis = 0; axis < 2; axis++) {
      pressure[axis] = total > NO_LOAD ? pressure[axis] / total : Double.NaN;
    }
  }

  private double alongContact(int side, int axis, int at) {
    return limbs[side].contact.along(axis, solution[at], solution[at + 1], solution[at + 2]);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    allocator.exchange(snapshot);
    snapshot.exchange(solution);
    snapshot.exchange(torques);
    snapshot.exchange(strains);
    snapshot.exchange(pressure);
  }
}
