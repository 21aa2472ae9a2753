package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Runs a flight log's samples through a new {@link Supervisor}, and compares the torques. A log
 * that cannot be used is an {@link InputException}.
 */
public final class Replay {
  private final RobotDescription walker;
  private final Supervisor supervisor;
  private final LogMotion motion;
  private final SpatialChannels channels;
  private final Meter meter;
  private final Faults faults;
  private final Follower follower;
  private final double[] torque;
  private final Map<Condition, Long> conditions = new EnumMap<>(Condition.class);
  private double time;
  private double resets = Double.NaN;
  private long ticks;
  private long dropped;
  private double largestDifference;
  private OptionalLong firstDifference = OptionalLong.empty();
  private OptionalLong firstDropped = OptionalLong.empty();

  private Replay(RobotDescription walker, FlightLog log, Follower follower) {
    this.walker = walker;
    this.follower = follower;
    WholeBodyModel model = walker.compileSpatialWalker();
    supervisor = walker.attribute(() -> Supervisor.of(model, walker.spatialSetup()));
    torque = new double[model.actuators().size()];
    motion = new LogMotion(walker);
    channels =
        new SpatialChannels(
            walker,
            (SpatialController) supervisor.controller(),
            false,
            others -> publish(log, others));
    meter = channels.meter(0);
    faults = new Faults(follower);
  }

  /** Adds the log's channels, and the replayed supervisor's where the log has not got them. */
  private void publish(FlightLog log, Channels row) {
    Channels logged = new Channels();
    log.channels().forEach(channel -> logged.add(channel, part -> log.value(channel.name(), part)));
    row.addMissing(logged);
    Channels replayed = new Channels();
    supervisor.publish(replayed);
    row.addMissing(replayed);
  }

  /**
   * A log's walker, with the settings that the log has.
   *
   * @param given its description; if empty, the one that the log names
   */
  public static RobotDescription walkerOf(Path file, Optional<RobotDescription> given) {
    try (FlightLog log = FlightLog.open(file)) {
      RobotDescription walker = given.orElseGet(() -> named(file, log.description()));
      return log.settings().isEmpty()
          ? walker
          : walker.withWalking(new SettingText(file.toString(), log.settings()));
    } catch (IOException e) {
      throw cannotRead(file, e);
    }
  }

  private static RobotDescription named(Path file, String description) {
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

  /** Replays every tick of a log that can be read. */
  public static ReplayResult run(Path file, RobotDescription walker, Follower follower) {
    try (FlightLog log = FlightLog.open(file)) {
      Replay replay = new Replay(walker, log, follower);
      List<String> coordinates = walker.coordinates();
      List<String> joints = coordinates.subList(RobotState.JOINTS, coordinates.size());
      requireSame(file, "joint", log.joints(), walker.name(), joints);
      requireSame(file, "motor", log.motors(), walker.name(), walker.actuators());
      if (!log.next()) {
        throw Location.of(file).error("the log ends before its first tick");
      }
      do {
        replay.tick(log);
      } while (log.next());
      return replay.result(file, log);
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

  private void tick(FlightLog log) {
    long expected = ticks + dropped;
    if (log.tick() > expected) {
      firstDropped = OptionalLong.of(firstDropped.orElse(expected));
      dropped += log.tick() - expected;
    }
    ticks++;
    conditions.merge(log.condition(), 1L, Long::sum);
    if (log.value("resets", 0) > resets) {
      supervisor.reset();
    }
    resets = log.value("resets", 0);
    boolean sameCondition = supervisor.tick(log.sensors(), torque) == log.condition();
    double difference = 0;
    for (int motor = 0; motor < torque.length; motor++) {
      difference = Math.max(difference, Math.abs(torque[motor] - log.torque()[motor]));
    }
    boolean parts = difference != 0 && firstDifference.isEmpty();
    firstDifference = parts ? OptionalLong.of(log.tick()) : firstDifference;
    largestDifference = Math.max(largestDifference, difference);

    Row row = channels.read(motion.at(log, supervisor));
    time = row.time();
    faults.check("gap", log.tick() > expected, row, () -> "the log lacks tick " + expected);
    faults.checkSupervisor(row, kind -> kind != Condition.OK, () -> fault(log, sameCondition));
    faults.check("difference", parts, row, () -> "the replay's torques part from the log's");
    meter.accept(row);
    follower.accept(row);
  }

  /** The signal and its value, as far as the replay can tell them. */
  private String fault(FlightLog log, boolean sameCondition) {
    if (log.condition() != Condition.SATURATED) {
      return sameCondition ? supervisor.fault() : "";
    }
    double[] limits =
        log.motors().stream().mapToDouble(walker.spatialSetup()::torqueLimit).toArray();
    int motor =
        IntStream.range(0, limits.length)
            .boxed()
            .max(Comparator.comparingDouble(j -> Math.abs(log.torque()[j]) / limits[j]))
            .orElseThrow();
    return format(
        "%s is at %.3g of its %.3g N·m",
        log.motors().get(motor), Math.abs(log.torque()[motor]), limits[motor]);
  }

  private ReplayResult result(Path file, FlightLog log) {
    double never = Double.POSITIVE_INFINITY;
    return new ReplayResult(
        walker,
        ticks,
        1 / motion.period(),
        largestDifference,
        firstDifference,
        Collections.unmodifiableMap(conditions),
        dropped,
        firstDropped,
        log.isCutShort(),
        log.damage().map(Location.of(file)::problem),
        List.copyOf(motion.steps),
        new Findings(Outcome.COMPLETED, time, faults.incidents(), never),
        meter.before(never));
  }
}
