package gaitsmith.workbench.replay;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/**
 * Runs a flight log's samples through a new {@link Supervisor}, and compares the torques. A log
 * that cannot be used is an {@link InputException}.
 */
public final class Replay {
  private final Supervisor supervisor;
  private final double[] torque;
  private final Map<Condition, Long> conditions = new EnumMap<>(Condition.class);
  private long ticks;
  private long dropped;
  private double largestDifference;
  private OptionalLong firstDifference = OptionalLong.empty();
  private OptionalLong firstDropped = OptionalLong.empty();

  private Replay(RobotDescription walker) {
    WholeBodyModel model = walker.compileSpatialWalker();
    supervisor = walker.attribute(() -> Supervisor.of(model, walker.spatialSetup()));
    torque = new double[model.actuators().size()];
  }

  /** Reads the description that a log names. */
  public static RobotDescription walkerOf(Path file) {
    String description;
    try (FlightLog log = FlightLog.open(file)) {
      description = log.description();
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
    if (description.isEmpty()) {
      throw Location.of(file).error("the log names no description; give one with --model");
    }
    try {
      return RobotDescription.read(BundledModels.find(description));
    } catch (InputException e) {
      throw Location.of(file)
          .error(
              "cannot use the description that it names ("
                  + e.problems().get(0)
                  + "); give one with --model");
    }
  }

  /**
   * Replays a log as far as it can be read.
   *
   * @param listener sees the log at each tick, and the supervisor just after it
   */
  public static ReplayResult run(
      Path file, RobotDescription walker, BiConsumer<FlightLog, Supervisor> listener) {
    return run(file, walker, listener, () -> {});
  }

  /**
   * The same.
   *
   * @param onDifference is run after the listener, at each tick whose torques are not the log's
   */
  public static ReplayResult run(
      Path file,
      RobotDescription walker,
      BiConsumer<FlightLog, Supervisor> listener,
      Runnable onDifference) {
    try (FlightLog log = FlightLog.open(file)) {
      Replay replay = new Replay(walker);
      List<String> coordinates = walker.coordinates();
      List<String> joints = coordinates.subList(RobotState.JOINTS, coordinates.size());
      requireSame(file, "joint", log.joints(), walker.name(), joints);
      requireSame(file, "motor", log.motors(), walker.name(), walker.actuators());
      if (!log.next()) {
        throw Location.of(file).error("the log ends before its first tick");
      }
      return replay.follow(file, log, listener, onDifference);
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private static void requireSame(
      Path file, String kind, List<String> logged, String walker, List<String> own) {
    for (int i = 0; i < Math.max(logged.size(), own.size()); i++) {
      if (i >= logged.size() || i >= own.size() || !logged.get(i).equals(own.get(i))) {
        throw Location.of(file)
            .error(
                "this log is of another robot: its %s %s is %s, and %s's is %s"
                    .formatted(kind, i + 1, nameAt(logged, i), walker, nameAt(own, i)));
      }
    }
  }

  private static String nameAt(List<String> names, int index) {
    return index < names.size() ? Names.quote(names.get(index)) : "missing";
  }

  private static InputException cannotRead(Path file, IOException e) {
    return Location.of(file).error("cannot read it: " + TextFiles.reason(e));
  }

  private ReplayResult follow(
      Path file, FlightLog log, BiConsumer<FlightLog, Supervisor> listener, Runnable onDifference) {
    Optional<Problem> damage = Optional.empty();
    try {
      do {
        boolean same = tick(log);
        listener.accept(log, supervisor);
        if (!same) {
          onDifference.run();
        }
      } while (log.next());
    } catch (IOException e) {
      damage = Optional.of(Location.of(file).problem(TextFiles.reason(e)));
    }
    return new ReplayResult(
        ticks,
        largestDifference,
        firstDifference,
        conditions,
        dropped,
        firstDropped,
        log.isCutShort(),
        damage);
  }

  /** Whether the torques came out again. */
  private boolean tick(FlightLog log) {
    long expected = ticks + dropped;
    if (log.tick() > expected) {
      firstDropped = OptionalLong.of(firstDropped.orElse(expected));
      dropped += log.tick() - expected;
    }
    ticks++;
    conditions.merge(log.condition(), 1L, Long::sum);
    supervisor.tick(log.sensors(), torque);
    boolean same = true;
    for (int motor = 0; motor < torque.length; motor++) {
      double difference = Math.abs(torque[motor] - log.torque()[motor]);
      if (difference != 0) {
        firstDifference = OptionalLong.of(firstDifference.orElse(log.tick()));
        largestDifference = Math.max(largestDifference, difference);
        same = false;
      }
    }
    return same;
  }
}
