package gaitsmith.design;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.internal.Biped;
import gaitsmith.design.internal.RowChoice;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A walker's {@link RobotDescription}, compiled, to design a gait for and to save with that gait.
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
  private final RobotDescription description;

  private ModelFile(RobotDescription description) {
    this.description = description;
  }

  /** Reads and compiles a walker's description, which need not have a gait. This needs a JDK. */
  public static ModelFile read(Path file) {
    return of(RobotDescription.read(file));
  }

  /** The same, but drops the gait unread. After an edit it may no longer fit the outputs. */
  public static ModelFile readWithoutGait(Path file) {
    return of(RobotDescription.readWithoutGait(file));
  }

  /** Compiles a walker's description that has been read, and perhaps changed. */
  public static ModelFile of(RobotDescription description) {
    if (!description.isWalker()) {
      throw description.where().error("this robot has no 'feet', so it cannot walk");
    }
    description.compile();
    return new ModelFile(description);
  }

  /** The description with every change that was made here. */
  public RobotDescription description() {
    return description;
  }

  /** A new instance of the compiled model. */
  public WalkingModel model() {
    return (WalkingModel) description.compile();
  }

  public Setup setup() {
    return description.setup();
  }

  /** This file with another gait, start state, control, terrain or limits. */
  public ModelFile withSetup(Setup value) {
    return new ModelFile(description.withSetup(value));
  }

  /**
   * This file with another value of a tunable parameter.
   *
   * @throws IllegalArgumentException if the model refuses it
   */
  public ModelFile withParameter(String name, double value) {
    model().setParameter(name, value);
    return new ModelFile(description.withParameter(name, value));
  }

  /**
   * This file, if its outputs and slip constraint can hold a stable gait on its first floor.
   * Otherwise one with the usual ones for that floor, compiled anew and without a gait.
   *
   * @param changes is told of each change, in words
   * @throws IllegalArgumentException if this is not a walker that a gait can be designed for
   */
  public ModelFile suitedToFloor(Consumer<String> changes) {
    Setup setup = setup();
    RowChoice rows = new RowChoice(new Biped(model(), setup));
    if (rows.misfit().isEmpty()) {
      return this;
    }
    // The setup may hold what no description can, so the rows are changed under the described one.
    RobotDescription described = description.withDescribedSetup();
    RobotDescription suited = described.with(rows.edits(described, changes).toArray(Edit[]::new));
    WalkingModel recompiled = (WalkingModel) suited.compile();
    return new ModelFile(
        suited.withSetup(setup.withoutGait().withControl(rows.control(recompiled.layout()))));
  }

  /**
   * Designs a gait for this walker, as {@link GaitDesigner#design(double, Consumer)} does.
   *
   * @throws InputException if the speed or the walker is one that no gait can be designed for
   */
  public Design design(double speed, Consumer<String> progress) throws NoGaitException {
    return design(speed, progress, designer -> designer);
  }

  /** The same with a designer's options, such as {@code GaitDesigner::withSlides}. */
  public Design design(double speed, Consumer<String> progress, UnaryOperator<GaitDesigner> options)
      throws NoGaitException {
    try {
      return options.apply(new GaitDesigner(model(), setup())).design(speed, progress);
    } catch (IllegalArgumentException e) {
      throw description.where().error(String.valueOf(e.getMessage()));
    }
  }

  /** A warning if there is no gait, and the robot is not one that a gait can be designed for. */
  public Optional<Problem> designWarning() {
    if (description.hasGait()) {
      return Optional.empty();
    }
    try {
      new Biped(model(), setup());
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(description.where().problem("there is no gait, and " + e.getMessage()));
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
    description.write(file);
  }
}
