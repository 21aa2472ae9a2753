package gaitsmith.workbench.run;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Problem;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a flight log held, and whether its torques came out again. Ticks are numbered from 0.
 *
 * @param ticks how many were replayed
 * @param rate of the ticks at the end, in Hz
 * @param largestDifference between a logged torque and its replay, in N·m
 * @param firstDifference the first tick with any
 * @param conditions how many ticks were logged with each; one that none were is absent
 * @param dropped ticks that the recorder lost, or that are damaged, before the last record
 * @param firstDropped the first of those; the replay cannot be expected to agree after it
 * @param cutShort whether the log ends inside a record
 * @param damage which records could not be read
 * @param steps the landings that the controller took
 */
public record ReplayResult(
    RobotDescription walker,
    long ticks,
    double rate,
    double largestDifference,
    OptionalLong firstDifference,
    Map<Condition, Long> conditions,
    long dropped,
    OptionalLong firstDropped,
    boolean cutShort,
    Optional<Problem> damage,
    List<Footstep> steps,
    Findings findings,
    Figures figures)
    implements RunInSpace {

  /** Whether every torque was exactly the logged one. */
  public boolean same() {
    return firstDifference.isEmpty();
  }

  @Override
  public Optional<Scenario> simulated() {
    return Optional.empty();
  }
}
