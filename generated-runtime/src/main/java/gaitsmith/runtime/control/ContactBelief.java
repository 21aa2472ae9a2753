package gaitsmith.runtime.control;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.internal.ContactForce;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import org.jspecify.annotations.Nullable;

/** What a controller knows of the contact: the floor, the foot's mode, and λ as a function of u. */
final class ContactBelief {
  /** A foot slower than this, in m/s, is taken to be stuck unless its mode was given. */
  private static final double REST_SPEED = 1e-4;

  private final Setup setup;
  private final ForceSource source;
  private final ContactForce force;
  private final double[] measured;
  private final @Nullable FloorEstimator estimator;
  private final @Nullable MomentumObserver observer;
  private Floor floor;
  private @Nullable ContactMode givenMode;
  private double measuredRatio;
  private boolean hasMeasurement;
  private boolean fresh;
  private boolean stuck;

  ContactBelief(WalkingModel model, Setup setup) {
    this.setup = setup;
    ControlSettings settings = setup.control();
    source = model.layout().hasFeet() ? settings.forceSource() : ForceSource.MODEL;
    force = new ContactForce(model);
    measured = new double[model.layout().contactRows()];
    estimator =
        settings.floorSource() == FloorSource.ESTIMATED
            ? new FloorEstimator((SmoothFloor) setup.designFloor())
            : null;
    observer = source == ForceSource.OBSERVER ? new MomentumObserver(model, settings) : null;
    floor = estimator != null ? estimator : setup.designFloor();
    tell(setup.terrain().floor());
  }

  void reset() {
    if (estimator != null) {
      estimator.reset();
    }
    startStep();
  }

  /** Forgets the other foot's measurements. Until the next one, λ comes from the model. */
  void startStep() {
    hasMeasurement = false;
    fresh = false;
    measuredRatio = Double.NaN;
    if (estimator != null) {
      estimator.startStep();
    }
  }

  void tell(Floor actual) {
    if (setup.control().floorSource() == FloorSource.TOLD) {
      floor = actual;
    }
  }

  void setMode(@Nullable ContactMode mode) {
    givenMode = mode;
  }

  void measure(double[] contactForce) {
    Vectors.requireLength("force", contactForce, measured.length);
    if (observer == null && measured.length > 0) {
      System.arraycopy(contactForce, 0, measured, 0, measured.length);
      hasMeasurement = true;
      fresh = true;
    }
  }

  void measureRatio(double ratio) {
    measuredRatio = ratio;
  }

  /** Takes in what is new since the last tick, and solves for λ(u). */
  Status update(double[] q, double[] v, StanceTerms terms) {
    if (measured.length == 0) {
      return Status.OK;
    }
    if (observer != null && hasMeasurement) {
      observer.update(q, v, terms, measured);
      fresh = true;
    }
    if (hasMeasurement && !Vectors.allFinite(measured)) {
      hasMeasurement = false;
      fresh = false;
      return Status.NOT_FINITE;
    }
    double velocity = terms.rate[TANGENT];
    if (fresh && measured[NORMAL] > 0) {
      measuredRatio = measured[TANGENT] / measured[NORMAL];
      if (estimator != null) {
        estimator.add(velocity, measuredRatio);
      }
    }
    fresh = false;
    ContactMode mode = givenMode != null ? givenMode : ContactMode.of(floor, velocity, REST_SPEED);
    stuck = mode == ContactMode.STUCK;
    boolean takenAsGiven = source == ForceSource.SENSOR || source == ForceSource.OBSERVER;
    if (takenAsGiven && hasMeasurement && !stuck) {
      force.fix(measured);
      return Status.OK;
    }
    double ratio = measuredRatio;
    if (!stuck && (source != ForceSource.RATIO || Double.isNaN(ratio))) {
      ratio = floor.forceRatio(mode, velocity);
    }
    return force.solve(terms, stuck, ratio) ? Status.OK : Status.CONTACT_INCONSISTENT;
  }

  /** Tells the observer what was commanded. */
  void commanded(double[] q, double[] v, StanceTerms terms, double[] torque) {
    if (observer != null) {
      if (!hasMeasurement) {
        force.evaluate(torque, measured);
        hasMeasurement = true;
      }
      observer.predict(q, v, terms, torque);
    }
  }

  ContactForce force() {
    return force;
  }

  boolean stuck() {
    return stuck;
  }

  Floor floor() {
    return floor;
  }

  /** The believed floor, as a value that later ticks do not change. */
  Floor snapshot() {
    return estimator != null ? estimator.snapshot() : floor;
  }
}
