package gaitsmith.runtime.stability;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.WalkListener;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The gain of the loop that a measured λ closes. An error δλ moves the paper's u by −𝒜⁻¹ R D⁻¹ Jcᵀ
 * δλ, and the floor answers with L δu; the gain is the spectral radius of that product.
 */
final class ForceLoopGain implements WalkListener {
  private final WalkerLayout layout;
  private final WalkingController controller;
  private final ConstraintSolver contact;
  private final int inputs;
  private double largest = Double.NaN;

  ForceLoopGain(WalkingModel model, WalkingController controller) {
    this.controller = controller;
    layout = model.layout();
    contact = StanceFoot.newSolver(model);
    inputs = model.actuators().size();
  }

  double largest() {
    return largest;
  }

  @Override
  public void sample(Sample sample) {
    int contacts = layout.contactRows();
    if (contacts == 0 || inputs == 0 || layout.rows() - contacts != inputs) {
      return;
    }
    controller.evaluate(sample.q(), sample.v());
    StanceTerms terms = controller.terms();
    double[] force = sample.contactForce();
    double ratio = force[WalkerLayout.TANGENT] / force[WalkerLayout.NORMAL];
    boolean stuck = sample.contactMode() == ContactMode.STUCK;
    if (!StanceFoot.solve(contact, terms, stuck, ratio).solved()) {
      return;
    }
    DMatrixRMaj rowsByForce = new DMatrixRMaj(inputs, contacts);
    DMatrixRMaj forceByInput = new DMatrixRMaj(contacts, inputs);
    for (int i = 0; i < inputs; i++) {
      for (int k = 0; k < contacts; k++) {
        rowsByForce.set(i, k, terms.byForce(contacts + i, k));
        forceByInput.set(k, i, contact.coefficient(k, 1 + i));
      }
    }
    Optional<DMatrixRMaj> inputByForce =
        Matrices.solve(new DMatrixRMaj(sample.decoupling()), rowsByForce, 0);
    if (inputByForce.isPresent()) {
      DMatrixRMaj loop = Matrices.times(forceByInput, inputByForce.get());
      double gain = Matrices.spectrum(loop).get(0).modulus();
      largest = largest >= gain ? largest : gain;
    }
  }
}
