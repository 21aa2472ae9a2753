package gaitsmith.models;

import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.function.Consumer;

/** A supervisor in the simulator, on imperfect sensors. */
final class NoisyRobot {
  final Supervisor supervisor;
  Condition condition = Condition.OK;

  private final OnBoard onBoard;

  /** Takes what happens to each sample on its way. */
  NoisyRobot(WholeBodyModel model, SpatialSetup setup, Consumer<Sensors> wiring) {
    supervisor = Supervisor.of(model, setup);
    onBoard =
        new OnBoard(
            model,
            setup,
            supervisor,
            (sensors, torque) -> {
              wiring.accept(sensors);
              condition = supervisor.tick(sensors, torque);
              return condition;
            });
  }

  /** Walks with noise on every sensor, a biased accelerometer, a tick of delay and a payload. */
  SpatialResult walk(Scenario scenario, Consumer<Tick> listener) {
    Scenario imperfect =
        scenario
            .withSettings(
                SimulationSettings.defaults().withDelay(1).withNoise(new Noise(2e-4, 0.02, 3, 1)))
            .withBaseNoise(new BaseNoise(0, 0, 1e-3, 0.01, 0.1, 0.03))
            .withPayload(2);
    return onBoard.walk(imperfect, listener).run();
  }
}
