package gaitsmith.runtime.control;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.internal.PlanarWrench;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.BodyWeight;
import gaitsmith.runtime.planar.ContactBelief;
import gaitsmith.runtime.planar.LimitingAllocator;
import gaitsmith.runtime.planar.SlipTarget;
import gaitsmith.runtime.planar.StanceDetector;
import gaitsmith.runtime.planar.StepCurves;
import gaitsmith.runtime.planar.TorqueLimits;
import gaitsmith.runtime.planar.WalkingTasks;
import gaitsmith.runtime.planar.WarmUp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a walker's state into torques, by the virtual holonomic and nonholonomic constraints of
 * Colombo, Rodríguez Abella, Anahory Simoes and Bloch.
 *
 * <pre>{@code
 * WalkingController controller = new WalkingController(new MyBiped(), MyBiped.setup());
 * controller.warmUp();
 * Status status = controller.compute(measurement, torque); // on each tick
 * }</pre>
 *
 * <p>The other {@code compute} takes a {@link Measurement}'s parts as arrays, and the rest from the
 * {@code measure} and {@code set} methods, in any order before the tick.
 *
 * <p>Ticks, measurements and changes of leg or gait allocate nothing. A controller and its model
 * belong to one thread at a time; only {@link #queueGait} may be called from another.
 */
public final class WalkingController implements Controller {
  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Setup setup;
  private final StanceTerms terms;
  private final SlipTarget slip;
  private final StepCurves curves;
  private final ContactBelief contact;
  private final StanceDetector detector;
  private final WalkingTasks tasks;
  private final Allocator allocator;
  private final LimitingAllocator limiting;
  private final TorqueLimits limits;

  /** u with the description's stance leg in stance, as the model's terms take it. */
  private final double[] command;

  private final double[] swappedQ;
  private final double[] swappedV;
  private final double[] swappedTorque;
  private final double[] sensedForce;
  private volatile Gait queuedGait;

  private @Nullable Patch ground;

  /** The leg of this step's ticks; null until its first. */
  private @Nullable Leg stepLeg;

  /** The leg of the last tick, in this step or an earlier one. */
  private @Nullable Leg lastLeg;

  /**
   * A controller that computes with the given model instance, and so sees its tuned parameters.
   *
   * @throws IllegalArgumentException if the setup does not suit the model
   */
  public WalkingController(WalkingModel model, Setup setup) {
    setup.requireFits(model);
    this.model = model;
    this.setup = setup;
    layout = model.layout();
    queuedGait = setup.gait();
    terms = new StanceTerms(model);
    slip = new SlipTarget(layout);
    curves = new StepCurves(model, setup, slip);
    contact = new ContactBelief(model, setup);
    detector = new StanceDetector(model);
    BodyWeight body = BodyWeight.of(model, setup);
    tasks = new WalkingTasks(model, setup, body);
    allocator = new ExactAllocator(model.actuators().size());
    limits = new TorqueLimits(model, setup);
    limiting = new LimitingAllocator(model, setup, limits, body);
    command = new double[model.actuators().size()];
    swappedTorque = new double[command.length];
    swappedQ = new double[model.coordinates().size()];
    swappedV = new double[swappedQ.length];
    sensedForce = new double[layout.contactRows()];
    reset();
  }

  /**
   * One tick: the u that gives η̇ = −ks η and the output law's ÿ. A change of leg starts a step.
   * Where the measurement names no stance leg, that follows from the two wrenches, or else from the
   * description's touchdown guard.
   */
  @Override
  public Status compute(Measurement measurement, double[] torque) {
    double[] q = measurement.state().q;
    double[] v = measurement.state().v;
    requireLengths(q, v, torque);
    Leg stance = measurement.stance();
    if (stance == null) {
      if (!Vectors.allFinite(q, v)) {
        return failed(Status.NOT_FINITE);
      }
      stance = detector.find(measurement, lastLeg);
    }
    standOn(stance);
    takeGround(measurement.ground());
    if (!Double.isNaN(measurement.forceRatio())) {
      contact.measureRatio(measurement.forceRatio());
    }
    if (measurement.hasWrench(stance)) {
      PlanarWrench.toForce(measurement.wrench(stance), sensedForce);
      measureForce(sensedForce);
    }
    return tick(stance, q, v, measurement.contactMode(), torque);
  }

  /**
   * One tick, with either leg on the floor. A change of leg starts a step.
   *
   * @param q the coordinates in the model's own order, whichever leg is in stance
   * @param torque receives u in the order of the actuators; untouched unless the status has torque
   */
  public Status compute(Leg stance, double[] q, double[] v, double[] torque) {
    Objects.requireNonNull(stance, "the stance leg must be LEFT or RIGHT, not null");
    requireLengths(q, v, torque);
    standOn(stance);
    return tick(stance, q, v, null, torque);
  }

  private void requireLengths(double[] q, double[] v, double[] torque) {
    Vectors.requireLength("q", q, swappedQ.length);
    Vectors.requireLength("v", v, swappedV.length);
    Vectors.requireLength("torque", torque, command.length);
  }

  private void standOn(Leg stance) {
    if (stance != stepLeg) {
      if (stepLeg != null) {
        startStep();
      }
      stepLeg = stance;
      lastLeg = stance;
    }
  }

  private void takeGround(@Nullable Patch patch) {
    if (patch != null && !patch.equals(ground)) {
      ground = patch;
      setFloor(patch.floor());
      setSlipLevel(patch.slipLevel());
    }
  }

  /** The law is solved in the legs' roles. The limits are applied to the motors themselves. */
  private Status tick(
      Leg stance, double[] q, double[] v, @Nullable ContactMode mode, double[] torque) {
    boolean swapped = stance == Leg.RIGHT;
    if (swapped) {
      model.swapLegs(q, swappedQ);
      model.swapLegs(v, swappedV);
    }
    double[] roleQ = swapped ? swappedQ : q;
    double[] roleV = swapped ? swappedV : v;
    Status status = solveLaw(stance, roleQ, roleV, mode);
    if (status != Status.OK) {
      return failed(status);
    }
    double[] motors = swapped ? swappedTorque : command;
    if (swapped) {
      model.swapInputs(command, motors);
    }
    status = limits.apply(motors);
    if (!status.hasTorque()) {
      return failed(status);
    }
    if (swapped && status == Status.SATURATED) {
      model.swapInputs(motors, command);
    }
    System.arraycopy(motors, 0, torque, 0, torque.length);
    contact.commanded(roleQ, roleV, terms, command);
    return status;
  }

  /** Leaves the law's u in {@link #command}. */
  private Status solveLaw(Leg stance, double[] q, double[] v, @Nullable ContactMode mode) {
    Status status = evaluate(q, v);
    if (status == Status.OK) {
      status = contact.update(v, terms, mode);
    }
    if (status != Status.OK) {
      return status;
    }
    if (setup.control().slipScaling()) {
      slip.scaleFor(setup.designFloor(), contact.floor());
    }
    curves.correct(q, v, terms);
    if (tasks.holdsFoot(terms, contact)) {
      limiting.limitSpeeds(terms, v, contact, stance);
      limiting.limitFootAndMotors(contact, stance);
      return limiting.solve(tasks.holdingFoot(terms, contact, slip, curves.gait()), command);
    }
    Tasks wanted = tasks.at(terms, contact, slip, curves.gait());
    Status exact = allocator.solve(wanted, command);
    if (exact != Status.OK || !limiting.limitsSpeed()) {
      return exact;
    }
    limiting.limitSpeeds(terms, v, contact, stance);
    if (!limiting.keepsEveryLimit(command)) {
      // Where the foot and the motors cannot slow the joint, the law's own torques stand.
      limiting.limitFootAndMotors(contact, stance);
      limiting.solve(wanted, command);
    }
    return exact;
  }

  /** Keeps nothing of a tick that gave no torque. */
  private Status failed(Status status) {
    curves.tickFailed();
    contact.tickFailed();
    return status;
  }

  /** Brings {@link #terms} and {@link #slipError} to a state, without computing torques. */
  public Status evaluate(double[] q, double[] v) {
    Vectors.requireLength("v", v, q.length);
    if (!Vectors.allFinite(q, v)) {
      return Status.NOT_FINITE;
    }
    try {
      curves.evaluate(q, v, terms);
    } catch (SingularMassMatrixException e) {
      return Status.SINGULAR;
    }
    return Status.OK;
  }

  /** Says that a foot has landed. The queued gait takes over, and the next tick is corrected. */
  @Override
  public void startStep() {
    beginStep(queuedGait);
  }

  private void beginStep(Gait gait) {
    stepLeg = null;
    ground = null;
    curves.startStep(gait);
    contact.startStep();
    detector.startStep();
  }

  /** Walks this gait from the next step on. */
  public void queueGait(Gait next) {
    for (int i = 0; i < layout.curves().size(); i++) {
      next.curve(layout.curves().get(i));
    }
    queuedGait = next;
  }

  /**
   * Makes this controller as it was when new: it forgets its ticks, any queued gait, and all that
   * the {@code measure} and {@code set} methods gave it.
   */
  @Override
  public void reset() {
    queuedGait = setup.gait();

    slip.setLevel(0);
    contact.forgetInputs();
    forgetTicks();
  }

  private void forgetTicks() {
    lastLeg = null;
    slip.clearScale();
    limiting.reset();
    contact.forgetEstimatedFloor();
    beginStep(setup.gait());
  }

  /**
   * Runs enough ticks for the JVM to compile this controller fully. Until then a tick is up to a
   * hundred times slower. Earlier ticks are forgotten; a queued gait and whatever was set stay.
   */
  public void warmUp() {
    WalkingController twin = new WalkingController(model, setup);
    twin.setFloor(contact.floor());

    WarmUp.run(twin, model, setup);
    forgetTicks();
  }

  /** Gives the next tick a force sensor's reading: λt and λn in N, then a flat foot's moment. */
  public void measureForce(double[] force) {
    contact.measure(force);
  }

  /** Tells the controller the floor. It listens only under {@link FloorSource#TOLD}. */
  public void setFloor(Floor floor) {
    contact.tell(floor);
  }

  /** Sets the paper's s_k in m/s, which is added to b(q). */
  public void setSlipLevel(double level) {
    slip.setLevel(level);
  }

  /** The gait of this step. */
  public Gait gait() {
    return curves.gait();
  }

  /** The floor that the controller believes in. Allocates if that floor is estimated. */
  public Floor floor() {
    return contact.snapshot();
  }

  /**
   * The last tick's terms, with the description's stance leg in stance. The next overwrites them.
   */
  public StanceTerms terms() {
    return terms;
  }

  /** η = A(q) v − b(q) at the last tick; zero without a slip row. */
  public double slipError() {
    return layout.hasSlipRow() ? slip.error(terms, curves.gait()) : 0;
  }

  /** Fills in the λ that the last tick's torques were computed for. */
  public void expectedForce(double[] force) {
    Vectors.requireLength("force", force, layout.contactRows());
    contact.force().evaluate(command, force);
  }
}
