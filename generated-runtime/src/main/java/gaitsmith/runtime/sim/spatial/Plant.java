package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.SpatialSetup;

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

  final RobotState state;
  final FootContact[] feet;
  final RowBlock centreOfMass;

  /** Of the root link's origin, in world axes, as the mean over the last tick. */
  final double[] acceleration = new double[3];

  /** Of the robot without its payload, in N. */
  final double weight;

  private final WholeBodyModel model;
  private final WholeBodyTerms terms;
  private final FrameRows trunk;
  private final Ground ground;
  private final Mobility mobility;
  private final RobotState assembly;
  private final ImpulseSolver solver;
  private final JointForces joints;
  private final TrunkLoads loads;
  private final double[] change;
  private final double tickSeconds;
  private final int stepsPerTick;
  private final double firstHeight;
  private int unsettledSteps;

  /** A start that reaches into the floor is raised onto it. */
  Plant(WholeBodyModel model, SpatialSetup setup, Scenario scenario, RobotState start) {
    this.model = model;
    terms = new WholeBodyTerms(model);
    trunk = terms.frame(setup.trunk());
    centreOfMass = terms.centreOfMass();
    ground = new Ground(scenario);
    int leftPoints = setup.sole(Leg.LEFT).points().size();
    int contacts = leftPoints + setup.sole(Leg.RIGHT).points().size();
    feet =
        new FootContact[] {
          new FootContact(terms, setup.sole(Leg.LEFT), ground, 0),
          new FootContact(terms, setup.sole(Leg.RIGHT), ground, leftPoints)
        };
    state = new RobotState(model);
    state.set(start);
    evaluate();
    state.q[2] -=
        Math.min(0, Math.min(feet[0].clearance(), feet[1].clearance())) / ground.axes[0][2];
    evaluate();

    tickSeconds = 1 / scenario.controlRate();
    stepsPerTick = (int) Math.ceil(tickSeconds / scenario.timeStep() - 1e-9);
    int size = terms.size();

    mobility = new Mobility(terms);
    assembly = new RobotState(model);
    solver = new ImpulseSolver(size, contacts, JointForces.ROWS * (size - JOINTS));
    joints =
        new JointForces(
            model,
            setup,
            solver,
            ImpulseSolver.CONTACT_ROWS * contacts,
            tickSeconds / stepsPerTick);
    loads = new TrunkLoads(terms, setup, scenario);
    change = new double[size];
    weight = terms.mass[0] * setup.gravity();
    firstHeight = height();
  }

  /** Holds the torques for the tick that starts at a time. */
  void advance(double time, double[] torque) {
    for (FootContact foot : feet) {
      foot.beginTick();
    }
    System.arraycopy(state.v, 0, acceleration, 0, 3);
    double seconds = tickSeconds / stepsPerTick;
    for (int k = 0; k < stepsPerTick; k++) {
      step(time + k * seconds, seconds, torque);
    }
    for (int axis = 0; axis < 3; axis++) {
      acceleration[axis] = (state.v[axis] - acceleration[axis]) / tickSeconds;
    }
  }

  private void step(double time, double seconds, double[] torque) {
    loads.apply(time, seconds);
    joints.apply(state, terms);
    for (FootContact foot : feet) {
      foot.writeRows(solver, state.v, seconds);
    }
    for (int i = 0; i < change.length; i++) {
      double force = -terms.force[i];
      for (int j = 0; j < torque.length; j++) {
        force += terms.input[i * torque.length + j] * torque[j];
      }
      change[i] = seconds * force;
    }
    mobility.factor();
    mobility.respond(change);
    Vectors.addScaled(1, change, state.v);
    mobility.holdLoops(state.v, seconds);
    if (!solver.solve(mobility, state.v)) {
      unsettledSteps++;
    }
    for (FootContact foot : feet) {
      foot.readImpulses(solver, state.v, tickSeconds);
    }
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

  private double height() {
    return ground.distance(centreOfMass.value(0), centreOfMass.value(2));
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
}
