package gaitsmith.runtime.spatial;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.estimate.FloorEstimate;
import gaitsmith.runtime.estimate.LoadEstimate;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.orders.OrderFollower;
import gaitsmith.runtime.orders.Unmet;
import gaitsmith.runtime.plan.DesignedPlanner;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.plan.Obstacle;
import gaitsmith.runtime.plan.Planner;
import gaitsmith.runtime.plan.ReactivePlanner;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.wholebody.Limb;
import gaitsmith.runtime.wholebody.MotorSide;
import gaitsmith.runtime.wholebody.ServoTargets;
import gaitsmith.runtime.wholebody.SpatialTasks;
import gaitsmith.runtime.wholebody.StandardProgram;
import gaitsmith.runtime.wholebody.StandingPose;
import gaitsmith.runtime.wholebody.WholeBodyProgram;
import java.util.List;
import java.util.function.Function;

/**
 * Stands and walks a floating biped in 3D. It is the paper's law with inequalities: the same
 * virtual constraints and slip rows, met within the friction cones, the soles and the limits of the
 * motors and the joints. A tick is
 *
 * <pre>measurement → floor and load → planner → references → tasks → QP → joint command</pre>
 *
 * <p>It needs the time, the state and the force on each foot, at 500 Hz or more, and is never told
 * the floor. On a robot a {@code Supervisor} gives it those. A tick allocates nothing. A controller
 * and its model belong to one thread at a time.
 */
public final class SpatialController implements Controller, Stateful {
  private static final Leg[] LEGS = Leg.values();

  /** In seconds. A longer gap between ticks moves the plan on by only this much. */
  private static final double LONGEST_TICK = 0.02;

  private final RobotState standing;
  private final double gravity;
  private final Body body;
  private final MotorSide motorSide;
  private final FloorEstimate floor;
  private final LoadEstimate load;
  private final Planner planner;
  private final OrderFollower orders;
  private final References references;
  private final Limb[] limbs;
  private final SpatialTasks tasks;
  private final WholeBodyProgram program;
  private final ServoTargets servos;
  private final double[] motorTorques;
  private final Snapshot fresh;
  private double lastTime = Double.NaN;

  /**
   * A controller that computes with the given model instance, and so sees its tuned parameters.
   *
   * @throws IllegalArgumentException if the setup does not suit the model
   */
  public SpatialController(WholeBodyModel model, SpatialSetup setup) {
    this(
        model,
        setup,
        standing ->
            setup.gaits().isEmpty()
                ? new ReactivePlanner(setup, standing)
                : new DesignedPlanner(setup, standing));
  }

  /** The same with another planner, which is made from the body in its standing pose. */
  public SpatialController(
      WholeBodyModel model, SpatialSetup setup, Function<Body, Planner> newPlanner) {
    setup.requireFits(model);
    JointRoles roles = new JointRoles(model, setup);
    standing = StandingPose.of(model, setup, roles);
    gravity = setup.gravity();
    body = new Body(model, setup, roles, standing);
    motorSide = new MotorSide(body.terms, roles);
    floor = new FloorEstimate(setup, body);
    load = new LoadEstimate(body.pendulum);
    planner = newPlanner.apply(body);
    orders = new OrderFollower(setup, body);
    references = new References(body.terms.size());
    limbs = new Limb[] {new Limb(body, references, 0), new Limb(body, references, 1)};
    program = new WholeBodyProgram(setup, body, limbs);
    tasks = new SpatialTasks(setup, body, references, limbs, program);
    servos = new ServoTargets(setup, body, limbs);
    motorTorques = new double[body.terms.inputs()];
    fresh = Snapshot.of(this);
  }

  /** The pose to set the robot down in: at rest, facing +x, with its soles on the floor z = 0. */
  public RobotState standingPose() {
    RobotState pose = new RobotState(body.terms.model());
    pose.set(standing);
    return pose;
  }

  @Override
  public Status compute(Measurement measurement, double[] torque) {
    Vectors.requireLength("torque", torque, motorTorques.length);
    if (!measurement.isFinite()) {
      return Status.NOT_FINITE;
    }
    if (!measurement.hasWrench(Leg.LEFT) || !measurement.hasWrench(Leg.RIGHT)) {
      return Status.NO_FORCES;
    }
    boolean first = Double.isNaN(lastTime);
    double seconds = first ? 0 : Vectors.clamp(measurement.time() - lastTime, 0, LONGEST_TICK);
    lastTime = measurement.time();

    estimate(measurement, seconds);
    if (first) {
      planner.start(body, references);
    }
    planner.update(body, floor, orders.command(measurement, seconds), seconds, references);
    load.learnMass(references, seconds);
    motorSide.relaxSprings(body);
    orders.update(measurement, seconds, references);
    for (Limb limb : limbs) {
      limb.update(references, floor, seconds);
    }
    Drives drives = measurement.drives();
    tasks.write(load, drives);
    Status status = program.solve(drives, torque);
    if (status.hasTorque() && references.obstacle != Obstacle.NONE) {
      return Status.BLOCKED;
    }
    return status == Status.OK && references.slowed ? Status.SLOWED : status;
  }

  @Override
  public Status compute(Measurement measurement, JointCommand command) {
    Status status = compute(measurement, motorTorques);
    if (status.hasTorque()) {
      command.setMotorTorques(motorTorques);
      program.acceleration(command.acceleration);
      servos.write(references, measurement.drives(), command);
    }
    return status;
  }

  /**
   * Feels the floor as it was at the sample, and then moves the body on to when the answer acts.
   */
  private void estimate(Measurement measurement, double seconds) {
    double weight = body.pendulum.mass() * gravity;
    for (Leg leg : LEGS) {
      body.contacts.update(leg.index(), measurement.wrench(leg), weight, seconds);
    }
    body.carriedShare = measurement.carriedShare();
    body.moveFeetTo(measurement.state());
    floor.update(references, program.strains, seconds);
    RobotState root = measurement.state();
    body.map.update(measurement.heightMap(), root, floor.height(root.q[0], root.q[1]));
    body.moveTo(measurement.predicted());
    load.learnOffset(program.pressure, references, seconds);
    Heading heading = references.heading;
    body.pendulum.shift(
        heading.world(0, load.offset[0], load.offset[1]),
        heading.world(1, load.offset[0], load.offset[1]));
  }

  /**
   * Asks a foot to slip while it is on the floor: the paper's s_k, which is added to its sole's
   * slip law b. A sliding foot cannot balance the robot, so the slip is paused whenever balance
   * needs it.
   *
   * @param forward in m/s, in the robot's heading
   * @param leftward in m/s
   * @param yawRate in rad/s
   */
  public void setSlip(Leg leg, double forward, double leftward, double yawRate) {
    if (!Double.isFinite(forward + leftward + yawRate)) {
      throw new IllegalArgumentException("a slip must be finite");
    }
    limbs[leg.index()].slip.setLevel(forward, leftward, yawRate);
  }

  /** Whether the last tick asked a foot for a slip other than zero. */
  public boolean isSlipCommanded(Leg leg) {
    return limbs[leg.index()].slip.isActive();
  }

  /** The base's x, y or yaw by its own odometry, from where it began to balance. */
  public double pose(int axis) {
    return orders.pose(axis);
  }

  /** The first order that was out of reach at the last tick. */
  public Unmet unmet() {
    return orders.unmet();
  }

  /** The last tick's quadratic program, as any solver takes it. Allocates. */
  public StandardProgram program() {
    return program.standardProgram();
  }

  /** Which feet the last tick meant to stand on. */
  public Support support() {
    return references.support;
  }

  @Override
  public boolean isStanding() {
    return references.support == Support.STANDING;
  }

  @Override
  public String obstacle() {
    return references.obstacle.words();
  }

  /** How much of the last tick's motion was a designed gait's, from 0 to 1. */
  public double designedShare() {
    return references.designedShare;
  }

  /** The coefficient of friction that a foot has shown, up to {@link GaitSetting#FRICTION}. */
  public double friction(Leg leg) {
    return floor.under(leg.index()).value();
  }

  @Override
  public void publish(Channels channels) {
    channels.add("support", Support.class, this::support);
    channels.add("pose", "", List.of("x", "y", "yaw"), this::pose);
    channels.add("unmet", Unmet.class, this::unmet);
    channels.add("designed_share", "", this::designedShare);
    channels.add("friction", "", List.of("left", "right"), side -> floor.under(side).value());
    channels.add(
        "foothold",
        "m",
        List.of("x", "y", "z"),
        axis ->
            references.feet[1 - references.stance].foothold[axis]
                - body.feet[references.stance].position[axis]);
    channels.add("mass", "kg", () -> body.pendulum.mass() * (1 + load.extraMass()));
    channels.add("centre_offset", "m", List.of("forward", "leftward"), axis -> load.offset[axis]);
  }

  /** Forgets the slip, the floor, the load and the step. The next tick starts from standing. */
  @Override
  public void reset() {
    fresh.restore(this);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    lastTime = snapshot.exchange(lastTime);
    body.exchange(snapshot);
    floor.exchange(snapshot);
    load.exchange(snapshot);
    planner.exchange(snapshot);
    orders.exchange(snapshot);
    references.exchange(snapshot);
    for (Limb limb : limbs) {
      limb.exchange(snapshot);
    }
    program.exchange(snapshot);
  }
}
