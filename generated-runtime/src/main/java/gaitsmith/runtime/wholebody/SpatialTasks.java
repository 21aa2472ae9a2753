package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.body.Pendulum;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.estimate.LoadEstimate;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.plan.Motion;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ContactFrame;
import gaitsmith.runtime.terrain.Surface;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes each {@link Objective} as costs of a {@link WholeBodyProgram}. */
public final class SpatialTasks {
  /** The weight that holds a loop closed, and a stiff spring still. */
  static final double RIGID = 1e5;

  /** A leg's posture only settles what no other task does, with this share of the weight. */
  private static final double LEG_POSTURE = 2e-3;

  /** A pose that is ordered weighs this many times more than a loose one. */
  private static final double HELD_POSTURE = 10;

  /** On ice, the weight of the body's level force, as a multiple of the balance task's. */
  private static final double LEVEL_FORCE_WEIGHT = 3;

  /**
   * Where no step can mend an error, balance weighs this many times more, and the trunk gives way.
   */
  private static final double CONFINED_BALANCE = 30;

  /**
   * A foot that its ankle's stop keeps from lying level would be turned by tipping the body
   * instead. So in a recovery, balance gains up to this factor over that many radians before the
   * stop.
   */
  private static final double CRAMPED_BALANCE = 10;

  private static final double ANKLE_ROOM = 0.1;

  /** In g: the fastest that the body is let fall, so that the feet keep some grip. */
  private static final double MOST_FALL = 0.6;

  /** In radians: no task's kd times the wire's latency is more, which leaves it a phase margin. */
  private static final double MOST_PHASE_LAG = 0.5;

  /**
   * Where the drives correct the feet themselves, the feet's tasks keep this share of their pace.
   */
  private static final double WIRE_SHARE = 0.7;

  private final TaskSum tasks;
  private final Body body;
  private final Pendulum pendulum;
  private final References references;
  private final Limb[] limbs;

  private final RowBlock outputs;
  private final RowBlock loops;
  private final List<WholeBodyModel.Output> outputKinds;
  private final Map<Objective, Gains> gains = new EnumMap<>(Objective.class);
  private final Gains[] outputGains;
  private final double trunkPitch;
  private final double gravity;
  private final double arcWeight;
  private final ContactFrame level = new ContactFrame();
  private final double[] rotation = new double[9];
  private final double[] turn = new double[3];
  private double mostDamping;
  private double footShare;

  /** Takes the body in its standing pose. */
  public SpatialTasks(
      SpatialSetup setup,
      Body body,
      References references,
      Limb[] limbs,
      WholeBodyProgram program) {
    this.body = body;
    this.references = references;
    this.limbs = limbs;
    tasks = program.tasks;
    pendulum = body.pendulum;

    outputs = body.terms.outputs();
    loops = body.terms.loops();
    outputKinds = body.terms.model().outputs();
    Arrays.stream(Objective.values()).forEach(task -> gains.put(task, setup.gains(task)));
    outputGains =
        outputKinds.stream()
            .map(WholeBodyModel.Output::name)
            .map(name -> isSlipLaw(name) ? new Gains(0, 0, 0) : setup.outputGains(name))
            .toArray(Gains[]::new);
    trunkPitch = setup.get(GaitSetting.TORSO_PITCH);
    gravity = setup.gravity();
    arcWeight = pendulum.height * pendulum.height;
  }

  private boolean isSlipLaw(String output) {
    return Arrays.stream(body.feet)
        .anyMatch(
            foot -> Sole.SLIP_AXES.stream().map(foot.sole::slipOutput).anyMatch(output::equals));
  }

  private Gains gains(Objective task) {
    return Objects.requireNonNull(gains.get(task));
  }

  /** The acceleration that removes these errors. A late wire slows the law at the same damping. */
  private double correction(Gains law, double error, double rateError) {
    return correction(law, 1, error, rateError);
  }

  private double correction(Gains law, double most, double error, double rateError) {
    double share = law.kd() * most > mostDamping ? mostDamping / law.kd() : most;
    return share * (share * law.kp() * error + law.kd() * rateError);
  }

  /** Gives the program this tick's tasks. */
  public void write(LoadEstimate load, Drives drives) {
    mostDamping = MOST_PHASE_LAG / drives.latency();
    footShare = drives.servoed ? WIRE_SHARE : 1;
    tasks.begin(limbs);
    addPosture();
    addEvenForces();
    boolean steerable = false;
    for (Limb limb : limbs) {
      if (limb.isOnFloor()) {
        addStance(limb);
      } else {
        addSwing(limb);
      }
      if (limb.slip.isActive()) {
        addConeEdge(limb);
      }
      steerable |= limb.isOnFloor() && !limb.slip.isActive();
    }
    addHeight((1 + load.extraMass()) * (1 - body.carriedShare) * gravity);
    // Where every force is on its cone's edge, the centre of pressure can only follow.
    if (steerable) {
      addBalance();
    }
    addTrunk();
    addOutputs();
    addLoops();
  }

  /** Every point on the floor would rather bear an equal share of the weight and of its thrust. */
  private void addEvenForces() {
    double share = gravity / (limbs[0].points() + limbs[1].points());
    double[] wanted = tasks.program.freeForces;
    for (Limb limb : limbs) {
      double thrust = gravity / limb.foot.arms.length;
      for (int point = 0; point < limb.points(); point++) {
        int at = limb.forceIndex(point);
        wanted[at] = thrust * limb.wanted.thrust[0];
        wanted[at + 1] = thrust * limb.wanted.thrust[1];
        wanted[at + 2] = share;
      }
    }
  }

  /** The middle of a sole, along one of its contact's axes. */
  private void addPoint(Limb limb, int axis, Gains law) {
    ContactFrame contact = limb.contact;
    PointRows point = limb.foot.centre;
    double wanted =
        contact.along(axis, limb.acceleration)
            + correction(
                law,
                footShare,
                contact.along(axis, limb.error),
                contact.along(axis, limb.rateError));
    double bias = contact.along(axis, point.bias(0), point.bias(1), point.bias(2));
    tasks.addPoint(limb.side, contact.axes[axis], point.arm, wanted - bias, law.weight());
  }

  /** A frame's angular acceleration about a unit vector. Takes its place among the tasks' too. */
  private void addTurn(int place, FrameRows frame, double[] about, double wanted, double weight) {
    tasks.addTurn(place, about, wanted - frame.angularBias(about), weight * arcWeight);
  }

  /** A foot's turn about one of its contact's axes, if its leg can make that. */
  private void addFootTurn(Limb limb, int axis, Gains law, double arc) {
    if (limb.foot.turns[axis]) {
      int row = ANGULAR + axis;
      addTurn(
          limb.side,
          limb.foot.frame,
          limb.contact.axes[axis],
          limb.acceleration[row] + correction(law, footShare, limb.error[row], limb.rateError[row]),
          arc * arc * law.weight());
    }
  }

  private void addStance(Limb limb) {
    for (int axis = 0; axis < 3; axis++) {
      boolean normal = axis == ContactFrame.NORMAL;
      addPoint(limb, axis, gains(normal ? Objective.CONTACT : Objective.SLIP));
      addFootTurn(limb, axis, gains(normal ? Objective.SLIP : Objective.CONTACT), Limb.FOOT_ARC);
    }
  }

  private void addSwing(Limb limb) {
    for (int axis = 0; axis < 3; axis++) {
      addPoint(limb, axis, gains(Objective.SWING));
      addFootTurn(limb, axis, gains(Objective.SWING_ANGLE), 1);
    }
  }

  /** λt = −μ λn v / ‖v‖ at each point of a foot that is asked to slide. */
  private void addConeEdge(Limb limb) {
    double[] normal = limb.contact.axes[ContactFrame.NORMAL];
    for (int point = 0; point < limb.points(); point++) {
      double x = limb.slip.direction(limb.foot, point, 0);
      double y = limb.slip.direction(limb.foot, point, 1);
      for (int axis = 0; axis < 2; axis++) {
        double share = limb.slip.ratio * limb.contact.along(axis, x, y, 0);
        int slot = TaskSum.CONE_EDGE + 2 * (limb.firstPoint + point) + axis;
        double[] row = tasks.forceRow(slot);
        for (int k = 0; k < 3; k++) {
          row[limb.forceIndex(point) + k] = limb.contact.axes[axis][k] + share * normal[k];
        }
        tasks.addForceRow(slot, 0, gains(Objective.CONTACT).weight());
      }
    }
  }

  /** The centre of mass rises at Σ f_z less the weight, both for each kilogram of the model. */
  private void addHeight(double weight) {
    Gains law = gains(Objective.HEIGHT);
    double wanted =
        references.heightAcceleration
            + correction(
                law,
                references.height - pendulum.centre[2],
                references.heightRate - pendulum.velocity[2]);
    double[] row = tasks.forceRow(TaskSum.HEIGHT);
    for (Limb limb : limbs) {
      for (int point = 0; point < limb.points(); point++) {
        row[limb.forceIndex(point) + 2] = 1;
      }
    }
    double load = weight + Vectors.clamp(wanted, -MOST_FALL * gravity, gravity);
    tasks.addForceRow(TaskSum.HEIGHT, load, law.weight());
  }

  /**
   * The forces have no moment about the wanted centre of pressure z. On ice the swinging leg would
   * then use up the friction, so along a sole they give the pendulum's ω² (c − z) instead, and the
   * centre of pressure is left to balance the leg.
   */
  private void addBalance() {
    double weight = gains(Objective.BALANCE).weight() * balanceUrgency();
    for (int axis = 0; axis < 2; axis++) {
      double icy = body.feet[0].reach[axis] > 0 ? references.iciness : 0;
      if (icy < 1) {
        addMoment(axis, weight * (1 - icy));
      }
      if (icy > 0) {
        addLevelForce(axis, LEVEL_FORCE_WEIGHT * weight * icy);
      }
    }
  }

  private double balanceUrgency() {
    if (references.confined) {
      return CONFINED_BALANCE;
    }
    double room = Math.min(body.ankleRoom(0), body.ankleRoom(1));
    double cramp = references.recovering ? Vectors.clamp(1 - room / ANKLE_ROOM, 0, 1) : 0;
    return 1 + (CRAMPED_BALANCE - 1) * cramp;
  }

  /** About the wanted centre of pressure, with arms along one of the heading's axes, in heights. */
  private void addMoment(int axis, double weight) {
    double[] row = tasks.forceRow(TaskSum.MOMENT + axis);
    for (Limb limb : limbs) {
      Foot foot = limb.foot;
      for (int point = 0; point < limb.points(); point++) {
        double x = foot.frame.value(0) + foot.arms[point][0] - references.pressure[0];
        double y = foot.frame.value(1) + foot.arms[point][1] - references.pressure[1];
        row[limb.forceIndex(point) + 2] = references.heading.along(axis, x, y) / pendulum.height;
      }
    }
    tasks.addForceRow(TaskSum.MOMENT + axis, 0, weight);
  }

  private void addLevelForce(int axis, double weight) {
    Heading heading = references.heading;
    double lean = heading.between(axis, pendulum.centre, references.pressure);
    double[] row = tasks.forceRow(TaskSum.LEVEL_FORCE + axis);
    for (Limb limb : limbs) {
      for (int point = 0; point < limb.points(); point++) {
        row[limb.forceIndex(point)] = heading.along(axis, 1, 0);
        row[limb.forceIndex(point) + 1] = heading.along(axis, 0, 1);
      }
    }
    tasks.addForceRow(TaskSum.LEVEL_FORCE + axis, pendulum.omega * pendulum.omega * lean, weight);
  }

  private void addTrunk() {
    Heading heading = references.heading;
    level.place(Surface.LEVEL, 0, 0, heading.world(0, 1, 0), heading.world(1, 1, 0));
    heading.rotation(trunkPitch + references.lean, rotation);
    body.trunk.turnTo(rotation, turn);
    // On one foot that cannot turn it, chasing the heading would only tilt the trunk.
    boolean steerable = (limbs[0].isOnFloor() && limbs[1].isOnFloor()) || body.feet[0].reach[0] > 0;
    for (int axis = 0; axis < (steerable ? 3 : 2); axis++) {
      Gains law = gains(axis < 2 ? Objective.TRUNK : Objective.HEADING);
      Motion tilt = references.trunk[axis];
      double rate = tilt.rate + (axis < 2 ? 0 : references.turnRate);
      double wanted =
          tilt.acceleration
              + correction(
                  law,
                  level.along(axis, turn) + tilt.value + references.tilt[axis],
                  rate - body.trunk.angularRate(level.axes[axis]));
      addTurn(TaskSum.TRUNK, body.trunk, level.axes[axis], wanted, law.weight());
    }
  }

  private void addOutputs() {
    for (int i = 0; i < outputs.size(); i++) {
      double error = outputKinds.get(i).holonomic() ? -outputs.value(i) : 0;
      Gains law = outputGains[i];
      if (law.weight() > 0) {
        double wanted = correction(law, error, -outputs.rate(i));
        tasks.addRow(tasks.matrix.outputRow(i), wanted - outputs.bias(i), law.weight());
      }
    }
  }

  /** A task, not an equation: measured joints never close a loop, and rows may be redundant. */
  private void addLoops() {
    for (int i = 0; i < loops.size(); i++) {
      tasks.addRow(tasks.matrix.loopRow(i), -loops.bias(i), RIGID);
    }
  }

  private void addPosture() {
    RobotState state = body.state;
    Gains law = gains(Objective.POSTURE);
    for (int i = 0; i < state.q.length; i++) {
      if (body.roles.isDriven(i)) {
        Motion swing = references.swings[i];
        double error = references.posture[i] + swing.value - state.q[i];
        tasks.setCoordinate(
            i,
            swing.acceleration + correction(law, error, swing.rate - state.v[i]),
            TaskSum.BASE_COST
                + law.weight()
                    * arcWeight
                    * (body.isInLeg(i) ? LEG_POSTURE : 1 + HELD_POSTURE * references.hold));
      } else {
        tasks.setCoordinate(i, 0, body.roles.isStiff(i) ? RIGID : TaskSum.BASE_COST);
      }
    }
  }
}
