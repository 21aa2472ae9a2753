package gaitsmith.models;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.function.Consumer;

/** A supervisor in the simulator, which is given only what a robot's own sensors read. */
final class OnBoard implements Controller {
  final Supervisor supervisor;
  final Sensors sensors;
  final double[] torque;
  Condition condition = Condition.OK;

  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final Consumer<Sensors> wiring;

  /** Takes what happens to each sample on its way. */
  OnBoard(WholeBodyModel model, SpatialSetup setup, Consumer<Sensors> wiring) {
    this.model = model;
    this.setup = setup;
    this.wiring = wiring;
    supervisor = Supervisor.of(model, setup);
    sensors = new Sensors(model);
    torque = new double[model.actuators().size()];
  }

  /** Walks with noise on every sensor, a biased accelerometer, a tick of delay and a payload. */
  SpatialResult walk(Scenario scenario, Consumer<Tick> listener) {
    Scenario imperfect =
        scenario
            .withSettings(
                SimulationSettings.defaults().withDelay(1).withNoise(new Noise(2e-4, 0.02, 3, 1)))
            .withBaseNoise(new BaseNoise(0, 0, 1e-3, 0.01, 0.1, 0.03))
            .withPayload(2);
    return new SpatialSimulator(model, setup)
        .run(
            this,
            (forward, leftward, turn) ->
                sensors.set(Channel.COMMAND, new double[] {forward, leftward, turn}),
            ((SpatialController) supervisor.controller()).standingPose(),
            imperfect,
            listener);
  }

  @Override
  public Status compute(Measurement measurement, double[] result) {
    RobotState state = measurement.state();
    int joints = state.q.length - RobotState.JOINTS;
    sensors.setTime(measurement.time());
    System.arraycopy(state.q, RobotState.JOINTS, sensors.write(Channel.JOINT_POSITIONS), 0, joints);
    System.arraycopy(
        state.v, RobotState.JOINTS, sensors.write(Channel.JOINT_VELOCITIES), 0, joints);
    System.arraycopy(state.v, RobotState.ANGULAR, sensors.write(Channel.GYRO), 0, 3);
    sensors.set(Channel.ACCELEROMETER, measurement.specificForce());
    state.orientation(sensors.write(Channel.ORIENTATION));
    for (Leg leg : Leg.values()) {
      System.arraycopy(
          measurement.wrench(leg), 0, sensors.write(Channel.FORCES), 3 * leg.index(), 3);
    }
    wiring.accept(sensors);
    condition = supervisor.tick(sensors, torque);
    System.arraycopy(torque, 0, result, 0, torque.length);
    return Status.OK;
  }

  @Override
  public void reset() {
    supervisor.reset();
  }
}
