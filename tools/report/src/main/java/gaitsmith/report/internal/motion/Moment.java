package gaitsmith.report.internal.motion;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import java.util.stream.DoubleStream;

/**
 * A sample in the world's terms: x counts from the start of the walk, and each leg keeps its own
 * coordinates and actuators. A figure that does not apply is NaN.
 *
 * @param landing where the stance foot landed
 * @param foot where it is now
 * @param pressure the centre of pressure's distance ahead of the foot's frame
 */
public record Moment(
    double time,
    int step,
    double[] q,
    double[] v,
    double[] torque,
    double[] outputs,
    double slipError,
    double slipVelocity,
    double sigma,
    double landing,
    double foot,
    double tangentForce,
    double normalForce,
    double pressure,
    Patch patch) {

  static Moment of(Sample sample, WalkingModel model) {
    WalkerLayout layout = model.layout();
    double[] q = sample.q();
    double[] v = sample.v();
    double[] torque = sample.torque();
    double foot = Double.NaN;
    double[] force = {Double.NaN, Double.NaN};
    if (layout.hasFeet()) {
      foot = sample.origin() + landmarks(model, q)[Landmarks.STANCE_X];
      force = sample.contactForce();
    }
    if (sample.step() % 2 == 0) {
      model.swapLegs(q.clone(), q);
      model.swapLegs(v.clone(), v);
      model.swapInputs(torque.clone(), torque);
    }
    move(model, q, "base_x", sample.origin());
    return new Moment(
        sample.time(),
        sample.step(),
        q,
        v,
        torque,
        sample.outputs(),
        layout.hasSlipRow() ? sample.slipError() : Double.NaN,
        sample.slipVelocity(),
        sample.sigma(),
        sample.origin(),
        foot,
        force[TANGENT],
        force[NORMAL],
        layout.hasFlatFeet() ? -force[PITCH] / force[NORMAL] : 0,
        sample.patch());
  }

  /** The start state, set on the floor: all there is of a run that ends before its first sample. */
  static Moment atStart(WalkingModel model, Setup setup) {
    State start = setup.start().orElseThrow();
    double[] q = start.q();
    double[] landmarks = landmarks(model, q);
    move(model, q, "base_x", -landmarks[Landmarks.STANCE_X]);
    move(model, q, "base_z", -landmarks[Landmarks.STANCE_Z]);
    double none = Double.NaN;
    return new Moment(
        0,
        1,
        q,
        start.v(),
        unknown(model.actuators().size()),
        unknown(model.layout().outputs().size()),
        none,
        none,
        none,
        0,
        0,
        none,
        none,
        none,
        setup.terrain().at(1, 0));
  }

  private static double[] unknown(int count) {
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }

  private static double[] landmarks(WalkingModel model, double[] q) {
    double[] landmarks = new double[Landmarks.COUNT];
    model.landmarks(q, new double[q.length], landmarks);
    return landmarks;
  }

  private static void move(WalkingModel model, double[] q, String coordinate, double distance) {
    if (model.layout().hasFeet()) {
      q[model.coordinates().indexOf(coordinate)] += distance;
    }
  }

  /** The largest admissible |λt| / λn; NaN if there is no bound. */
  double frictionLimit() {
    double limit = patch.floor().frictionLimit();
    return Double.isFinite(limit) ? limit : Double.NaN;
  }
}
