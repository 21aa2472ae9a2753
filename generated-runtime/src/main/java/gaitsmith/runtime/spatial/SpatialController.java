package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;

/**
 * Stands and walks a floating biped in 3D. It is the paper's law with inequalities: the same
 * virtual constraints and slip rows, turned into torques by a constrained allocator that keeps the
 * friction cones, the soles and the limits of the motors and the joints.
 *
 * <pre>{@code
 * SpatialController controller = new SpatialController(new MyBiped(), MyBiped.setup());
 * controller.setCommand(0.5, 0, 0);
 * Status status = controller.compute(measurement, torque); // on each tick
 * }</pre>
 *
 * <p>It needs the time, the state and the force on each foot, at 500 Hz or more. It is never told
 * the floor. A tick allocates nothing. A controller and its model belong to one thread at a time.
 */
public final class SpatialController implements Controller {
  private static final Leg[] LEGS = Leg.values();

  /** In seconds. A longer gap between ticks moves the plan on by only this much. */
  private static final double LONGEST_TICK = 0.02;

  /** The cones use this share of the friction that a foot has shown. */
  private static final double SAFETY = 0.9;

  /** In units of ω³: how fast an error in height is put down to a load that the model lacks. */
  private static final double BURDEN_RATE = 2;

  /**
   * The pyramid of a foot that is asked to slide is this much wider than its cone, and so outside
   * it.
   */
  private static final double SLIDING_CONE = 1.1;

  private final WholeBodyModel model;
  private final WholeBodyTerms terms;
  private final RobotState standing;
  private final FrameRows trunk;
  private final Foot[] feet;
  private final FrictionEstimate[] frictions;
  private final MotorSide motorSide;
  private final Pendulum body;
  private final StepPlanner plan;
  private final WholeBodyProgram program;
  private final SpatialTasks tasks;
  private final double gravity;
  private final double[] command = new double[3];
  private double lastTime = Double.NaN;
  private double burden;

  /**
   * A controller that computes with the given model instance, and so sees its tuned parameters.
   *
   * @throws IllegalArgumentException if the setup does not suit the model
   */
  public SpatialController(WholeBodyModel model, SpatialSetup setup) {
    setup.requireFits(model);
    this.model = model;
    JointRoles roles = new JointRoles(model, setup);
    standing = StandingPose.of(model, setup, roles);
    terms = new WholeBodyTerms(model);
    model.evaluate(standing, terms);
    trunk = terms.frame(setup.trunk());
    feet =
        new Foot[] {
          new Foot(terms, setup, roles, Leg.LEFT), new Foot(terms, setup, roles, Leg.RIGHT)
        };
    frictions = new FrictionEstimate[] {new FrictionEstimate(setup), new FrictionEstimate(setup)};
    motorSide = new MotorSide(terms, roles);
    body = new Pendulum(terms, setup);
    plan = new StepPlanner(setup, body, feet[0], feet[1]);
    program = new WholeBodyProgram(terms, setup, roles, feet);
    tasks = new SpatialTasks(terms, setup, program, body, plan, feet, standing.q);
    gravity = setup.gravity();
  }

  /** The pose to set the robot down in: at rest, facing +x, with its soles on the floor z = 0. */
  public RobotState standingPose() {
    RobotState pose = new RobotState(model);
    pose.set(standing);
    return pose;
  }

  /**
   * Asks for a motion, in the robot's own heading. All zero means stand, or step in place on feet
   * that cannot stand. The robot gets there gradually, and goes slower where its legs or the floor
   * need it to.
   *
   * @param forward in m/s
   * @param leftward in m/s
   * @param turnRate in rad/s, to the left
   */
  public void setCommand(double forward, double leftward, double turnRate) {
    if (!Double.isFinite(forward + leftward + turnRate)) {
      throw new IllegalArgumentException("a command must be finite");
    }
    command[0] = forward;
    command[1] = leftward;
    command[2] = turnRate;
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
    double[] level = feet[leg.index()].slip.level;
    level[0] = forward;
    level[1] = leftward;
    level[2] = yawRate;
  }

  /** Whether the last tick asked a foot for a slip other than zero. */
  public boolean isSlipCommanded(Leg leg) {
    return feet[leg.index()].slip.isActive();
  }

  @Override
  public Status compute(Measurement measurement, double[] torque) {
    Vectors.requireLength("torque", torque, terms.inputs());
    RobotState state = measurement.state();
    if (!isFinite(measurement)) {
      return Status.NOT_FINITE;
    }
    model.evaluate(state, terms);
    body.update();
    double trunkYaw = Math.atan2(trunk.rotation(1, 0), trunk.rotation(0, 0));
    double seconds = 0;
    if (Double.isNaN(lastTime)) {
      plan.reset(trunkYaw);
    } else {
      seconds = Vectors.clamp(measurement.time() - lastTime, 0, LONGEST_TICK);
    }
    lastTime = measurement.time();

    double friction = feelTheFloor(measurement, seconds);
    plan.update(command, trunkYaw, SAFETY * friction, seconds);
    for (int side = 0; side < feet.length; side++) {
      if (feet[side].isOnFloor() && plan.canSpareSlip()) {
        feet[side].slip.update(feet[side], plan.heading, frictions[side], seconds);
      } else {
        feet[side].slip.stop();
      }
    }
    double sag = plan.height - body.centre[2];
    burden += BURDEN_RATE * body.omega * body.omega * body.omega * sag * seconds;
    burden = Vectors.clamp(burden, -0.2 * gravity, 0.4 * gravity);

    if (motorSide.differs()) {
      motorSide.update(state);
      state = motorSide.state;
      model.evaluate(state, terms);
    }
    tasks.write(state, burden);
    program.limitRobot(state);
    for (int side = 0; side < feet.length; side++) {
      if (feet[side].isOnFloor()) {
        program.limitFoot(
            side,
            plan.heading,
            Math.max(SAFETY * frictions[side].value(), SLIDING_CONE * feet[side].slip.ratio),
            gravity);
      }
    }
    return program.solve(tasks.tasks, torque);
  }

  private static boolean isFinite(Measurement measurement) {
    return Double.isFinite(measurement.time())
        && Vectors.allFinite(measurement.state().q)
        && Vectors.allFinite(measurement.state().v)
        && Vectors.allFinite(measurement.wrench(Leg.LEFT))
        && Vectors.allFinite(measurement.wrench(Leg.RIGHT));
  }

  /** Updates the feet and their estimates, and returns the friction that the gait must suit. */
  private double feelTheFloor(Measurement measurement, double seconds) {
    double weight = body.mass() * gravity;
    for (int side = 0; side < feet.length; side++) {
      Foot foot = feet[side];
      foot.update();
      for (int axis = 0; axis < 3; axis++) {
        foot.load[axis] = measurement.wrench(LEGS[side])[axis] / weight;
      }
      foot.feel(seconds);
      if (foot.isOnFloor()) {
        frictions[side].update(foot, seconds);
      } else {
        frictions[side].expect(frictions[1 - side]);
      }
    }
    return Math.min(frictions[0].value(), frictions[1].value());
  }

  /** Forgets the command, the slip, the floor and the step. The next tick starts from standing. */
  @Override
  public void reset() {
    setCommand(0, 0, 0);
    lastTime = Double.NaN;
    burden = 0;
    program.reset();
    plan.reset(0);
    for (int side = 0; side < feet.length; side++) {
      frictions[side].reset();
      feet[side].reset();
    }
  }

  /** Which feet the last tick meant to stand on. */
  public Support support() {
    return plan.support();
  }

  /** The coefficient of friction that a foot has shown, up to {@link GaitSetting#FRICTION}. */
  public double friction(Leg leg) {
    return frictions[leg.index()].value();
  }
}
