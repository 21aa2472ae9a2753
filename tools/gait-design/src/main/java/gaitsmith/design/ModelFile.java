package gaitsmith.design;

import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.design.internal.Biped;
import gaitsmith.design.internal.RobotFile;
import gaitsmith.design.internal.RowChoice;
import gaitsmith.design.internal.SetupKeys;
import gaitsmith.design.internal.YamlDocument;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.WalkingModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A walker's description, compiled, with changes that can be saved as a new description.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.readWithoutGait(Path.of("biped.yaml")).suitedToFloor(log::info);
 * Design design = new GaitDesigner(file.model(), file.setup()).design(0.7);
 * file.withSetup(design.setup()).write(Path.of("walking.yaml"));
 * }</pre>
 *
 * <p>Immutable. Bad input and a file that cannot be written are an {@link
 * gaitsmith.modeler.InputException}.
 */
public final class ModelFile {
  private final Description source;
  private final YamlDocument document;
  private final WalkingModel model;
  private final Setup setup;

  private ModelFile(Description source, YamlDocument document, WalkingModel model, Setup setup) {
    this.source = source;
    this.document = document;
    this.model = model;
    this.setup = setup;
  }

  /** Reads and compiles a walker's description, which need not have a gait. This needs a JDK. */
  public static ModelFile read(Path file) {
    return of(file, Equations.load(file, Optional.empty()));
  }

  /** The same, but drops the gait unread. After an edit it may no longer fit the outputs. */
  public static ModelFile readWithoutGait(Path file) {
    return of(file, Equations.loadWithoutGait(file));
  }

  private static ModelFile of(Path file, Description description) {
    Walker walker =
        description
            .walker()
            .orElseThrow(
                () -> description.where().error("this robot has no 'feet', so it cannot walk"));
    return new ModelFile(
        description, YamlDocument.read(file), compile(description), walker.setup());
  }

  private static WalkingModel compile(Description description) {
    return (WalkingModel) ModelCache.standard().load(description, Options.DEFAULTS);
  }

  /** A new instance of the compiled model. */
  public WalkingModel model() {
    return model.copy();
  }

  public Setup setup() {
    return setup;
  }

  /** This file with another gait, start state, control, terrain or limits. */
  public ModelFile withSetup(Setup value) {
    return new ModelFile(source, document, model, value);
  }

  /**
   * This file with another value of a tunable parameter.
   *
   * @throws IllegalArgumentException if the model refuses it
   */
  public ModelFile withParameter(String name, double value) {
    WalkingModel tuned = model.copy();
    tuned.setParameter(name, value);
    return value == model.parameter(name)
        ? this
        : new ModelFile(
            source, document.with(List.of("parameters", name, "value"), value), tuned, setup);
  }

  /**
   * This file, if its outputs and slip constraint can hold a stable gait on its first floor.
   * Otherwise one with the usual ones for that floor, compiled anew and without a gait.
   *
   * @param changes is told of each change, in words
   * @throws IllegalArgumentException if this is not a walker that a gait can be designed for
   */
  public ModelFile suitedToFloor(Consumer<String> changes) {
    RowChoice rows = new RowChoice(new Biped(model, setup));
    if (rows.misfit().isEmpty()) {
      return this;
    }
    YamlDocument changed = rows.rewrite(document, changes).without(List.of("gait"));
    WalkingModel recompiled = compile(changed.without(List.of("control")));
    Setup bare = new Setup(Gait.none(), rows.control(recompiled.layout()), setup.terrain());
    for (Map.Entry<String, Double> limit : setup.torqueLimits().entrySet()) {
      bare = bare.withTorqueLimit(limit.getKey(), limit.getValue());
    }
    for (Map.Entry<String, Range> limit : setup.jointLimits().entrySet()) {
      bare = bare.withJointLimit(limit.getKey(), limit.getValue());
    }
    return new ModelFile(source, changed, recompiled, bare);
  }

  private WalkingModel compile(YamlDocument changed) {
    try {
      Path folder = Files.createTempDirectory("gaitsmith-design");
      try {
        Path file = folder.resolve("suited.yaml");
        save(changed, file);
        return compile(Equations.load(file, Optional.empty()));
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw source.where().error("cannot make a temporary copy: " + TextFiles.reason(e));
    }
  }

  /**
   * Writes the description with its gait inline, whole or not at all. Keys that have not changed
   * keep their text and comments. A URDF is named by a path that works from the new file; one from
   * inside a jar is copied beside it.
   *
   * @throws IllegalArgumentException if the setup has a floor or an output law of your own, which a
   *     description cannot express
   */
  public void write(Path file) {
    if (Files.exists(file)
        && source.files().stream().skip(1).anyMatch(part -> RobotFile.same(part, file))) {
      throw Location.of(file).error("the description reads this file, so it cannot be replaced");
    }
    save(SetupKeys.write(document, source.walker().orElseThrow().setup(), setup, model), file);
  }

  private void save(YamlDocument content, Path file) {
    if (Files.isDirectory(file)) {
      throw Location.of(file).error("cannot write it: it is a folder");
    }
    // Without a name of its own, the robot would be named after the new file.
    YamlDocument whole =
        content.has("name") ? content : content.with(List.of("name"), source.name());
    if (content.has("robot")) {
      whole = whole.with(List.of("robot"), RobotFile.referenceFrom(file, source.files().get(1)));
    }
    TextFiles.write(file, whole.text());
  }
}
