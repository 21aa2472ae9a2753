package gaitsmith.runtime.stability;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.ContactForce;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.WalkListener;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The gain of the loop that a measured λ closes. An error δλ moves the paper's u by −𝒜⁻¹ R D⁻¹ Jcᵀ
 * δλ, and the floor answers with L δu; the gain is the spectral radius of that product.
 */
final class ForceLoopGain implements WalkListener {
  private final WalkerLayout layout;
  private final WalkingController controller;
  private final ContactForce contact;
  private final int inputs;
  private double largest = Double.NaN;

  ForceLoopGain(WalkingModel model, WalkingController controller) {
    this.controller = controller;
    layout = model.layout();
    contact = new ContactForce(model);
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
    if (!contact.solve(terms, sample.contactMode() == ContactMode.STUCK, ratio)) {
      return;
    }
    DMatrixRMaj rowsByForce = new DMatrixRMaj(inputs, contacts);
    DMatrixRMaj forceByInput = new DMatrixRMaj(contacts, inputs);
    for (int i = 0; i < inputs; i++) {
      for (int k = 0; k < contacts; k++) {
        rowsByForce.set(i, k, terms.byForce(contacts + i, k));
        forceByInput.set(k, i, contact.get(k, 1 + i));
      }
    }
    DMatrixRMaj inputByForce = new DMatrixRMaj(inputs, contacts);
    if (CommonOps_DDRM.solve(new DMatrixRMaj(sample.decoupling()), rowsByForce, inputByForce)
        && Vectors.allFinite(inputByForce.data)) {
      double gain = Matrices.spectrum(Matrices.times(forceByInput, inputByForce)).get(0).modulus();
      largest = largest >= gain ? largest : gain;
    }
  }
}
