package gaitsmith.workbench.run;

import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.List;
import java.util.Optional;

/** A run in 3D, simulated or replayed. */
public interface RunInSpace extends Run {
  List<Footstep> steps();

  /** Empty for a run that was not simulated, whose floor is unknown. */
  Optional<Scenario> simulated();

  @Override
  default List<Push> pushes() {
    return simulated().map(scenario -> scenario.settings().pushes()).orElse(List.of());
  }
}
