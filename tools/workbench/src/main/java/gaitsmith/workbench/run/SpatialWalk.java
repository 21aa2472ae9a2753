package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.spatial.Collision;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A simulated run in 3D.
 *
 * @param result the simulator's, which knows only whether the robot stayed up
 * @param onBoard how the estimator and the supervisor did, if they ran
 */
public record SpatialWalk(
    RobotDescription walker,
    Scenario scenario,
    SpatialResult result,
    Optional<OnBoard.Result> onBoard,
    Optional<Incident> firstSlide,
    Findings findings,
    Figures figures)
    implements RunInSpace {

  /** In step times: how long a robot that was unsteady at the end must go on to stay up. */
  private static final double SEQUEL = 6;

  /** In seconds, longer than any tick. */
  private static final double MOMENT = 0.1;

  /**
   * Runs a walker through a scenario.
   *
   * @param onBoard whether the controller has only the robot's own sensors
   * @throws InputException if the run ends, as planned, before one of its pushes
   * @throws IllegalArgumentException if the scenario names what the walker does not have
   */
  public static SpatialWalk run(
      RobotDescription walker, Scenario scenario, boolean onBoard, Follower follower) {
    requirePushesHappen(scenario);
    Loop loop = new Loop(walker, onBoard);
    SpatialChannels channels = new SpatialChannels(walker, loop.controller, true, loop::publish);
    Meter meter = channels.meter(scenario.payload());
    Diagnosis diagnosis = new Diagnosis(walker, scenario);
    Faults faults = new Faults(follower);
    Episodes halts = new Episodes(walker.spatialSetup().get(GaitSetting.STEP_TIME));
    SpatialResult result =
        loop.walk(
            scenario,
            tick -> {
              Row row = channels.read(SpatialChannels.Moment.of(tick));
              faults.check(
                  "no torque",
                  !tick.status().hasTorque(),
                  row,
                  () -> "the controller gives no torque (" + Channels.spell(tick.status()) + ")");
              faults.checkSupervisor(row, kind -> !kind.isControlled(), loop::fault);
              if (!loop.controller.obstacle().isEmpty()) {
                halts.observe(row.time(), () -> loop.controller.obstacle() + ", so it stops");
              }
              diagnosis.accept(row);
              meter.accept(row);
              follower.accept(row);
            });

    Outcome outcome = result.outcome();
    List<Incident> incidents = new ArrayList<>(faults.incidents());
    if (result.completed()) {
      Findings.requireReached(scenario.settings().pushes(), result.time());
      boolean dictated = scenario.isSeen() && !scenario.relief().isFlat();
      List<Incident> misses = Obedience.misses(result, walker.spatialSetup(), dictated);
      Optional<Incident> halt = halts.since(lastMoving(result));
      if (diagnosis.isUnsteadyAt(result.time())
          && fallsNext(walker, scenario, onBoard, result.time())) {
        outcome = Outcome.LOST_BALANCE;
      } else if (halt.isPresent() || !misses.isEmpty()) {
        outcome = Outcome.OFF_COMMAND;
        incidents.addAll(halt.map(List::of).orElse(misses));
      }
    }
    boolean upright =
        List.of(Outcome.COMPLETED, Outcome.OFF_COMMAND, Outcome.STALLED).contains(outcome);
    double fall = upright ? Double.POSITIVE_INFINITY : diagnosis.fall(result.time());
    incidents.addAll(diagnosis.signs(fall));
    result.collisions().stream()
        .filter(collision -> collision.time() < fall)
        .forEach(collision -> incidents.add(incident(collision)));
    return new SpatialWalk(
        walker,
        scenario,
        result,
        loop.onBoard,
        diagnosis.firstSlide(),
        new Findings(outcome, result.time(), incidents, fall),
        meter.before(fall));
  }

  private static Incident incident(Collision collision) {
    return new Incident(
        collision.time(),
        format(
            "%s collides with %s, and their capsules overlap by up to %.1f cm",
            collision.otherLink(), collision.link(), 100 * collision.depth()));
  }

  /** When the last command to move ended, less a moment; infinite if there was none. */
  private static double lastMoving(SpatialResult result) {
    return result.progress().stream()
        .filter(each -> each.command().moves())
        .mapToDouble(each -> each.start() + each.seconds() - MOMENT)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Refuses a push that comes after the last command's time is up. */
  public static void requirePushesHappen(Scenario scenario) {
    Findings.requireReached(
        scenario.settings().pushes(),
        scenario.commands().stream().mapToDouble(Command::seconds).sum());
  }

  /** Makes the same run again, and lets it go on under its last command, without more pushing. */
  private static boolean fallsNext(
      RobotDescription walker, Scenario scenario, boolean onBoard, double end) {
    List<Command> commands = new ArrayList<>(scenario.commands());
    Command last = commands.get(commands.size() - 1);
    double seconds = SEQUEL * walker.spatialSetup().get(GaitSetting.STEP_TIME);
    commands.add(new Command(seconds, last.forward(), last.leftward(), last.turnRate()));
    List<Push> pushes =
        scenario.settings().pushes().stream()
            .map(
                push ->
                    new Push(
                        push.time(),
                        Math.min(push.duration(), end - push.time()),
                        push.coordinate(),
                        push.force()))
            .toList();
    Scenario longer =
        scenario.withCommands(commands).withSettings(scenario.settings().withPushes(pushes));
    return !new Loop(walker, onBoard).walk(longer, tick -> {}).completed();
  }

  @Override
  public List<Footstep> steps() {
    return result.steps();
  }

  @Override
  public Optional<Scenario> simulated() {
    return Optional.of(scenario);
  }

  /** The mean forward speed under the first command that moves; NaN if none does. */
  public double meanSpeed() {
    return result.progress().stream()
        .filter(each -> each.command().moves())
        .mapToDouble(Progress::forward)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** A velocity in words. */
  public static String words(double forward, double leftward, double turnRate) {
    return format("%.2f m/s forward, %.2f m/s leftward, %.2f rad/s", forward, leftward, turnRate)
        .replace("-0.00", "0.00");
  }

  /** The controller in the simulator's loop, bare or under its supervisor. */
  private static final class Loop {
    private final WholeBodyModel model;
    private final SpatialSetup setup;
    private final @Nullable Supervisor supervisor;
    private final SpatialController controller;

    private Optional<OnBoard.Result> onBoard = Optional.empty();

    Loop(RobotDescription walker, boolean supervised) {
      model = walker.compileSpatialWalker();
      setup = walker.spatialSetup();
      supervisor = supervised ? Supervisor.of(model, setup) : null;
      controller =
          supervisor != null
              ? (SpatialController) supervisor.controller()
              : new SpatialController(model, setup);
    }

    void publish(Channels channels) {
      if (supervisor != null) {
        supervisor.publish(channels);
      } else {
        controller.publish(channels);
      }
    }

    String fault() {
      return supervisor != null ? supervisor.fault() : "";
    }

    SpatialResult walk(Scenario scenario, Consumer<Tick> listener) {
      if (supervisor == null) {
        return new SpatialSimulator(model, setup).walk(controller, scenario, listener);
      }
      onBoard = Optional.of(new OnBoard(model, setup, supervisor).walk(scenario, listener));
      return onBoard.get().run();
    }
  }
}
