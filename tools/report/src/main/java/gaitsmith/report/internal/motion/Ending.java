package gaitsmith.report.internal.motion;

import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.internal.Diagnosis;
import gaitsmith.workbench.internal.Incident;
import java.util.List;
import java.util.Optional;

/**
 * How a run in 3D went.
 *
 * @param incidents what went wrong on the way, in order of time
 * @param failure why it ended early
 * @param fall when its fall began; infinite if there was none
 */
public record Ending(List<Incident> incidents, Optional<Incident> failure, double fall) {
  static Ending of(SpatialResult result, Diagnosis diagnosis) {

    return new Ending(
        diagnosis.incidents(result),
        Incident.ending(result.outcome(), result.time()),
        diagnosis.fall(result));
  }
}
