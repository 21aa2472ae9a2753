package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import org.jspecify.annotations.Nullable;

/** Controller and plant joined: everything at one state x = (q, v), kept until the next. */
final class ClosedLoop {
  /** A foot that starts to slide may seem to accelerate this much the wrong way, in m/s². */
  private static final double ACCELERATION_SLACK = 1e-6;

  /** Under continuous feedback, the floor's estimator is given this many measurements a second. */
  private static final double ESTIMATOR_RATE = 200;

  final Plant plant;
  final WalkingController controller;
  final double[] q;
  final double[] v;
  final double[] torque;

  private final ControlSettings control;
  private final @Nullable TorqueHold hold;

  /** Whether the controller's terms can serve the plant too, which halves the work. */
  private final boolean sharesTerms;

  private StanceTerms terms;

  ClosedLoop(WalkingController controller, Plant plant, Setup setup, SimulationSettings settings) {
    this.controller = controller;
    this.plant = plant;
    control = setup.control();
    q = new double[plant.acceleration.length];
    v = new double[q.length];
    torque = new double[plant.model.actuators().size()];
    hold = control.rate() > 0 ? new TorqueHold(plant.model, settings) : null;
    sharesTerms =
        hold == null
            && settings.plantParameters().isEmpty()
            && control.forceSource() == ForceSource.MODEL;
    terms = controller.terms();
  }

  /** Ticks a second, at each of which integration stops; zero if there are none. */
  double tickRate() {
    boolean estimating = control.floorSource() == FloorSource.ESTIMATED;
    return hold == null && estimating ? ESTIMATOR_RATE : control.rate();
  }

  void load(double[] x) {
    System.arraycopy(x, 0, q, 0, q.length);
    System.arraycopy(x, q.length, v, 0, q.length);
  }

  /** Computes torque, contact force and acceleration at x. */
  Status evaluate(double[] x) {
    load(x);
    if (!sharesTerms) {
      if (!Vectors.allFinite(x)) {
        return Status.NOT_FINITE;
      }
      terms = plant.terms(q, v);
      if (hold == null) {
        controller.measureForceRatio(plant.forceRatio(terms));
      }
    }
    Status status = hold == null ? controller.compute(q, v, torque) : hold.read(torque);
    if (!status.hasTorque()) {
      return status;
    }
    Status response = plant.respond(q, v, terms, torque);
    return response == Status.OK ? status : response;
  }

  /** Like {@link #evaluate}, and leaves the controller's y and η at the true state as well. */
  Status observe(double[] x) {
    Status status = evaluate(x);
    if (hold != null && status.hasTorque()) {
      Halt.unless(controller.evaluate(q, v));
    }
    return status;
  }

  /** The plant's terms at the last state. Only the contact rows are up to date with the gait. */
  StanceTerms terms() {
    return terms;
  }

  /** Lets the controller measure, and a sampled one command. */
  void tick(double[] x) {
    if (hold == null) {
      Halt.unless(evaluate(x));
      controller.measureForce(plant.force);
      Halt.unless(evaluate(x));
      return;
    }
    load(x);
    if (hold.isPrimed()) {
      Halt.unless(evaluate(x));
    }
    hold.tick(controller, q, v, plant.force);
  }

  void swapLegs() {
    if (hold != null) {
      hold.swapLegs();
    }
  }

  void setContact(Floor floor, ContactMode mode) {
    plant.setContact(floor, mode);
    controller.setContactMode(mode);
  }

  /** Whether the foot is stuck on a floor from which it could break loose. */
  boolean canBreakLoose() {
    return plant.force.length > 0 && plant.mode() == ContactMode.STUCK && plant.floor().slides();
  }

  /** μs λn − |λt| at x. */
  double frictionReserve(double[] x) {
    Halt.unless(evaluate(x));
    return plant.floor().staticFriction() * plant.force[NORMAL] - Math.abs(plant.force[TANGENT]);
  }

  /** Sets a stuck foot sliding, the way that it then accelerates. */
  void breakLoose(double[] x) {
    Halt.unless(evaluate(x));
    boolean forward = plant.force[TANGENT] < 0;
    if (!trySliding(x, forward) && !trySliding(x, !forward)) {
      throw new Halt(Outcome.CONTACT_INCONSISTENT);
    }
  }

  private boolean trySliding(double[] x, boolean forward) {
    setContact(plant.floor(), forward ? ContactMode.SLIDING_FORWARD : ContactMode.SLIDING_BACKWARD);
    if (!evaluate(x).hasTorque()) {
      return false;
    }
    double acceleration = terms.rowAcceleration(TANGENT, torque, plant.force);
    return (forward ? acceleration : -acceleration) > -ACCELERATION_SLACK;
  }
}
