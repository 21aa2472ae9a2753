package gaitsmith.cli;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Optional;

/** A compiled walker with its description, and the numbers that it is to walk with. */
record LoadedWalker(Description description, WalkingModel model, Setup setup) {
  static LoadedWalker of(Description description) {
    Walker walker =
        description
            .walker()
            .orElseThrow(
                () ->
                    description
                        .where()
                        .error(
                            "this robot has no 'feet', so it cannot walk; docs/description-format.md says how to add them"));
    WalkingModel model = (WalkingModel) Models.compile(description);
    Problems problems = new Problems();
    SwapCheck.run(description, model, problems);
    problems.throwIfAny();
    return new LoadedWalker(description, model, walker.setup());
  }

  static LoadedWalker bundled(String name) {
    return of(Equations.load(Models.bundled(name), Optional.empty()));
  }

  LoadedWalker with(Setup other) {
    return new LoadedWalker(description, model, other);
  }

  /** Refuses a walker that has no gait, or whose numbers do not suit it. */
  LoadedWalker requireReady() {
    if (setup.start().isEmpty()) {
      throw description
          .where()
          .error("there is no 'gait'; find one with 'gaitsmith design MODEL --speed V --out FILE'");
    }
    Pairs.blaming(description.where(), () -> new WalkingController(model, setup));
    return this;
  }
}
