package gaitsmith.workbench.run;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Mode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The faults of a run in 3D. Each kind is told once, at its first time. */
final class Faults {
  private static final String STOPS =
      "the supervisor stops, and only damps the joints until a reset";

  private final Follower follower;
  private final Map<String, Incident> firsts = new LinkedHashMap<>();
  private final Set<String> ongoing = new HashSet<>();

  Faults(Follower follower) {
    this.follower = follower;
  }

  /** Says of each row, before the follower gets it, whether it has this kind of fault. */
  void check(String kind, boolean present, Row row, Supplier<String> words) {
    if (!present) {
      ongoing.remove(kind);
    } else if (ongoing.add(kind)) {
      firsts.putIfAbsent(kind, new Incident(row.time(), words.get()));
      follower.trouble();
    }
  }

  /**
   * Checks a supervisor's status and mode.
   *
   * @param told the conditions that count
   * @param fault its signal and value in words, where they are known
   */
  void checkSupervisor(Row row, Predicate<Condition> told, Supplier<String> fault) {
    boolean stopped = row.state("mode").equals(Channels.spell(Mode.STOPPED));
    String status = row.state("status");
    int known = firsts.size();
    for (Condition kind : Condition.values()) {
      check(
          kind.name(),
          told.test(kind) && Channels.spell(kind).equals(status),
          row,
          () -> {
            String detail = fault.get();
            return (detail.isEmpty() ? meaning(kind) : detail)
                + " ("
                + status
                + "), so "
                + (stopped ? STOPS : response(kind));
          });
    }
    if (stopped && (firsts.size() > known || stopsAtOnce(status))) {
      ongoing.add("stop");
    }
    check("stop", stopped, row, () -> "the fault (" + status + ") lasts, so " + STOPS);
  }

  private static boolean stopsAtOnce(String status) {
    return Stream.of(Condition.values())
        .anyMatch(kind -> Channels.spell(kind).equals(status) && response(kind).equals(STOPS));
  }

  private static String meaning(Condition condition) {
    return switch (condition) {
      case OK -> "all is well";
      case SATURATED -> "a motor is at its limit";
      case LATE -> "a sample comes over twice the usual time after the last";
      case STALE -> "the clock or a sensor repeats itself";
      case NOT_FINITE -> "a signal is missing or not a number";
      case OUT_OF_RANGE -> "a signal is beyond what the robot can do";
      case JUMP -> "a position has moved further than its rate explains";
      case SOLVE_FAILED -> "the controller found no torques";
      case FALLEN -> "the robot has fallen";
      case MOTOR_FAULT -> "a drive reports a fault";
      case MISWIRED -> "a sensor seems to be wired wrongly";
      case SLOWED -> "the command is more than the robot can safely do";
      case RELAXED -> "a joint cannot be stopped before its limit";
      case FORCES_IGNORED -> "a foot's force sensor disagrees with the leg's torques";
      case STOP_ASKED -> "a stop is asked for";
      case BLOCKED -> "the ground ahead cannot be crossed";
      case STALE_MAP -> "maps of the ground have stopped coming";
      case BAD_MAP -> "a map of the ground is malformed";
    };
  }

  private static String response(Condition condition) {
    return switch (condition) {
      case OK, SATURATED, LATE -> "the controller goes on as best it can";
      case STALE, NOT_FINITE, OUT_OF_RANGE, JUMP, SOLVE_FAILED ->
          "the supervisor keeps its last command";
      case FALLEN, MOTOR_FAULT, STOP_ASKED -> STOPS;
      case MISWIRED -> "the supervisor only holds the standing pose";
      case SLOWED -> "it goes as fast as it can";
      case RELAXED -> "it is braked as hard as it can be";
      case FORCES_IGNORED -> "the torques are used in its place";
      case BLOCKED -> "it stops before that";
      case STALE_MAP, BAD_MAP -> "it goes no further than it has seen";
    };
  }

  List<Incident> incidents() {
    return List.copyOf(firsts.values());
  }
}
