package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.wholebody.StandingPose;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Simulates a robot as it runs on board. Its {@link Supervisor} is given the clock, the encoders,
 * the IMU, the command and whatever else the {@link Hardware} senses, and never the base's position
 * or velocity.
 *
 * <pre>{@code
 * Supervisor supervisor = Supervisor.of(model, setup);
 * OnBoard.Result result = new OnBoard(model, setup, supervisor).walk(scenario, tick -> {});
 * }</pre>
 */
public final class OnBoard {
  /** What stands between the sensors and motors that take a plain torque, such as an app's loop. */
  @FunctionalInterface
  public interface Program {
    /** Passes a sample, which it may change, on to the supervisor. */
    Condition tick(Sensors sensors, double[] torque);
  }

  /** The same for drives that may close their own loops. */
  @FunctionalInterface
  public interface ServoProgram {
    Condition tick(Sensors sensors, JointCommand command);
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
  private final ServoProgram program;

  /** Wires the sensors straight to the supervisor. */
  public OnBoard(WholeBodyModel model, SpatialSetup setup, Supervisor supervisor) {
    this(supervisor::tick, model, setup, supervisor);
  }

  /** Wires the sensors to a program that runs this supervisor. */
  public OnBoard(WholeBodyModel model, SpatialSetup setup, Supervisor supervisor, Program program) {
    this(withoutGains(program, new double[model.actuators().size()]), model, setup, supervisor);
  }

  /** The same for a program that gives whole commands. */
  public static OnBoard withServos(
      WholeBodyModel model, SpatialSetup setup, Supervisor supervisor, ServoProgram program) {
    return new OnBoard(program, model, setup, supervisor);
  }

  private OnBoard(
      ServoProgram program, WholeBodyModel model, SpatialSetup setup, Supervisor supervisor) {
    this.model = model.copy();
    this.setup = setup;
    this.supervisor = supervisor;
    this.program = program;
  }

  private static ServoProgram withoutGains(Program program, double[] torque) {
    return (sensors, command) -> {
      Condition condition = program.tick(sensors, torque);
      command.setMotorTorques(torque);
      return condition;
    };
  }

  /** Resets the supervisor, and runs it from the standing pose. */
  public Result walk(Scenario scenario, Consumer<Tick> listener) {
    return walk(StandingPose.of(model, setup, new JointRoles(model, setup)), scenario, listener);
  }

  /** The same from any state, which is raised onto the floor if it reaches into it. */
  public Result walk(RobotState start, Scenario scenario, Consumer<Tick> listener) {
    Run run = new Run();
    SpatialResult result =
        new SpatialRun(model, setup, scenario, run, start).run(listener.andThen(run::compare));
    return new Result(result, Math.sqrt(run.squaredErrors / run.ticks), run.conditions);
  }

  /** The program as the simulator sees it, and the tallies of one run. */
  private final class Run implements Pilot {
    private final RawSensors raw = new RawSensors(model, setup);
    private final Sensors sensors = new Sensors(model);
    private final Map<Condition, Integer> conditions = new EnumMap<>(Condition.class);
    private double squaredErrors;
    private long ticks;

    @Override
    public void reset() {
      supervisor.reset();
    }

    /** A supervisor's command acts whatever its condition. */
    @Override
    public Status answer(Instruments instruments, JointCommand command) {
      raw.read(instruments, sensors);
      Condition condition = program.tick(sensors, command);
      conditions.merge(condition, 1, Integer::sum);
      return switch (condition) {
        case SATURATED -> Status.SATURATED;
        case SLOWED -> Status.SLOWED;
        case RELAXED -> Status.RELAXED;
        case BLOCKED -> Status.BLOCKED;
        default -> Status.OK;
      };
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
