package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.ContactForce;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;
import java.util.List;

/** The simulated robot on its floor: from state and torques to contact force and acceleration. */
final class Plant {
  final WalkingModel model;
  final double[] force;
  final double[] acceleration;

  private final double slope;
  private final Curves curves;
  private final StanceTerms ownTerms;
  private final ContactForce contact;
  private final double[] push;
  private final double[] pushed;
  private final double[] noPush;
  private final double[] unpushed;
  private boolean isPushed;
  private Floor floor;
  private ContactMode mode = ContactMode.CREEPING;

  Plant(WalkingModel model, Setup setup) {
    this.model = model;
    int size = model.coordinates().size();
    force = new double[model.layout().contactRows()];
    acceleration = new double[size];
    slope = setup.terrain().slope();
    floor = setup.terrain().floor();
    curves = new Curves(model, setup.gait());
    ownTerms = new StanceTerms(model);
    contact = new ContactForce(model);
    push = new double[size];
    pushed = new double[size];
    noPush = new double[size];
    unpushed = new double[size];
  }

  Floor floor() {
    return floor;
  }

  ContactMode mode() {
    return mode;
  }

  void setContact(Floor nextFloor, ContactMode nextMode) {
    floor = nextFloor;
    mode = nextMode;
  }

  /** Applies the pushes that are on at this time, until the next call. */
  void setPushes(List<Push> pushes, double time) {
    Arrays.fill(push, 0);
    isPushed = false;
    for (Push each : pushes) {
      if (time >= each.time() && time < each.time() + each.duration()) {
        push[model.coordinates().indexOf(each.coordinate())] += each.force();
        isPushed = true;
      }
    }
  }

  /** The terms at a state, valid until the next call. */
  StanceTerms terms(double[] q, double[] v) {
    model.stance(q, v, slope, curves, ownTerms);
    return ownTerms;
  }

  /** λt / λn of a foot that is not stuck, and NaN of one that is. */
  double forceRatio(StanceTerms terms) {
    boolean sliding = force.length > 0 && mode != ContactMode.STUCK;
    return sliding ? floor.forceRatio(mode, terms.rate[TANGENT]) : Double.NaN;
  }

  /** Fills {@link #force} and {@link #acceleration}. A push is added into the terms' drift. */
  Status respond(double[] q, double[] v, StanceTerms terms, double[] torque) {
    if (isPushed) {
      addPush(q, v, terms);
    }
    if (!contact.solve(terms, mode == ContactMode.STUCK, forceRatio(terms))) {
      return Status.CONTACT_INCONSISTENT;
    }
    contact.evaluate(torque, force);
    for (int i = 0; i < acceleration.length; i++) {
      acceleration[i] = terms.acceleration(i, torque, force);
    }
    return Vectors.allFinite(acceleration) ? Status.OK : Status.NOT_FINITE;
  }

  private void addPush(double[] q, double[] v, StanceTerms terms) {
    model.forwardDynamics(q, v, push, pushed);
    model.forwardDynamics(q, v, noPush, unpushed);
    for (int i = 0; i < push.length; i++) {
      terms.motion[i * terms.columns()] += pushed[i] - unpushed[i];
      for (int row = 0; row < force.length; row++) {
        terms.response[row * terms.columns()] += terms.motionByForce(i, row) * push[i];
      }
    }
  }

  /** The contact force as a function of u, at the last {@link #respond}. */
  ContactForce contact() {
    return contact;
  }
}
