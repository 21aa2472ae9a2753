package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.function.Consumer;

/**
 * Runs a floating biped on a rigid floor, with Coulomb stick and slip at each point of its soles,
 * plastic impacts, and the limits, damping and friction of its joints.
 *
 * <pre>{@code
 * SpatialSimulator simulator = new SpatialSimulator(new MyBiped(), MyBiped.setup());
 * Scenario ice =
 *     Scenario.of(Command.stand(1), new Command(10, 0.5, 0, 0))
 *         .withRegion(Region.across(1.5, 3, new CoulombFloor(0.05, 0.05)));
 * SpatialResult result = simulator.walk(ice);
 * }</pre>
 *
 * <p>Each run works on its own copy of the model, so threads may share a simulator. The same
 * scenario gives the same run. Nothing is allocated between one footstep and the next.
 */
public final class SpatialSimulator {
  private final WholeBodyModel model;
  private final SpatialSetup setup;

  /**
   * Copies the model, with its present parameters.
   *
   * @throws IllegalArgumentException if the setup does not suit the model
   */
  public SpatialSimulator(WholeBodyModel model, SpatialSetup setup) {
    setup.requireFits(model);
    this.model = model.copy();
    this.setup = setup;
  }

  /** Runs a new {@link SpatialController} with the same model and setup. */
  public SpatialResult walk(Scenario scenario) {
    return walk(new SpatialController(model.copy(), setup), scenario, tick -> {});
  }

  /** Runs a controller from its standing pose, and shows each tick to a listener. */
  public SpatialResult walk(
      SpatialController controller, Scenario scenario, Consumer<Tick> listener) {
    return run(controller, controller.standingPose(), scenario, listener);
  }

  /**
   * Resets any controller, and runs it. When a tick has no torque, the last one is held.
   *
   * @param start raised onto the floor if it reaches into it
   * @throws IllegalArgumentException if the scenario names what the model does not have
   */
  public SpatialResult run(
      Controller controller, RobotState start, Scenario scenario, Consumer<Tick> listener) {
    Pilot pilot =
        new Pilot() {
          @Override
          public void reset() {
            controller.reset();
          }

          @Override
          public Status answer(Instruments instruments, JointCommand command) {
            return controller.compute(instruments.measurement, command);
          }
        };
    return new SpatialRun(model, setup, scenario, pilot, start).run(listener);
  }
}
