package gaitsmith.runtime.sim;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.model.State;

/**
 * One completed step, from an impact to the next touchdown. Integrals are over its samples.
 *
 * @param number the first is 1
 * @param time its duration in seconds
 * @param length from where its stance foot landed to where the next one lands, in metres; the
 *     phase's advance for a model without feet
 * @param slip how far the stance foot slid, forward being positive
 * @param preImpactSpeed the base's forward speed at touchdown; θ̇ for a model without feet
 * @param meanAbsSlipError the mean of |η| over time
 * @param effort ∫‖u‖² dt
 * @param patch the ground under it
 * @param believedFloor the controller's floor at its end
 * @param preImpact the state at touchdown, with x counted from where the stance foot landed
 */
public record Step(
    int number,
    double time,
    double length,
    double slip,
    double preImpactSpeed,
    double meanAbsSlipError,
    double effort,
    double peakTorque,
    Patch patch,
    Floor believedFloor,
    State preImpact) {
  /** The effort for each metre walked, which gait design minimises. */
  public double cost() {
    return effort / length;
  }
}
