package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;

/**
 * The jumps of a walk: the stance foot is placed, lands, breaks loose or comes to rest. Each sets
 * the robot's contact mode. A {@link State} is in role coordinates, and an x is physical.
 */
final class ContactChanges {
  /** A foot that starts slower than this, in m/s, is at rest. */
  private static final double REST_SPEED = 1e-9;

  /** A foot that starts to slide may seem to accelerate this much the wrong way, in m/s². */
  private static final double ACCELERATION_SLACK = 1e-6;

  private final SimulatedRobot robot;
  private final WalkingModel model;
  private final Feedback feedback;
  private final Admissibility admissibility;
  private final int baseX;
  private final int baseZ;

  ContactChanges(SimulatedRobot robot, Feedback feedback, Admissibility admissibility) {
    this.robot = robot;
    this.feedback = feedback;
    this.admissibility = admissibility;
    model = robot.model();
    baseX = model.coordinates().indexOf("base_x");
    baseZ = model.coordinates().indexOf("base_z");
  }

  /**
   * Puts a first state's stance foot on the floor, by moving the base, and returns x. The foot is
   * at rest unless the floor lets it slide and the state gives the base a forward speed.
   */
  double[] place(State start) {
    double[] q = start.q();
    double[] v = start.v();
    if (!model.layout().hasFeet()) {
      return robot.loadRoles(q, v);
    }
    centre(q, v);
    StanceTerms terms = robot.evaluateTerms();
    v[baseZ] -= terms.rate[NORMAL];
    v[baseX] -= robot.floor().slides() && v[baseX] != 0 ? 0 : terms.rate[TANGENT];
    double[] x = robot.loadRoles(q, v);
    if (model.layout().hasFlatFeet() && Math.abs(terms.rate[PITCH]) > REST_SPEED) {
      x = robot.loadRoles(q, robot.impact(robot.floor()).velocity());
    }
    setModeFor(robot.evaluateTerms().rate[TANGENT]);
    return x;
  }

  /** Δ: the swing leg of {@code preImpact} lands, as the robot's stance leg. Returns x. */
  double[] land(State preImpact) {
    double[] q = new double[model.coordinates().size()];
    double[] v = new double[q.length];
    model.reset(preImpact.q(), preImpact.v(), q, v);
    if (!model.layout().hasFeet()) {
      return robot.loadRoles(q, v);
    }
    centre(q, v);
    Impact impact = robot.impact(robot.floor());
    admissibility.checkImpact(q, impact, robot.floor());
    setModeFor(impact.slip());
    return robot.loadRoles(q, impact.velocity());
  }

  /** Moves the base so that the stance foot is at the origin, and loads that state. */
  private void centre(double[] q, double[] v) {
    double[] landmarks = new double[Landmarks.COUNT];
    model.landmarks(q, v, landmarks);
    q[baseX] -= landmarks[Landmarks.STANCE_X];
    q[baseZ] -= landmarks[Landmarks.STANCE_Z];
    robot.loadRoles(q, v);
  }

  private void setModeFor(double slipVelocity) {
    robot.setMode(ContactMode.of(robot.floor(), slipVelocity, REST_SPEED));
  }

  /** μs λn − |λt| at x. */
  double frictionReserve(double time, double[] x) {
    Halt.unless(feedback.drive(time, x));
    double[] force = robot.force();
    return robot.floor().staticFriction() * force[NORMAL] - Math.abs(force[TANGENT]);
  }

  /** Sets a stuck foot sliding, the way that it then accelerates. */
  void breakLoose(double time, double[] x) {
    Halt.unless(feedback.drive(time, x));
    boolean forward = robot.force()[TANGENT] < 0;
    if (!trySliding(time, x, forward) && !trySliding(time, x, !forward)) {
      throw new Halt(Outcome.CONTACT_INCONSISTENT);
    }
  }

  private boolean trySliding(double time, double[] x, boolean forward) {
    robot.setMode(forward ? ContactMode.SLIDING_FORWARD : ContactMode.SLIDING_BACKWARD);
    if (!feedback.drive(time, x).hasTorque()) {
      return false;
    }
    double acceleration = robot.slipAcceleration();
    return (forward ? acceleration : -acceleration) > -ACCELERATION_SLACK;
  }

  /** Sticks the foot, and returns x without the rounding in its zero velocity. */
  double[] comeToRest(double[] x) {
    robot.load(x);
    Impact stop = robot.impact(new NoSlipFloor());
    robot.setMode(ContactMode.STUCK);
    return robot.loadRoles(robot.roleQ().clone(), stop.velocity());
  }
}
