package gaitsmith.workbench.run;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.onboard.Condition;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The faults of a run in 3D. Each kind is told once, at its first time. */
final class Faults {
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

  /** Checks how a supervisor's tick ended. */
  void check(Condition condition, Row row) {
    for (Condition kind : Condition.values()) {
      check(
          kind.name(),
          kind == condition && !kind.isControlled(),
          row,
          () -> "the supervisor overrides the controller (" + Channels.spell(kind) + ")");
    }
  }

  List<Incident> incidents() {
    return List.copyOf(firsts.values());
  }
}
