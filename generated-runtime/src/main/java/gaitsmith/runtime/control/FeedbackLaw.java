package gaitsmith.runtime.control;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.internal.ContactForce;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;

/**
 * Solves the enforced rows for u: the paper's u = 𝒜⁻¹ [−Γs − ks η; −H − Kd ẏ − Kp y], with λ = λ₀
 * + L u substituted so that u and λ hold at the same instant.
 */
final class FeedbackLaw {
  /** The slip row has no authority once the contact has cancelled all but this share of Ms. */
  private static final double LEAST_AUTHORITY = 1e-7;

  /** How far past the friction cone the force is aimed, to break a stuck foot loose. */
  private static final double BREAKAWAY = 1.01;

  private final WalkerLayout layout;
  private final ControlSettings settings;
  private final Floor designFloor;
  private final RowSolver solver;
  private final double[] row;
  private final double[] outputs;
  private final double[] outputRates;
  private final double[] wanted;

  FeedbackLaw(WalkingModel model, Setup setup) {
    layout = model.layout();
    settings = setup.control();
    designFloor = setup.designFloor();
    int count = settings.law().enforcesOutputs() ? layout.outputs().size() : 0;
    int inputs = model.actuators().size();
    solver = new RowSolver(count + (settings.law().enforcesSlip() ? 1 : 0), inputs);
    row = new double[1 + inputs];
    outputs = new double[count];
    outputRates = new double[count];
    wanted = new double[count];
  }

  Status solve(
      StanceTerms terms, ContactBelief contact, SlipTarget slip, Gait gait, double[] torque) {
    int next = 0;
    if (settings.law().enforcesSlip()) {
      setSlipRow(terms, contact, slip, gait);
      next++;
    }
    int first = layout.firstOutputRow();
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = terms.value[first + i];
      outputRates[i] = terms.rate[first + i];
    }
    settings.outputLaw().acceleration(outputs, outputRates, wanted);
    for (int i = 0; i < outputs.length; i++) {
      contact.force().substitute(terms, first + i, row);
      solver.setRow(next++, row, wanted[i]);
    }
    return solver.solve(torque);
  }

  private void setSlipRow(StanceTerms terms, ContactBelief contact, SlipTarget slip, Gait gait) {
    ContactForce force = contact.force();
    double acceleration = slip.acceleration(terms, gait, settings.slipGain());
    force.substitute(terms, layout.slipRow(), row);
    if (contact.stuck() && !hasAuthority(terms)) {
      // No torque moves a stuck foot. The spare input aims the ground force instead, where the
      // design floor would have it at the slip that is asked for.
      double ratio =
          designFloor.sticks() && designFloor.slides()
              ? -Math.signum(acceleration) * BREAKAWAY * designFloor.staticFriction()
              : designFloor.forceRatio(ContactMode.CREEPING, slip.value(terms, gait));
      for (int j = 0; j < row.length; j++) {
        row[j] = force.get(TANGENT, j) - ratio * force.get(NORMAL, j);
      }
      solver.setRow(0, row, 0);
      return;
    }
    solver.setRow(0, row, acceleration);
    if (settings.law() == ControlLaw.SLIP_ONLY) {
      solver.setDirection(0, terms, layout.slipRow());
    }
  }

  private boolean hasAuthority(StanceTerms terms) {
    double withContact = 0;
    double without = 0;
    for (int j = 1; j < row.length; j++) {
      withContact += Math.abs(row[j]);
      without += Math.abs(terms.byInput(layout.slipRow(), j - 1));
    }
    return withContact > LEAST_AUTHORITY * without;
  }
}
