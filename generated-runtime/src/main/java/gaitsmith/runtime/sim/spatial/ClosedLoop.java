package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;

/**
 * A robot, its hardware and its controller, which go on one tick at a time under the first of a
 * scenario's commands that moves. A snapshot holds all that they remember, and starts with the
 * robot's q and v. There is no noise, so a restored loop does the same again.
 */
public final class ClosedLoop implements Stateful {
  private final SpatialController controller;
  private final Stateful program;
  private final SpatialRun run;
  private final Command command;

  /**
   * Starts in the standing pose.
   *
   * @param onBoard whether the controller has only the robot's own sensors
   * @throws IllegalArgumentException unless the scenario is a straight walk on one floor
   */
  public ClosedLoop(WholeBodyModel model, SpatialSetup setup, Scenario scenario, boolean onBoard) {
    command =
        scenario.commands().stream()
            .filter(Command::moves)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a return map is of a walk, so the speed cannot be zero"));
    boolean even = scenario.patchesAndRegions().isEmpty() && scenario.relief().blocks(0) == 0;
    if (command.turnRate() != 0 || !even || scenario.isSeen()) {
      throw new IllegalArgumentException(
          "a return map is of a straight, blind walk on one even floor, without patches");
    }
    Pilot pilot;
    if (onBoard) {
      Supervisor supervisor = Supervisor.of(model.copy(), setup);
      RawSensors raw = new RawSensors(model.copy(), setup);
      Sensors sensors = new Sensors(model);
      controller = (SpatialController) supervisor.controller();
      program =
          snapshot -> {
            raw.exchange(snapshot);
            supervisor.exchange(snapshot);
          };
      pilot =
          (instruments, answer) -> {
            raw.read(instruments, sensors);
            supervisor.tick(sensors, answer);
            return Status.OK;
          };
    } else {
      controller = new SpatialController(model.copy(), setup);
      program = controller;
      pilot = (instruments, answer) -> controller.compute(instruments.measurement, answer);
    }
    run = new SpatialRun(model, setup, quiet(scenario), pilot, controller.standingPose());
  }

  /** The same floor and hardware, without noise or pushes. */
  private static Scenario quiet(Scenario scenario) {
    return scenario
        .withHardware(scenario.hardware().with(HardwareFigure.NOISE, 0))
        .withBaseNoise(BaseNoise.NONE)
        .withSettings(
            scenario
                .settings()
                .withPushes(List.of())
                .withNoise(new Noise(0, 0, 0, scenario.seed())));
  }

  /** Goes through one tick, and says whether the robot is still up. */
  public boolean tick() {
    return run.advance(command, tick -> {}) == Outcome.COMPLETED;
  }

  /** Seconds since the start. */
  public double time() {
    return run.time();
  }

  /** The true state, which the next tick overwrites. */
  public RobotState state() {
    return run.plant.state;
  }

  public SpatialController controller() {
    return controller;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    run.exchange(snapshot);
    program.exchange(snapshot);
  }
}
