package gaitsmith.runtime.control;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import org.jspecify.annotations.Nullable;

/**
 * Turns a walker's state into torques, by the virtual holonomic and nonholonomic constraints of
 * Colombo, Rodríguez Abella, Anahory Simoes and Bloch.
 *
 * <pre>{@code
 * WalkingController controller = new WalkingController(new MyBiped(), MyBiped.setup());
 * controller.warmUp();
 * Status status = controller.compute(Leg.LEFT, q, v, torque); // on each tick
 * }</pre>
 *
 * <p>Ticks, measurements and changes of leg or gait allocate nothing. A controller and its model
 * belong to one thread at a time; only {@link #queueGait} may be called from another.
 */
public final class WalkingController {
  private static final int WARM_UP_TICKS = 100_000;

  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Setup setup;
  private final Curves curves;
  private final StanceTerms terms;
  private final ContactBelief contact;
  private final SlipTarget slip;
  private final FeedbackLaw feedback;
  private final double[] limits;
  private final double[] command;
  private final double[] swappedQ;
  private final double[] swappedV;
  private final double[] swappedTorque;
  private volatile Gait queuedGait;
  private Gait gait;
  private @Nullable Leg stanceLeg;
  private boolean stepIsNew = true;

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
    gait = setup.gait();
    queuedGait = gait;
    curves = new Curves(model, gait);
    terms = new StanceTerms(model);
    contact = new ContactBelief(model, setup);
    slip = new SlipTarget(layout);
    feedback = new FeedbackLaw(model, setup);
    limits =
        model.actuators().stream()
            .mapToDouble(name -> setup.torqueLimits().getOrDefault(name, Double.POSITIVE_INFINITY))
            .toArray();
    command = new double[limits.length];
    swappedTorque = new double[limits.length];
    swappedQ = new double[model.coordinates().size()];
    swappedV = new double[swappedQ.length];
    reset();
  }

  /**
   * One tick, with either leg on the floor. A change of leg starts a step.
   *
   * @param q the coordinates in the model's own order, whichever leg is in stance
   * @param torque receives u in the order of the actuators; untouched unless the status has torque
   */
  public Status compute(Leg stance, double[] q, double[] v, double[] torque) {
    if (stance != stanceLeg) {
      if (stanceLeg != null) {
        startStep();
      }
      stanceLeg = stance;
    }
    if (stance == Leg.LEFT) {
      return compute(q, v, torque);
    }
    Vectors.requireLength("q", q, swappedQ.length);
    Vectors.requireLength("v", v, swappedV.length);
    Vectors.requireLength("torque", torque, command.length);
    model.swapLegs(q, swappedQ);
    model.swapLegs(v, swappedV);
    Status status = compute(swappedQ, swappedV, swappedTorque);
    if (status.hasTorque()) {
      model.swapInputs(swappedTorque, torque);
    }
    return status;
  }

  /**
   * One tick, with the description's stance leg on the floor: the u that gives η̇ = −ks η and the
   * output law's ÿ. A caller that swaps the legs itself calls {@link #startStep} at each impact.
   *
   * @param torque receives u, one entry for each actuator; untouched unless the status has torque
   */
  public Status compute(double[] q, double[] v, double[] torque) {
    Vectors.requireLength("torque", torque, command.length);
    Status status = evaluate(q, v);
    if (status == Status.OK) {
      status = contact.update(q, v, terms);
    }
    if (status != Status.OK) {
      return status;
    }
    if (setup.control().slipScaling()) {
      slip.scaleFor(setup.designFloor(), contact.floor());
    }
    if (stepIsNew) {
      stepIsNew = false;
      correct(q, v);
    }
    status = feedback.solve(terms, contact, slip, gait, command);
    if (status != Status.OK) {
      return status;
    }
    for (int i = 0; i < command.length; i++) {
      if (Math.abs(command[i]) > limits[i]) {
        command[i] = Math.copySign(limits[i], command[i]);
        status = Status.SATURATED;
      }
      torque[i] = command[i];
    }
    contact.commanded(q, v, terms, command);
    return status;
  }

  /** Brings {@link #terms} and {@link #slipError} to a state, without computing torques. */
  public Status evaluate(double[] q, double[] v) {
    if (!Vectors.allFinite(q) || !Vectors.allFinite(v)) {
      return Status.NOT_FINITE;
    }
    try {
      model.stance(q, v, setup.terrain().slope(), curves, terms);
    } catch (SingularMassMatrixException e) {
      return Status.SINGULAR;
    }
    return Status.OK;
  }

  /** Bends the curves onto the state, if it is moving forward through the first half of a step. */
  private void correct(double[] q, double[] v) {
    boolean early = terms.phaseRate() > 0 && gait.progress(terms.phase()) < 0.5;
    if (!setup.control().correction() || !early || !Vectors.allFinite(terms.rate)) {
      return;
    }
    for (int i = 0; i < layout.outputs().size(); i++) {
      int row = layout.firstOutputRow() + i;
      curves.bend(i, terms.phase(), terms.value[row], terms.rate[row] / terms.phaseRate());
    }
    model.stance(q, v, setup.terrain().slope(), curves, terms);
    if (setup.control().law().enforcesSlip()) {
      slip.correct(terms, gait);
    }
  }

  /** Says that a foot has landed. The queued gait takes over, and the next tick is corrected. */
  public void startStep() {
    gait = queuedGait;
    curves.load(gait);
    slip.clearCorrection();
    contact.startStep();
    stepIsNew = true;
  }

  /** Walks this gait from the next step on. */
  public void queueGait(Gait next) {
    for (int i = 0; i < layout.curves().size(); i++) {
      next.curve(layout.curves().get(i));
    }
    queuedGait = next;
  }

  /** Forgets the stance leg, all measurements, the estimated floor and any queued gait. */
  public void reset() {
    queuedGait = setup.gait();
    stanceLeg = null;
    contact.reset();
    startStep();
  }

  /**
   * Runs enough ticks for the JVM to compile this controller fully, then {@link #reset}s it. Until
   * then a tick is up to a hundred times slower.
   */
  public void warmUp() {
    State start = setup.start().orElse(new State(swappedQ, swappedV));
    double[][] q = {start.q(), start.q()};
    double[][] v = {start.v(), start.v()};
    model.swapLegs(q[0], q[1]);
    model.swapLegs(v[0], v[1]);
    double[] rates = start.v();
    double[] torque = new double[command.length];
    double[] force = new double[layout.contactRows()];
    for (int tick = 0; tick < WARM_UP_TICKS; tick++) {
      // Rates of both signs and all sizes, so that no branch is new to the compiled code later.
      int leg = tick / 50 % 2;
      for (int i = 0; i < rates.length; i++) {
        rates[i] = v[leg][i] * Math.cos(tick * 0.01);
      }
      if (compute(leg == 0 ? Leg.LEFT : Leg.RIGHT, q[leg], rates, torque).hasTorque()) {
        expectedForce(force);
        measureForce(force);
      }
    }
    reset();
  }

  /** Gives the next tick a force sensor's reading: λt and λn in N, then a flat foot's moment. */
  public void measureForce(double[] force) {
    contact.measure(force);
  }

  /** Gives {@link ForceSource#RATIO} a reading of λt / λn alone. The floor's estimate stays. */
  public void measureForceRatio(double ratio) {
    contact.measureRatio(ratio);
  }

  /** Tells the controller the floor. It listens only under {@link FloorSource#TOLD}. */
  public void setFloor(Floor floor) {
    contact.tell(floor);
  }

  /** Says how the foot moves. With null, the default, the mode follows from the foot's speed. */
  public void setContactMode(@Nullable ContactMode mode) {
    contact.setMode(mode);
  }

  /** Sets the paper's s_k in m/s, which is added to b(q). */
  public void setSlipLevel(double level) {
    slip.setLevel(level);
  }

  /** The gait of this step. */
  public Gait gait() {
    return gait;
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
    return layout.hasSlipRow() ? slip.error(terms, gait) : 0;
  }

  /** Fills in the λ that the last tick's torques were computed for. */
  public void expectedForce(double[] force) {
    Vectors.requireLength("force", force, layout.contactRows());
    contact.force().evaluate(command, force);
  }
}
