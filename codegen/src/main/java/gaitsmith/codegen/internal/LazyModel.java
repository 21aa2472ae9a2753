package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.support.DeferringModel;
import gaitsmith.runtime.support.GeneratedModel;
import org.jspecify.annotations.Nullable;

/** Compiles a description when its model is first asked for. */
public final class LazyModel {
  private final Description description;
  private @Nullable RobotModel prototype;
  private @Nullable RobotModel whole;

  public LazyModel(Description description) {
    this.description = description;
  }

  /** Whether another description has the same class, and differs in run-time numbers alone. */
  public boolean suits(Description other) {
    return other.fingerprint().equals(description.fingerprint())
        && other.frames().equals(description.frames());
  }

  /** A model of a description that this suits, with that one's tunable parameters. */
  public synchronized RobotModel newInstance(Description tuned) {
    if (prototype == null) {
      prototype = description.spatialWalker().isPresent() ? loadDeferring() : whole();
    }
    RobotModel model = prototype.copy();
    for (Parameter parameter : tuned.tunables()) {
      model.setParameter(parameter.name(), parameter.value());
    }
    return model;
  }

  private RobotModel loadDeferring() {
    DeferringModel model =
        (DeferringModel)
            ModelCache.standard().load(description, Options.DEFAULTS, ModelWriter.Extent.DEFERRING);
    model.deferTo(() -> (GeneratedModel) whole().copy());
    return model;
  }

  private synchronized RobotModel whole() {
    if (whole == null) {
      whole = ModelCache.standard().load(description, Options.DEFAULTS);
    }
    return whole;
  }
}
