package gaitsmith.runtime.spatial;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes each {@link Objective} as rows over a {@link WholeBodyProgram}'s unknowns. */
final class SpatialTasks {
  /** A leg's posture only settles what no other task does, with this share of the weight. */
  private static final double LEG_POSTURE = 2e-3;

  /**
   * What each point's force and each acceleration without a motor costs, so that all are settled.
   */
  private static final double FORCE_COST = 0.1;

  private static final double BASE_COST = 1e-4;

  /** A foot's angles count as arcs of this share of the robot's height. */
  private static final double FOOT_SIZE = 0.45;

  /** The most rows besides those of the outputs, and two for each unknown. */
  private static final int FIXED_ROWS = 26;

  /** On ice, the weight of the body's level force, as a multiple of the balance task's. */
  private static final double THRUST = 10;

  /** The weight that holds a loop closed, and a stiff spring still. */
  private static final double RIGID = 1e5;

  final Tasks tasks;

  private final WholeBodyProgram program;
  private final Pendulum body;
  private final StepPlanner plan;
  private final Foot[] feet;
  private final FrameRows trunk;
  private final int[] trunkMovers;
  private final RowBlock outputs;
  private final RowBlock loops;
  private final List<WholeBodyModel.Output> outputKinds;
  private final Map<Objective, Gains> gains = new EnumMap<>(Objective.class);
  private final Gains[] outputGains;
  private final double[] posture;
  private final double trunkPitch;
  private final double gravity;
  private final double arcWeight;
  private final Heading turned = new Heading();
  private final double[] level = new double[9];
  private final double[] turn = new double[3];

  SpatialTasks(
      WholeBodyTerms terms,
      SpatialSetup setup,
      WholeBodyProgram program,
      Pendulum body,
      StepPlanner plan,
      Foot[] feet,
      double[] posture) {
    this.program = program;
    this.body = body;
    this.plan = plan;
    this.feet = feet;
    this.posture = posture;
    trunk = terms.frame(setup.trunk());
    trunkMovers = IntStream.range(0, terms.size()).filter(this::turnsTrunk).toArray();
    outputs = terms.outputs();
    loops = terms.loops();
    outputKinds = terms.model().outputs();
    Arrays.stream(Objective.values()).forEach(task -> gains.put(task, setup.gains(task)));
    outputGains =
        outputKinds.stream()
            .map(
                each ->
                    isSlipLaw(each.name()) ? new Gains(0, 0, 0) : setup.outputGains(each.name()))
            .toArray(Gains[]::new);
    trunkPitch = setup.get(GaitSetting.TORSO_PITCH);
    gravity = setup.gravity();
    arcWeight = body.height * body.height;
    tasks =
        new Tasks(FIXED_ROWS + 2 * program.force.unknowns + outputs.size(), program.force.unknowns);
  }

  private boolean turnsTrunk(int coordinate) {
    return IntStream.range(ANGULAR, FrameRows.ROWS)
        .anyMatch(axis -> trunk.jacobian(axis, coordinate) != 0);
  }

  private boolean isSlipLaw(String output) {
    return Arrays.stream(feet)
        .anyMatch(
            foot -> Sole.SLIP_AXES.stream().map(foot.sole::slipOutput).anyMatch(output::equals));
  }

  private Gains gains(Objective task) {
    return Objects.requireNonNull(gains.get(task));
  }

  /**
   * Replaces the rows by this tick's.
   *
   * @param burden the acceleration that a load which the model lacks takes from the body, in m/s²
   */
  void write(RobotState state, double burden) {
    tasks.clear();
    addPosture(state);
    addEvenForces();
    boolean steerable = false;
    for (int side = 0; side < feet.length; side++) {
      Foot foot = feet[side];
      if (foot.isOnFloor()) {
        addStance(foot);
      } else {
        addSwing(foot);
      }
      if (foot.slip.isActive()) {
        addConeEdge(side);
      }
      steerable |= foot.isOnFloor() && !foot.slip.isActive();
    }
    addHeight(burden);
    // Where every force is on its cone's edge, the centre of pressure can only follow.
    if (steerable) {
      addBalance();
    }
    addTrunk();
    addOutputs();
    addLoops();
  }

  /** Every point on the floor would rather bear an equal share of the weight, and no friction. */
  private void addEvenForces() {
    int bearing = 0;
    for (Foot foot : feet) {
      bearing += foot.isOnFloor() ? foot.arms.length : 0;
    }
    for (int side = 0; side < feet.length; side++) {
      for (int point = 0; point < feet[side].arms.length; point++) {
        for (int axis = 0; axis < 3; axis++) {
          addUnknown(
              program.force.forceIndex(side, point) + axis,
              axis == 2 && feet[side].isOnFloor() ? gravity / bearing : 0,
              FORCE_COST);
        }
      }
    }
  }

  private void addUnknown(int unknown, double wanted, double weight) {
    tasks.begin(wanted, weight);
    tasks.addTerm(unknown, 1);
  }

  private void addRow(RowBlock block, int index, double wanted, double weight) {
    if (weight > 0) {
      tasks.begin(wanted - block.bias(index), weight);
      for (int j = 0; j < posture.length; j++) {
        tasks.addTerm(j, block.jacobian(index, j));
      }
    }
  }

  private void addPoint(Foot foot, int axis, double wanted, double weight) {
    tasks.begin(wanted - foot.centre.bias(axis), weight);
    for (int j : foot.movers) {
      tasks.addTerm(j, foot.centre.jacobian(axis, j));
    }
  }

  /** A frame's turn about one of the heading's axes, towards the error in {@link #turn}. */
  private void addTurn(
      FrameRows frame,
      int[] movers,
      int axis,
      Gains law,
      double rate,
      double acceleration,
      double weight) {
    double x = plan.heading.direction(axis, 0);
    double y = plan.heading.direction(axis, 1);
    double z = plan.heading.direction(axis, 2);
    double error = x * turn[0] + y * turn[1] + z * turn[2];
    double spin =
        x * frame.rate(ANGULAR) + y * frame.rate(ANGULAR + 1) + z * frame.rate(ANGULAR + 2);
    double bias =
        x * frame.bias(ANGULAR) + y * frame.bias(ANGULAR + 1) + z * frame.bias(ANGULAR + 2);
    tasks.begin(
        acceleration + law.acceleration(error, rate - spin) - bias,
        weight * law.weight() * arcWeight);
    for (int j : movers) {
      tasks.addTerm(
          j,
          x * frame.jacobian(ANGULAR, j)
              + y * frame.jacobian(ANGULAR + 1, j)
              + z * frame.jacobian(ANGULAR + 2, j));
    }
  }

  /** Fills {@link #turn} with what lays a foot on the floor at some yaw. */
  private void findTurnToFloor(Foot foot, double yaw) {
    turned.setYaw(yaw);
    turned.rotation(0, level);
    foot.frame.turnTo(level, turn);
    turn[0] += plan.floor.tilt(0);
    turn[1] += plan.floor.tilt(1);
  }

  private void addStance(Foot foot) {
    Gains slip = gains(Objective.SLIP);
    Gains contact = gains(Objective.CONTACT);
    for (int axis = 0; axis < 2; axis++) {
      double error = foot.slip.velocity[axis] - foot.centre.velocity(axis);
      addPoint(foot, axis, foot.slip.acceleration[axis] + slip.kd() * error, slip.weight());
    }
    addPoint(foot, 2, -contact.kd() * foot.centre.velocity(2), contact.weight());
    findTurnToFloor(foot, foot.yaw());
    for (int axis = 0; axis < 2; axis++) {
      if (foot.turns[axis]) {
        addTurn(foot.frame, foot.movers, axis, contact, 0, 0, FOOT_SIZE * FOOT_SIZE);
      }
    }
    if (foot.turns[2]) {
      addTurn(
          foot.frame,
          foot.movers,
          2,
          slip,
          foot.slip.velocity[2],
          foot.slip.acceleration[2],
          FOOT_SIZE * FOOT_SIZE);
    }
  }

  /** λt = −μ λn v / ‖v‖ at each point of a foot that is asked to slide. */
  private void addConeEdge(int side) {
    Foot foot = feet[side];
    for (int point = 0; point < foot.arms.length; point++) {
      int force = program.force.forceIndex(side, point);
      for (int axis = 0; axis < 2; axis++) {
        tasks.begin(0, gains(Objective.CONTACT).weight());
        tasks.addTerm(force + axis, 1);
        tasks.addTerm(force + 2, foot.slip.ratio * foot.slip.direction(foot, point, axis));
      }
    }
  }

  private void addSwing(Foot foot) {
    SwingPath path = plan.swingPath;
    Gains law = gains(Objective.SWING);
    for (int axis = 0; axis < 3; axis++) {
      double correction =
          law.acceleration(
              path.position[axis] - foot.position[axis],
              path.velocity[axis] - foot.centre.velocity(axis));
      addPoint(foot, axis, path.acceleration[axis] + correction, law.weight());
    }
    findTurnToFloor(foot, foot.turns[2] ? path.position[SwingPath.YAW] : foot.yaw());
    for (int axis = 0; axis < 3; axis++) {
      if (foot.turns[axis]) {
        double rate = axis < 2 ? 0 : path.velocity[SwingPath.YAW];
        double acceleration = axis < 2 ? 0 : path.acceleration[SwingPath.YAW];
        addTurn(foot.frame, foot.movers, axis, gains(Objective.SWING_ANGLE), rate, acceleration, 1);
      }
    }
  }

  /** The centre of mass rises at Σ f_z − g. */
  private void addHeight(double burden) {
    Gains law = gains(Objective.HEIGHT);
    double wanted =
        law.acceleration(plan.height - body.centre[2], plan.heightRate - body.velocity[2]);
    tasks.begin(gravity + burden + Vectors.clamp(wanted, -0.6 * gravity, gravity), law.weight());
    for (int side = 0; side < feet.length; side++) {
      for (int point = 0; feet[side].isOnFloor() && point < feet[side].arms.length; point++) {
        tasks.addTerm(program.force.forceIndex(side, point) + 2, 1);
      }
    }
  }

  /**
   * The forces have no moment about the wanted centre of pressure z. On ice the swinging leg would
   * then use up the friction, so along a sole they give the pendulum's ω² (c − z) instead, and the
   * centre of pressure is left to balance the leg.
   */
  private void addBalance() {
    double weight = gains(Objective.BALANCE).weight();
    for (int axis = 0; axis < 2; axis++) {
      double icy = feet[0].reach[axis] > 0 ? plan.shape.iciness : 0;
      if (icy < 1) {
        addMoment(axis, weight * (1 - icy));
      }
      if (icy > 0) {
        addThrust(axis, THRUST * weight * icy);
      }
    }
  }

  /** About the wanted centre of pressure, with arms along one of the heading's axes, in heights. */
  private void addMoment(int axis, double weight) {
    tasks.begin(0, weight);
    for (int side = 0; side < feet.length; side++) {
      Foot foot = feet[side];
      for (int point = 0; foot.isOnFloor() && point < foot.arms.length; point++) {
        double x = foot.frame.value(0) + foot.arms[point][0] - plan.pressure[0];
        double y = foot.frame.value(1) + foot.arms[point][1] - plan.pressure[1];
        tasks.addTerm(
            program.force.forceIndex(side, point) + 2,
            plan.heading.along(axis, x, y) / body.height);
      }
    }
  }

  private void addThrust(int axis, double weight) {
    tasks.begin(
        body.omega * body.omega * plan.heading.between(axis, body.centre, plan.pressure), weight);
    for (int side = 0; side < feet.length; side++) {
      for (int point = 0; feet[side].isOnFloor() && point < feet[side].arms.length; point++) {
        int force = program.force.forceIndex(side, point);
        tasks.addTerm(force, plan.heading.direction(axis, 0));
        tasks.addTerm(force + 1, plan.heading.direction(axis, 1));
      }
    }
  }

  private void addTrunk() {
    plan.heading.rotation(trunkPitch, level);
    trunk.turnTo(level, turn);
    addTurn(trunk, trunkMovers, 0, gains(Objective.TRUNK), 0, 0, 1);
    addTurn(trunk, trunkMovers, 1, gains(Objective.TRUNK), 0, 0, 1);
    // On one foot that cannot turn it, chasing the heading would only tilt the trunk.
    boolean steerable = (feet[0].isOnFloor() && feet[1].isOnFloor()) || feet[0].reach[0] > 0;
    addTurn(
        trunk, trunkMovers, 2, gains(Objective.HEADING), plan.shape.turnRate, 0, steerable ? 1 : 0);
  }

  private void addOutputs() {
    for (int i = 0; i < outputs.size(); i++) {
      double error = outputKinds.get(i).holonomic() ? -outputs.value(i) : 0;
      addRow(
          outputs,
          i,
          outputGains[i].acceleration(error, -outputs.rate(i)),
          outputGains[i].weight());
    }
  }

  /**
   * A task, not an equation: measured joints never close a loop exactly, and rows may be redundant.
   */
  private void addLoops() {
    for (int i = 0; i < loops.size(); i++) {
      addRow(loops, i, 0, RIGID);
      addUnknown(program.force.firstLoopForce + i, 0, BASE_COST);
    }
  }

  private void addPosture(RobotState state) {
    Gains law = gains(Objective.POSTURE);
    for (int i = 0; i < state.q.length; i++) {
      if (!program.roles.isDriven(i)) {
        addUnknown(i, 0, program.roles.isStiff(i) ? RIGID : BASE_COST);
      } else {
        boolean inLeg = feet[0].isMovedBy(i) != feet[1].isMovedBy(i);
        addUnknown(
            i,
            law.acceleration(posture[i] - state.q[i], -state.v[i]),
            BASE_COST + law.weight() * arcWeight * (inLeg ? LEG_POSTURE : 1));
      }
    }
  }
}
