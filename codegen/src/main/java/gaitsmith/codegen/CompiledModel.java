package gaitsmith.codegen;

import gaitsmith.modeler.Problem;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.WalkingModel;
import java.util.List;
import java.util.Optional;

/**
 * A model that was generated and compiled at run time.
 *
 * @param setup the description's gait, gains and floor, if it describes a walker
 */
public record CompiledModel(RobotModel model, Optional<Setup> setup, List<Problem> warnings) {
  /** Copies the list. */
  public CompiledModel {
    warnings = List.copyOf(warnings);
  }

  /**
   * The model as a walker.
   *
   * @throws IllegalStateException if the description has neither feet nor a touchdown
   */
  public WalkingModel walker() {
    if (model instanceof WalkingModel walker) {
      return walker;
    }
    throw new IllegalStateException(model.name() + " has neither 'feet' nor 'touchdown'");
  }
}
