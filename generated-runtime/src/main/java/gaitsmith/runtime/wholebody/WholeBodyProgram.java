package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.qp.ConeProgram;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/**
 * From tasks to torques, within the friction cones and the {@link RobotLimits}. Few of those are
 * ever reached, so one is written only if the last tick reached it, or once a solution breaks it.
 */
public final class WholeBodyProgram implements Stateful {
  /** In seconds: a joint or a limb slows down for what it would hit this far ahead. */
  public static final double RANGE_HORIZON = 0.08;

  /** In m/s²: a planned force below this is rounding. */
  private static final double NO_LOAD = 1e-6;

  /** By foot: Σ ‖λt‖ / Σ λn over its points. Infinite if it was to bear nothing. */
  public final double[] strains = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** The centre of pressure of the planned forces: x and y. NaN without any. */
  public final double[] pressure = {Double.NaN, Double.NaN};

  final TaskSum tasks;
  final RobotLimits limits;
  final GeneralisedForce force;
  final Limb[] limbs;

  /** The last solution's accelerations, and then its loops' forces. */
  final double[] motion;

  private final Body body;
  private final ConeProgram program;
  private final Transmission transmission;
  private final double[] torqueLimits;
  private final double[] jointLimits;
  private final double[] row;
  private final double[] tau;

  /** By motor: its torque at the last solution. */
  private final double[] torques;

  /** Takes the body in its standing pose. */
  public WholeBodyProgram(SpatialSetup setup, Body body, Limb[] limbs) {
    this.body = body;
    this.limbs = limbs;
    WholeBodyModel model = body.terms.model();
    JointSettings[] joints =
        model.coordinates().stream().map(setup::joint).toArray(JointSettings[]::new);
    transmission = new Transmission(body.terms, body.roles);
    limits = new RobotLimits(setup, body, limbs, transmission);
    int points = body.feet[0].arms.length + body.feet[1].arms.length;
    tasks = new TaskSum(setup, body.terms, points, limits.count);
    program = tasks.program;
    force = new GeneralisedForce(body, joints, limbs, tasks.matrix, setup.gravity());
    torqueLimits = setup.torqueLimits(model);
    jointLimits = new Gearing(model).jointLimits(torqueLimits);
    motion = new double[program.motion.length];
    row = new double[motion.length];
    tau = new double[body.terms.size()];
    torques = new double[torqueLimits.length];
  }

  /**
   * Finds the motors' torques, once the tasks are written. They are untouched unless the status has
   * torque.
   */
  public Status solve(Drives drives, double[] torque) {
    force.update(drives, motion);
    tasks.factor();
    limits.update();
    for (int limit = 0; limit < limits.end(); limit++) {
      if ((limits.isAlwaysWritten(limit) || isReached(limit)) && limits.applies(limit)) {
        write(limit);
      }
    }
    Status status;
    do {
      status = solveWrittenRows();
    } while (status == Status.OK && writeBrokenLimits());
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
      status = isReached(motor) ? Status.SATURATED : status;
    }
    return limits.relaxed ? Status.RELAXED : status;
  }

  /** Fills in the accelerations that the last solve planned. */
  public void acceleration(double[] acceleration) {
    System.arraycopy(motion, 0, acceleration, 0, tau.length);
  }

  /** The last solve's program, written out. Allocates. */
  public StandardProgram standardProgram() {
    return new StandardProgram(this);
  }

  private boolean isReached(int limit) {
    return program.isReached(tasks.firstLimit + limit);
  }

  private boolean isWritten(int limit) {
    return program.isWritten(tasks.firstLimit + limit);
  }

  private void write(int limit) {
    int slot = tasks.firstLimit + limit;
    limits.write(limit, force, row, program.row(slot).forces);
    if (limits.moves(limit)) {
      tasks.setMotionRow(slot, row);
    }
    program.add(slot, limits.moves(limit), limits.lower, limits.upper, limits.weight);
  }

  /** Returns whether there were any. */
  private boolean writeBrokenLimits() {
    boolean any = false;
    for (int limit = 0; limit < limits.firstPair; limit++) {
      boolean judged = limit < limits.firstEquation || limit >= limits.firstJoint;
      if (judged && limits.isBroken(limit, motion, program.forces, torques) && !isWritten(limit)) {
        write(limit);
        any = true;
      }
    }
    return any;
  }

  /** Finds the {@link #motion}, the forces and their {@link #torques}. */
  private Status solveWrittenRows() {
    Status status = program.solve().status();
    if (status != Status.OK && !limits.relaxed) {
      relaxJoints();
      status = program.solve().status();
    }
    return status == Status.OK ? findTorques() : status;
  }

  private Status findTorques() {
    tasks.readMotion(motion);
    force.evaluate(motion, program.forces, tau);
    for (int motor = 0; motor < torques.length; motor++) {
      torques[motor] = transmission.apply(motor, tau);
    }
    if (Vectors.allFinite(torques)) {
      return Status.OK;
    }
    Arrays.fill(motion, 0);
    return Status.NOT_FINITE;
  }

  /** The motors cannot stop some joint in time. It then brakes as hard as they can. */
  private void relaxJoints() {
    limits.relaxed = true;
    for (int limit = limits.firstJoint; limit < limits.firstFoot; limit++) {
      if (isWritten(limit)) {
        program.soften(tasks.firstLimit + limit, limits.relaxedWeight());
      }
    }
  }

  /** Finds the {@link #strains} and the {@link #pressure}. */
  private void readForces() {
    double[] forces = program.forces;
    double total = 0;
    Arrays.fill(pressure, 0);
    for (Limb limb : limbs) {
      Foot foot = limb.foot;
      double along = 0;
      double normal = 0;
      for (int point = 0; point < limb.points(); point++) {
        int at = limb.forceIndex(point);
        double forward = alongContact(limb, 0, at);
        double leftward = alongContact(limb, 1, at);
        along += Math.sqrt(forward * forward + leftward * leftward);
        normal += alongContact(limb, ContactFrame.NORMAL, at);
        total += forces[at + 2];
        for (int axis = 0; axis < 2; axis++) {
          pressure[axis] += forces[at + 2] * (foot.frame.value(axis) + foot.arms[point][axis]);
        }
      }
      strains[limb.side] = normal > NO_LOAD ? along / normal : Double.POSITIVE_INFINITY;
    }
    for (int axis = 0; axis < 2; axis++) {
      pressure[axis] = total > NO_LOAD ? pressure[axis] / total : Double.NaN;
    }
  }

  private double alongContact(Limb limb, int axis, int at) {
    double[] forces = program.forces;
    return limb.contact.along(axis, forces[at], forces[at + 1], forces[at + 2]);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    program.exchange(snapshot);
    limits.exchange(snapshot);
    snapshot.exchange(motion);
    snapshot.exchange(strains);
    snapshot.exchange(pressure);
  }
}
