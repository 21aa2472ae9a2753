package gaitsmith.runtime.planar;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;

/**
 * The paper's rows as {@link Tasks} over the torques: η̇ = −ks η, and ÿ as the output law wants it.
 * λ = λ₀ + L u is substituted, so that u and λ hold at the same instant.
 */
public final class WalkingTasks {
  /** The slip row has no authority once the contact has cancelled all but this share of Ms. */
  private static final double LEAST_AUTHORITY = 1e-7;

  /** How far past the friction cone the force is aimed, to break a stuck foot loose. */
  private static final double BREAKAWAY = 1.01;

  /** Where a limit is reached, what an error in holding the foot costs beside an output's. */
  private static final double HOLDING_WEIGHT = 1e-2;

  /** How far ahead a held foot reads b to damp a free coordinate, in units of 1 / ks. */
  private static final double LEAD_TIME = 0.5;

  private final WalkerLayout layout;
  private final ControlSettings settings;
  private final Floor designFloor;
  private final BodyWeight body;
  private final boolean plansCreep;
  private final double leadTime;
  private final Tasks tasks;
  private final double[] row;
  private final double[] outputs;
  private final double[] outputRates;
  private final double[] outputAccelerations;

  /** By enforced row: the slip row's wanted acceleration if there is one, then the outputs'. */
  private final double[] wanted;

  public WalkingTasks(WalkingModel model, Setup setup, BodyWeight body) {
    layout = model.layout();
    settings = setup.control();
    designFloor = setup.designFloor();
    int count = settings.law().enforcesOutputs() ? layout.outputs().size() : 0;
    int inputs = model.actuators().size();
    this.body = body;
    plansCreep = layout.hasFeet() && settings.law() == ControlLaw.COMBINED && !designFloor.sticks();
    boolean underactuated = model.coordinates().size() > layout.contactRows() + inputs;
    leadTime = underactuated ? LEAD_TIME / settings.slipGain() : 0;
    tasks = new Tasks(count + 1, inputs);
    row = new double[1 + inputs];
    outputs = new double[count];
    outputRates = new double[count];
    outputAccelerations = new double[count];
    wanted = new double[count + (settings.law().enforcesSlip() ? 1 : 0)];
  }

  /** The rows that the law enforces at one state. The next call overwrites them. */
  public Tasks at(StanceTerms terms, ContactBelief contact, SlipTarget slip, Gait gait) {
    tasks.clear();
    ConstraintSolver force = contact.force();
    applyOutputLaw(terms);
    if (settings.law().enforcesSlip()) {
      double acceleration = slip.acceleration(terms, gait, settings.slipGain());
      if (!contact.stuck() || hasAuthority(terms, force)) {
        addSlipRowAndOutputs(terms, force, acceleration);
        return tasks;
      }
      addForceDirection(force, aimedRatio(acceleration, slip.value(terms, gait)), 1);
    }
    addOutputs(terms, force);
    return tasks;
  }

  /**
   * Whether the gait plans for its foot to creep, on a floor that sticks. There the force does not
   * grow with the slip: following b would take the floor's whole friction, however small b is.
   */
  public boolean holdsFoot(StanceTerms terms, ContactBelief contact) {
    return plansCreep
        && contact.mode() != ContactMode.CREEPING
        && contact.floor().sticks()
        && slipRowIsTheFoots(terms);
  }

  private boolean slipRowIsTheFoots(StanceTerms terms) {
    for (int k = 0; k < layout.contactRows(); k++) {
      double foot = terms.byForce(TANGENT, k);
      if (Math.abs(terms.byForce(layout.slipRow(), k) - foot) > 1e-9 * (1 + Math.abs(foot))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The rows where the law {@link #holdsFoot}. In place of the slip row, a sliding foot is brought
   * to rest, and a stuck one is given the force that b would have drawn from the design floor.
   */
  public Tasks holdingFoot(StanceTerms terms, ContactBelief contact, SlipTarget slip, Gait gait) {
    tasks.clear();
    ConstraintSolver force = contact.force();
    applyOutputLaw(terms);
    if (contact.stuck()) {
      double creep = slip.value(terms, gait) + leadTime * slip.rate(terms, gait);
      double ratio = designFloor.forceRatio(ContactMode.CREEPING, creep);
      addForceDirection(force, ratio, HOLDING_WEIGHT / (body.mass() * body.mass()));
    } else {
      // −ks v alone would never arrive, so the foot also slows as a block would on this floor.
      double velocity = terms.rate[TANGENT];
      double braking = contact.floor().forceRatio(contact.mode(), velocity) * body.gravity();
      force.substitute(terms.response, TANGENT * terms.columns(), row);
      tasks.add(row, braking - settings.slipGain() * velocity, HOLDING_WEIGHT);
    }
    addOutputs(terms, force);
    return tasks;
  }

  private void addOutputs(StanceTerms terms, ConstraintSolver force) {
    int stride = terms.columns();
    tasks.addAll(
        force, terms.response, layout.firstOutputRow() * stride, stride, outputAccelerations, 1);
  }

  private void applyOutputLaw(StanceTerms terms) {
    int first = layout.firstOutputRow();
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = terms.value[first + i];
      outputRates[i] = terms.rate[first + i];
    }
    settings.outputLaw().acceleration(outputs, outputRates, outputAccelerations);
  }

  private void addSlipRowAndOutputs(
      StanceTerms terms, ConstraintSolver force, double acceleration) {
    wanted[0] = acceleration;
    System.arraycopy(outputAccelerations, 0, wanted, 1, outputs.length);
    int first = layout.slipRow() * terms.columns();
    int slipTask = tasks.addAll(force, terms.response, first, terms.columns(), wanted, 1);
    if (settings.law() == ControlLaw.SLIP_ONLY) {
      // Proposition 1 has u along the paper's Ms, which is the row before λ is substituted.
      tasks.setDirection(slipTask, terms.response, first + 1);
    }
  }

  private boolean hasAuthority(StanceTerms terms, ConstraintSolver force) {
    force.substitute(terms.response, layout.slipRow() * terms.columns(), row);
    double withContact = 0;
    double without = 0;
    for (int j = 1; j < row.length; j++) {
      withContact += Math.abs(row[j]);
      without += Math.abs(terms.byInput(layout.slipRow(), j - 1));
    }
    return withContact > LEAST_AUTHORITY * without;
  }

  /** The λt / λn that the design floor would have at the slip that is asked for. */
  private double aimedRatio(double wantedAcceleration, double wantedSlip) {
    if (designFloor.sticks() && designFloor.slides()) {
      return -Math.signum(wantedAcceleration) * BREAKAWAY * designFloor.staticFriction();
    }
    return designFloor.forceRatio(ContactMode.CREEPING, wantedSlip);
  }

  /** No torque moves a stuck foot, so the spare input asks for λt = ratio · λn instead. */
  private void addForceDirection(ConstraintSolver force, double ratio, double weight) {
    for (int j = 0; j < row.length; j++) {
      row[j] = force.coefficient(TANGENT, j) - ratio * force.coefficient(NORMAL, j);
    }
    tasks.add(row, 0, weight);
  }
}
