package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.TorqueLimits;
import java.util.Arrays;
import java.util.List;

/**
 * The simulated robot on one foot, at the state x = (q, v) that was last {@link #load loaded}.
 *
 * <p>States, torques and pushes are physical. The generated terms are written for the description's
 * stance leg, so on the other leg they are taken at the swapped state: the <em>role</em>
 * coordinates. Arrays that are returned are this object's own, and are overwritten.
 */
final class SimulatedRobot {
  private final WalkingModel model;
  private final int size;
  private final double slope;
  private final Curves curves;
  private final TorqueLimits limits;
  private final boolean hasLimits;
  private final ConstraintSolver contact;
  private final StanceTerms ownTerms;
  private final RobotState state;
  private final RobotState swappedState;
  private final double[] torque;
  private final double[] swappedTorque;
  private final double[] force;

  /** (1, u, λ) in role coordinates, on which q̈ depends. */
  private final double[] causes;

  private final double[] acceleration;
  private final double[] swappedAcceleration;
  private final double[] landmarks = new double[Landmarks.COUNT];

  // The pushes' generalised force in role coordinates, and q̈ with and without it.
  private final double[] push;
  private final double[] noPush;
  private final double[] pushed;
  private final double[] unpushed;
  private boolean isPushed;

  private StanceTerms terms;
  private Leg stance = Leg.LEFT;
  private Patch ground;
  private ContactMode mode = ContactMode.CREEPING;

  SimulatedRobot(WalkingModel model, Setup setup) {
    this.model = model;
    size = model.coordinates().size();
    slope = setup.terrain().slope();
    ground = setup.terrain().at(1, 0);
    curves = new Curves(model, setup.gait());
    limits = new TorqueLimits(model, setup.withoutTorqueCeilings());
    hasLimits = !setup.torqueLimits().isEmpty();
    contact = StanceFoot.newSolver(model);
    ownTerms = new StanceTerms(model);
    terms = ownTerms;
    state = new RobotState(model);
    swappedState = new RobotState(model);
    torque = new double[model.actuators().size()];
    swappedTorque = new double[torque.length];
    force = new double[model.layout().contactRows()];
    causes = new double[ownTerms.columns()];
    causes[0] = 1;
    acceleration = new double[size];
    swappedAcceleration = new double[size];
    push = new double[size];
    noPush = new double[size];
    pushed = new double[size];
    unpushed = new double[size];
  }

  WalkingModel model() {
    return model;
  }

  Leg stance() {
    return stance;
  }

  Patch ground() {
    return ground;
  }

  Floor floor() {
    return ground.floor();
  }

  void standOn(Leg leg, Patch patch) {
    stance = leg;
    ground = patch;
  }

  ContactMode mode() {
    return mode;
  }

  void setMode(ContactMode next) {
    mode = next;
  }

  /** Whether the foot is stuck on a floor from which it could break loose. */
  boolean canBreakLoose() {
    return force.length > 0 && mode == ContactMode.STUCK && floor().slides();
  }

  /** Applies the pushes that are on at this time, until the next call. */
  void setPushes(List<Push> pushes, double time) {
    Arrays.fill(pushed, 0);
    isPushed = false;
    for (Push each : pushes) {
      if (time >= each.time() && time < each.time() + each.duration()) {
        pushed[model.coordinates().indexOf(each.coordinate())] += each.force();
        isPushed = true;
      }
    }
    relabel(pushed, push);
  }

  /** Takes q, v or a generalised force from physical coordinates to role coordinates, or back. */
  void relabel(double[] values, double[] relabelled) {
    if (stance == Leg.LEFT) {
      System.arraycopy(values, 0, relabelled, 0, size);
    } else {
      model.swapLegs(values, relabelled);
    }
  }

  void load(double[] x) {
    System.arraycopy(x, 0, state.q, 0, size);
    System.arraycopy(x, size, state.v, 0, size);
    if (stance == Leg.RIGHT) {
      model.swapLegs(state.q, swappedState.q);
      model.swapLegs(state.v, swappedState.v);
    }
  }

  /** Loads a state that is given in role coordinates, and returns its x. */
  double[] loadRoles(double[] q, double[] v) {
    relabel(q, state.q);
    relabel(v, state.v);
    double[] x = new State(state.q, state.v).stacked();
    load(x);
    return x;
  }

  RobotState state() {
    return state;
  }

  double[] roleQ() {
    return stance == Leg.LEFT ? state.q : swappedState.q;
  }

  double[] roleV() {
    return stance == Leg.LEFT ? state.v : swappedState.v;
  }

  /** Fills in what a controller is told besides its sensors' readings. */
  void describeContact(Measurement measurement) {
    measurement.setStance(stance);
    measurement.setGround(ground);
    measurement.setContactMode(force.length > 0 ? mode : null);
  }

  double[] landmarks() {
    model.landmarks(roleQ(), roleV(), landmarks);
    return landmarks;
  }

  /** Evaluates the terms at the loaded state. */
  StanceTerms evaluateTerms() {
    model.stance(roleQ(), roleV(), slope, curves, ownTerms);
    terms = ownTerms;
    return terms;
  }

  /** Takes terms that the same model has given at the loaded state, to save evaluating them. */
  void adoptTerms(StanceTerms evaluated) {
    terms = evaluated;
  }

  /** The terms last evaluated or adopted. Their outputs' rows may be those of an earlier gait. */
  StanceTerms terms() {
    return terms;
  }

  /** λt / λn of a foot that is not stuck, and NaN of one that is. */
  double forceRatio() {
    boolean sliding = force.length > 0 && mode != ContactMode.STUCK;
    return sliding ? floor().forceRatio(mode, terms.rate[TANGENT]) : Double.NaN;
  }

  /** The motors' torques. Write into it before {@link #respond}. */
  double[] torque() {
    return torque;
  }

  double[] roleTorque() {
    return stance == Leg.LEFT ? torque : swappedTorque;
  }

  /**
   * Cuts the torques to their limits, and finds the contact force and the acceleration from the
   * {@link #terms}. A push is added into their drift.
   *
   * @param commanded how the controller's tick ended; returned unless something worse happens
   */
  Status respond(Status commanded) {
    boolean saturated = hasLimits && limits.apply(torque) == Status.SATURATED;
    if (stance == Leg.RIGHT) {
      model.swapInputs(torque, swappedTorque);
    }
    if (isPushed) {
      addPush();
    }
    ConstraintSolver.Result result =
        StanceFoot.solve(contact, terms, mode == ContactMode.STUCK, forceRatio());
    if (!result.solved()) {
      return Status.of(result);
    }
    contact.evaluate(roleTorque(), force);
    accelerate(stance == Leg.LEFT ? acceleration : swappedAcceleration);
    if (stance == Leg.RIGHT) {
      model.swapLegs(swappedAcceleration, acceleration);
    }
    if (!Vectors.allFinite(acceleration)) {
      return Status.NOT_FINITE;
    }
    return saturated ? Status.SATURATED : commanded;
  }

  /** q̈ = motion · (1, u, λ). */
  private void accelerate(double[] roleAcceleration) {
    System.arraycopy(roleTorque(), 0, causes, 1, torque.length);
    System.arraycopy(force, 0, causes, 1 + torque.length, force.length);
    double[] motion = terms.motion;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < causes.length; j++) {
        sum += motion[i * causes.length + j] * causes[j];
      }
      roleAcceleration[i] = sum;
    }
  }

  private void addPush() {
    model.forwardDynamics(roleQ(), roleV(), push, pushed);
    model.forwardDynamics(roleQ(), roleV(), noPush, unpushed);
    for (int i = 0; i < size; i++) {
      terms.motion[i * terms.columns()] += pushed[i] - unpushed[i];
      for (int row = 0; row < force.length; row++) {
        terms.response[row * terms.columns()] += terms.motionByForce(i, row) * push[i];
      }
    }
  }

  /** λ at the last {@link #respond}. */
  double[] force() {
    return force;
  }

  /** q̈ at the last {@link #respond}. */
  double[] acceleration() {
    return acceleration;
  }

  /** The stance foot's acceleration along the floor at the last {@link #respond}. */
  double slipAcceleration() {
    return terms.rowAcceleration(TANGENT, roleTorque(), force);
  }

  /** λ as a function of the role torques, at the last {@link #respond}. */
  ConstraintSolver contact() {
    return contact;
  }

  /** The stance foot's impact at the loaded state, in role coordinates. */
  Impact impact(Floor floor) {
    return Impact.of(contact, evaluateTerms(), roleV(), floor);
  }
}
