package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Simulates a robot as it runs on board. Its {@link Supervisor} is given the clock, the encoders,
 * the IMU, the soles' force sensors and the command, and never the base's position or velocity.
 *
 * <pre>{@code
 * Supervisor supervisor = Supervisor.of(model, setup);
 * OnBoard.Result result = new OnBoard(model, setup, supervisor).walk(scenario, tick -> {});
 * }</pre>
 */
public final class OnBoard {
  /** What stands between the sensors and the motors: an app's loop, or a faulty wire. */
  @FunctionalInterface
  public interface Program {
    /** Passes a sample, which it may change, on to the supervisor. */
    Condition tick(Sensors sensors, double[] torque);
  }

  /**
   * What a run on board did.
   *
   * @param velocityError the RMS length of the error in the root link's estimated velocity, in m/s
   * @param conditions how many ticks ended in each; one that none did is absent
   */
  public record Result(
      SpatialResult run, double velocityError, Map<Condition, Integer> conditions) {
    /** Copies the map. */
    public Result {
      conditions = Collections.unmodifiableMap(new TreeMap<>(conditions));
    }
  }

  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final Supervisor supervisor;
  private final Program program;

  /** Wires the sensors straight to the supervisor. */
  public OnBoard(WholeBodyModel model, SpatialSetup setup, Supervisor supervisor) {
    this(model, setup, supervisor, supervisor::tick);
  }

  /** Wires the sensors to a program that runs this supervisor. */
  public OnBoard(WholeBodyModel model, SpatialSetup setup, Supervisor supervisor, Program program) {
    this.model = model.copy();
    this.setup = setup;
    this.supervisor = supervisor;
    this.program = program;
  }

  /** Resets the supervisor, and runs it from the standing pose. */
  public Result walk(Scenario scenario, Consumer<Tick> listener) {
    Run run = new Run();
    SpatialResult result =
        new SpatialSimulator(model, setup)
            .run(
                run,
                run,
                new SpatialController(model, setup).standingPose(),
                scenario,
                listener.andThen(run::compare));
    return new Result(result, Math.sqrt(run.squaredErrors / run.ticks), run.conditions);
  }

  /** The program as the simulator sees it, and the tallies of one run. */
  private final class Run implements Controller, Steering {
    private final RawSensors raw = new RawSensors(model, setup);
    private final Sensors sensors = new Sensors(model);
    private final double[] command = new double[3];
    private final Map<Condition, Integer> conditions = new EnumMap<>(Condition.class);
    private double squaredErrors;
    private long ticks;

    @Override
    public void setCommand(double forward, double leftward, double turnRate) {
      command[0] = forward;
      command[1] = leftward;
      command[2] = turnRate;
    }

    /** A supervisor's torques act whatever its condition. */
    @Override
    public Status compute(Measurement measurement, double[] torque) {
      raw.read(measurement, sensors);
      sensors.set(Sensors.Channel.COMMAND, command);
      Condition condition = program.tick(sensors, torque);
      conditions.merge(condition, 1, Integer::sum);
      return condition == Condition.SATURATED ? Status.SATURATED : Status.OK;
    }

    @Override
    public void reset() {
      supervisor.reset();
    }

    void compare(Tick tick) {
      for (int axis = 0; axis < 3; axis++) {
        double error = supervisor.estimate().state().v[axis] - tick.state().v[axis];
        squaredErrors += error * error;
      }
      ticks++;
    }
  }
}
