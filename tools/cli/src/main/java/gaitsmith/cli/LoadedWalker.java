package gaitsmith.cli;

import gaitsmith.design.ModelFile;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Optional;
import java.util.function.Consumer;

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
    return of(Equations.load(BundledModels.path(name), Optional.empty()));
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
    Blame.on(description.where(), () -> new WalkingController(model, setup));
    return this;
  }

  /** The description with these numbers and without its gait, and with rows that suit its floor. */
  ModelFile suitedFile(Consumer<String> changes) {
    ModelFile file = withParameters(ModelFile.readWithoutGait(description.files().get(0)));
    return Blame.on(description.where(), () -> file.withSetup(setup).suitedToFloor(changes));
  }

  private ModelFile withParameters(ModelFile file) {
    ModelFile changed = file;
    for (String name : model.parameters()) {
      changed = changed.withParameter(name, model.parameter(name));
    }
    return changed;
  }
}
