package gaitsmith.runtime.control;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;

/**
 * The paper's rows as {@link Tasks} over the torques: η̇ = −ks η, and ÿ as the output law wants it.
 * λ = λ₀ + L u is substituted, so that u and λ hold at the same instant.
 */
final class WalkingTasks {
  /** The slip row has no authority once the contact has cancelled all but this share of Ms. */
  private static final double LEAST_AUTHORITY = 1e-7;

  /** How far past the friction cone the force is aimed, to break a stuck foot loose. */
  private static final double BREAKAWAY = 1.01;

  private final WalkerLayout layout;
  private final ControlSettings settings;
  private final Floor designFloor;
  private final Tasks tasks;
  private final double[] row;
  private final double[] outputs;
  private final double[] outputRates;
  private final double[] outputAccelerations;

  /** By enforced row: the slip row's wanted acceleration if there is one, then the outputs'. */
  private final double[] wanted;

  WalkingTasks(WalkingModel model, Setup setup) {
    layout = model.layout();
    settings = setup.control();
    designFloor = setup.designFloor();
    int count = settings.law().enforcesOutputs() ? layout.outputs().size() : 0;
    int inputs = model.actuators().size();
    tasks = new Tasks(count + 1, inputs);
    row = new double[1 + inputs];
    outputs = new double[count];
    outputRates = new double[count];
    outputAccelerations = new double[count];
    wanted = new double[count + (settings.law().enforcesSlip() ? 1 : 0)];
  }

  /** The rows that the law enforces at one state. The next call overwrites them. */
  Tasks at(StanceTerms terms, ContactBelief contact, SlipTarget slip, Gait gait) {
    tasks.clear();
    ConstraintSolver force = contact.force();
    int stride = terms.columns();
    applyOutputLaw(terms);
    if (settings.law().enforcesSlip()) {
      double acceleration = slip.acceleration(terms, gait, settings.slipGain());
      if (!contact.stuck() || hasAuthority(terms, force)) {
        addSlipRowAndOutputs(terms, force, acceleration);
        return tasks;
      }
      addForceDirection(force, aimedRatio(acceleration, slip.value(terms, gait)));
    }
    tasks.addAll(
        force, terms.response, layout.firstOutputRow() * stride, stride, outputAccelerations, 1);
    return tasks;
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
  private void addForceDirection(ConstraintSolver force, double ratio) {
    for (int j = 0; j < row.length; j++) {
      row[j] = force.coefficient(TANGENT, j) - ratio * force.coefficient(NORMAL, j);
    }
    tasks.add(row, 0, 1);
  }
}
