package gaitsmith.runtime.planar;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import org.jspecify.annotations.Nullable;

/** What a controller knows of the contact: the floor, the foot's mode, and λ as a function of u. */
public final class ContactBelief {
  /** A foot slower than this, in m/s, is taken to be stuck unless its mode was given. */
  private static final double REST_SPEED = 1e-4;

  private final Setup setup;
  private final ForceSource source;
  private final ConstraintSolver force;
  private final @Nullable FloorEstimator estimator;
  private final @Nullable ObservedForce observer;
  private Floor floor;
  private ContactMode mode = ContactMode.CREEPING;

  // Readings that wait for the next tick, whichever leg is then in stance.
  private final double[] pendingForce;
  private boolean hasPendingForce;
  private double pendingRatio;
  private boolean hasPendingRatio;

  // The latest λ of this step, from the sensor or the observer, and its λt / λn.
  private final double[] measured;
  private boolean hasMeasurement;
  private double measuredRatio = Double.NaN;

  public ContactBelief(WalkingModel model, Setup setup) {
    this.setup = setup;
    ControlSettings settings = setup.control();
    source = model.layout().hasFeet() ? settings.forceSource() : ForceSource.MODEL;
    force = StanceFoot.newSolver(model);
    pendingForce = new double[model.layout().contactRows()];
    measured = new double[model.layout().contactRows()];
    estimator =
        settings.floorSource() == FloorSource.ESTIMATED
            ? new FloorEstimator((SmoothFloor) setup.designFloor())
            : null;
    observer = source == ForceSource.OBSERVER ? new ObservedForce(model, settings) : null;
    floor = estimator != null ? estimator : setup.designFloor();
    tell(setup.terrain().floor());
  }

  /** Forgets what the controller was told, and readings that no tick has taken yet. */
  public void forgetInputs() {
    hasPendingForce = false;
    hasPendingRatio = false;
    tell(setup.terrain().floor());
  }

  public void forgetEstimatedFloor() {
    if (estimator != null) {
      estimator.reset();
    }
  }

  /** Forgets the other foot's measurements. Until the next one, λ comes from the model. */
  public void startStep() {
    hasMeasurement = false;
    measuredRatio = Double.NaN;
    if (estimator != null) {
      estimator.startStep();
    }
  }

  public void tell(Floor actual) {
    if (setup.control().floorSource() == FloorSource.TOLD) {
      floor = actual;
    }
  }

  public void measure(double[] contactForce) {
    Vectors.requireLength("force", contactForce, measured.length);
    System.arraycopy(contactForce, 0, pendingForce, 0, measured.length);
    hasPendingForce = observer == null;
  }

  public void measureRatio(double ratio) {
    pendingRatio = ratio;
    hasPendingRatio = true;
  }

  /**
   * Takes in what is new since the last tick, and solves for λ(u).
   *
   * @param givenMode null if the mode is to follow from the foot's speed
   */
  public Status update(double[] v, StanceTerms terms, @Nullable ContactMode givenMode) {
    if (measured.length == 0) {
      return Status.OK;
    }
    double velocity = terms.rate[TANGENT];
    if (takeReadings(v, terms)) {
      if (!Vectors.allFinite(measured)) {
        hasMeasurement = false;
        return Status.NOT_FINITE;
      }
      learnRatio(velocity);
    }
    mode = givenMode != null ? givenMode : ContactMode.of(floor, velocity, REST_SPEED);
    boolean stuck = stuck();
    boolean takenAsGiven = source == ForceSource.SENSOR || source == ForceSource.OBSERVER;
    if (takenAsGiven && hasMeasurement && !stuck) {
      force.fix(measured);
      return Status.OK;
    }
    ConstraintSolver.Result result =
        StanceFoot.solve(force, terms, stuck, stuck ? 0 : slidingRatio(velocity));
    return Status.of(result);
  }

  /** Returns whether {@link #measured} is new. */
  private boolean takeReadings(double[] v, StanceTerms terms) {
    if (hasPendingRatio) {
      hasPendingRatio = false;
      measuredRatio = pendingRatio;
    }
    if (hasPendingForce) {
      hasPendingForce = false;
      System.arraycopy(pendingForce, 0, measured, 0, measured.length);
      hasMeasurement = true;
      return true;
    }
    if (observer != null && hasMeasurement) {
      observer.update(v, terms, measured);
      return true;
    }
    return false;
  }

  private void learnRatio(double velocity) {
    if (measured[NORMAL] > 0) {
      measuredRatio = measured[TANGENT] / measured[NORMAL];
      if (estimator != null) {
        estimator.add(velocity, measuredRatio);
      }
    }
  }

  private double slidingRatio(double velocity) {
    boolean isMeasured = source == ForceSource.RATIO && !Double.isNaN(measuredRatio);
    return isMeasured ? measuredRatio : floor.forceRatio(mode, velocity);
  }

  /**
   * The tick gave no torque, so the observer has no prediction, and starts from the model again.
   */
  public void tickFailed() {
    if (observer != null) {
      hasMeasurement = false;
    }
  }

  /** Tells the observer what was commanded. */
  public void commanded(double[] q, double[] v, StanceTerms terms, double[] torque) {
    if (observer != null) {
      observer.expect(q, terms, torque);
      if (!hasMeasurement) {
        force.evaluate(torque, measured);
        hasMeasurement = true;
        observer.start(v, terms, torque, measured);
      }
    }
  }

  public ConstraintSolver force() {
    return force;
  }

  public ContactMode mode() {
    return mode;
  }

  public boolean stuck() {
    return mode == ContactMode.STUCK;
  }

  public Floor floor() {
    return floor;
  }

  /** The believed floor, as a value that later ticks do not change. */
  public Floor snapshot() {
    return estimator != null ? estimator.snapshot() : floor;
  }
}
