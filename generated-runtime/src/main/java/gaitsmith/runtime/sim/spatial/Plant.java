package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The true robot on its ground. A time step finds the next velocity, with every impulse, and then
 * moves by it (Stewart and Trinkle, 1996). Allocates nothing after construction.
 */
final class Plant {
  /** It has fallen with its centre of mass below this share of its first height… */
  private static final double LOWEST = 0.6;

  /** …or with its trunk tilted by 60°. */
  private static final double LEAST_UPRIGHT = 0.5;

  /** In metres. */
  private static final double CLOSED = 1e-8;

  private static final int MOST_CLOSING_STEPS = 10;

  /** In radians, the most of a spring's cycle that a time step takes. At 2 it would blow up. */
  private static final double SPRING_PHASE = 1;

  /** In rad or m, the nudge by which a spring is found. */
  private static final double NUDGE = 1e-6;

  final RobotState state;
  final FootContact[] feet;
  final RowBlock centreOfMass;
  final Ground ground;

  /** Of the root link's origin, in world axes, as the mean over the last tick. */
  final double[] acceleration = new double[3];

  /** Of the robot without its payload, in N. */
  final double weight;

  final Motors motors;

  /** Null if the robot is blind. */
  final @Nullable Camera camera;

  /** By joint: what its encoder reads at zero. */
  final double[] zeros;

  /** By motor: its true torque at the start of this tick. */
  final double[] torque;

  private final WholeBodyModel model;
  private final WholeBodyTerms terms;
  private final FrameRows trunk;
  private final FeetCollision collision;
  private final Mobility mobility;
  private final RobotState assembly;
  private final ImpulseSolver solver;
  private final JointForces joints;
  private final TrunkLoads loads;
  private final Gearing gearing;
  private final double[] change;
  private final double[] motorTorque;
  private final double[] jointTorque;
  private final double tickSeconds;
  private final int stepsPerTick;
  private final double firstHeight;
  private int unsettledSteps;

  /** A start that reaches into the floor is raised onto it. */
  Plant(WholeBodyModel model, SpatialSetup setup, Scenario scenario, RobotState start) {
    this.model = model;
    terms = WholeBodyTerms.forTicks(model, setup.mainFrames());
    trunk = terms.frame(setup.trunk());
    centreOfMass = terms.centreOfMass();
    ground = new Ground(scenario);
    MassFactors factors = new MassFactors(terms);
    FootContact left = new FootContact(terms, factors, setup.sole(Leg.LEFT), ground);
    FootContact right = new FootContact(terms, factors, setup.sole(Leg.RIGHT), ground);
    feet = new FootContact[] {left, right};
    collision =
        new FeetCollision(
            feet, setup.get(GaitSetting.HEIGHT), factors.rowsOf(left.link, right.link));
    camera =
        scenario.isSeen()
            ? new Camera(ground, setup.get(GaitSetting.HEIGHT), scenario.seed())
            : null;
    state = new RobotState(model);
    state.set(start);
    evaluate();
    // A gap is along the normal, so on a slope each lift closes only most of it.
    for (int lift = 0; lift < MOST_CLOSING_STEPS; lift++) {
      state.q[2] -= Math.min(0, Math.min(feet[0].clearance(), feet[1].clearance()));
      evaluate();
    }
    weight = terms.totalMass() * setup.gravity();
    firstHeight = height();
    loads = new TrunkLoads(terms, setup, scenario);
    state.q[2] += loads.firstLift();

    int size = terms.size();
    zeros = scenario.hardware().draw(HardwareFigure.JOINT_OFFSET, scenario.seed(), size - JOINTS);
    motors = new Motors(model, setup, scenario, zeros);
    gearing = new Gearing(model);
    assembly = new RobotState(model);
    joints = new JointForces(model, setup, scenario, motors.jointLimits());
    List<Cone> cones = new ArrayList<>(List.of(left.touches));
    cones.addAll(List.of(right.touches));
    cones.add(collision);
    mobility = new Mobility(terms, factors, cones.size() + factors.groups());
    solver =
        new ImpulseSolver(mobility, List.of(left.twist, right.twist), cones, joints.rows(), size);
    change = new double[size];
    torque = new double[terms.inputs()];
    motorTorque = new double[terms.inputs()];
    jointTorque = new double[size - JOINTS];
    tickSeconds = 1 / scenario.controlRate();
    double longest = Math.min(scenario.timeStep(), SPRING_PHASE / fastestSpring());
    stepsPerTick = (int) Math.ceil(tickSeconds / longest - 1e-9);
  }

  /** In rad/s: the highest √(k / I) of any joint, with every other loose and the loops closed. */
  private double fastestSpring() {
    double fastest = 0;
    for (int i = JOINTS; i < terms.size(); i++) {
      assembly.set(state);
      assembly.q[i] += NUDGE;
      model.evaluate(assembly, terms);
      double nudged = terms.force[i];
      evaluate();
      double stiffness = (nudged - terms.force[i]) / NUDGE;
      if (stiffness > 0) {
        mobility.factor();
        Arrays.fill(change, 0);
        change[i] = 1;
        Arrays.fill(assembly.v, 0);
        mobility.push(change, assembly.v);
        fastest = Math.max(fastest, Math.sqrt(stiffness * Math.max(0, assembly.v[i])));
      }
    }
    return fastest;
  }

  /** Takes a tick's command, and finds the {@link #torque} with which the tick starts. */
  void send(JointCommand command) {
    motors.send(command);
    motors.drive(state, tickSeconds / stepsPerTick, motorTorque);
    Vectors.copy(motorTorque, torque);
  }

  /** Goes through the tick that starts at a time. */
  void advance(double time) {
    for (FootContact foot : feet) {
      foot.beginTick();
    }
    System.arraycopy(state.v, 0, acceleration, 0, 3);
    double seconds = tickSeconds / stepsPerTick;
    for (int k = 0; k < stepsPerTick; k++) {
      if (k > 0) {
        motors.drive(state, seconds, motorTorque);
      }
      step(time + k * seconds, seconds);
    }
    for (int axis = 0; axis < 3; axis++) {
      acceleration[axis] = (state.v[axis] - acceleration[axis]) / tickSeconds;
    }
  }

  private void step(double time, double seconds) {
    loads.apply(time, seconds);
    joints.apply(state, terms, seconds);
    for (FootContact foot : feet) {
      foot.beginStep(seconds);
    }
    collision.beginStep(seconds);
    gearing.toJoints(motorTorque, jointTorque);
    for (int i = 0; i < change.length; i++) {
      change[i] = seconds * ((i < JOINTS ? 0 : jointTorque[i - JOINTS]) - terms.force[i]);
    }
    mobility.factor();
    mobility.push(change, state.v);
    mobility.holdLoops(state.v, seconds);
    joints.limitSpeeds(state.v, jointTorque, seconds);
    if (!solver.solve(state.v)) {
      unsettledSteps++;
    }
    for (FootContact foot : feet) {
      foot.readImpulses(tickSeconds);
    }
    loads.remove();
    state.advance(seconds);
    evaluate();
    closeLoops();
  }

  /** Removes the step's drift. */
  private void closeLoops() {
    for (int step = 0; step < MOST_CLOSING_STEPS && mobility.widestGap() > CLOSED; step++) {
      assembly.set(state);
      mobility.closeLoops(assembly.v);
      assembly.advance(1);
      System.arraycopy(assembly.q, 0, state.q, 0, state.q.length);
      evaluate();
    }
  }

  private void evaluate() {
    model.evaluate(state, terms);
    for (FootContact foot : feet) {
      foot.place();
    }
  }

  /** Of the centre of mass, above the ground under the lower foot. */
  private double height() {
    double left = ground.height(feet[0].position(0), feet[0].position(1));
    double right = ground.height(feet[1].position(0), feet[1].position(1));
    return centreOfMass.value(2) - Math.min(left, right);
  }

  double heading() {
    return Math.atan2(trunk.rotation(1, 0), trunk.rotation(0, 0));
  }

  boolean hasFallen() {
    return height() < LOWEST * firstHeight || trunk.rotation(2, 2) < LEAST_UPRIGHT;
  }

  int unsettledSteps() {
    return unsettledSteps;
  }

  void exchange(Snapshot snapshot) {
    snapshot.exchange(state.q);
    snapshot.exchange(state.v);
    snapshot.exchange(acceleration);
    solver.exchange(snapshot);
    motors.exchange(snapshot);
    for (FootContact foot : feet) {
      foot.exchange(snapshot);
    }
    evaluate();
  }
}
