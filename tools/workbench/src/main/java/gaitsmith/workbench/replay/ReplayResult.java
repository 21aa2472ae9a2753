package gaitsmith.workbench.replay;

import gaitsmith.modeler.Problem;
import gaitsmith.runtime.onboard.Condition;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * What a flight log held, and whether its torques came out again. Ticks are numbered from 0.
 *
 * @param ticks how many were replayed
 * @param largestDifference between a logged torque and its replay, in N·m
 * @param firstDifference the first tick with any
 * @param conditions how many ticks were logged with each; one that none were is absent
 * @param dropped ticks that the recorder lost, before its last record
 * @param firstDropped the first of those; the replay cannot be expected to agree after it
 * @param cutShort whether the log ends inside a record
 * @param damage why the rest of the log could not be read
 */
public record ReplayResult(
    long ticks,
    double largestDifference,
    OptionalLong firstDifference,
    Map<Condition, Long> conditions,
    long dropped,
    OptionalLong firstDropped,
    boolean cutShort,
    Optional<Problem> damage) {

  /** Copies the map. */
  public ReplayResult {
    conditions = Collections.unmodifiableMap(new TreeMap<>(conditions));
  }

  /** Whether every torque was exactly the logged one. */
  public boolean same() {
    return firstDifference.isEmpty();
  }
}
