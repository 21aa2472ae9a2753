package gaitsmith.runtime.planar;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.PlanarWrench;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;

/** Ticks a controller through every way of calling it, until the JVM has compiled them all. */
public final class WarmUp {
  private static final int TICKS = 100_000;
  private static final int TICKS_PER_STEP = 50;

  private WarmUp() {}

  public static void run(WalkingController controller, WalkingModel model, Setup setup) {
    Measurement measurement = new Measurement(model);
    RobotState state = measurement.state();
    State start = setup.start().orElse(new State(state.q, state.v));
    double[][] q = {start.q(), start.q()};
    double[][] v = {start.v(), start.v()};
    model.swapLegs(q[0], q[1]);
    model.swapLegs(v[0], v[1]);
    double[] torque = new double[model.actuators().size()];
    double[] force = new double[model.layout().contactRows()];
    double[] wrench = new double[Measurement.WRENCH];
    for (int tick = 0; tick < TICKS; tick++) {
      int side = tick / TICKS_PER_STEP % 2;
      Leg leg = side == 0 ? Leg.LEFT : Leg.RIGHT;
      // Rates of both signs and all sizes, so that no branch is new to the compiled code later.
      double speed = Math.cos(tick * 0.01);
      for (int i = 0; i < state.q.length; i++) {
        state.q[i] = q[side][i];
        state.v[i] = v[side][i] * speed;
      }
      measurement.setStance(tick % 4 == 1 ? null : leg);
      Status status =
          tick % 2 == 0
              ? controller.compute(leg, state.q, state.v, torque)
              : controller.compute(measurement, torque);
      measurement.clearWrenches();
      if (status.hasTorque() && tick % 3 > 0) {
        controller.expectedForce(force);
        controller.measureForce(force);
        PlanarWrench.toWrench(force, wrench);
        measurement.setWrench(leg, wrench);
      }
    }
  }
}
