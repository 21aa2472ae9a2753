package gaitsmith.codegen;

import gaitsmith.codegen.internal.DescriptionDraft;
import gaitsmith.codegen.internal.LazyModel;
import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.codegen.internal.check.DescriptionCheck;
import gaitsmith.codegen.internal.check.MotorCheck;
import gaitsmith.codegen.internal.check.SwapCheck;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.geometry.RobotGeometry;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Geometries;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.description.SpatialReader;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.print.EquationPrinter;
import gaitsmith.modeler.internal.print.Notation;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A robot's description or bare URDF, to inspect, check, change, compile and write.
 *
 * <pre>{@code
 * RobotDescription heavier = RobotDescription.read(Path.of("biped.yaml")).withParameter("mass", 14);
 * heavier.check().orThrow();
 * heavier.write(Path.of("heavier.yaml"));
 * }</pre>
 *
 * <p>Immutable, so threads may share one: each {@code with} method returns a copy. Bad input is an
 * {@link InputException} with file, line and cause. Compiling needs a JDK, and so does checking a
 * walker.
 */
public final class RobotDescription {
  private final DescriptionDraft draft;

  /** The model, shared by the copies that differ in run-time numbers alone. */
  private final LazyModel compiled;

  /** What {@link #check} found, once it has been asked. */
  private volatile @Nullable Verdict verdict;

  private RobotDescription(DescriptionDraft draft, LazyModel compiled) {
    this.draft = draft;
    this.compiled = compiled;
  }

  private static RobotDescription of(Path file, YamlDocument document) {
    DescriptionDraft draft = DescriptionDraft.read(file, document);
    return new RobotDescription(draft, new LazyModel(draft.parsed()));
  }

  /** Reads a description, or a bare URDF on a fixed base. */
  public static RobotDescription read(Path file) {
    return of(file, YamlDocument.read(file));
  }

  /** Reads a description or a bare URDF, on this base whatever it says. */
  public static RobotDescription read(Path file, Base base) {
    return of(file, YamlDocument.read(file).with(List.of("base"), Names.of(base)));
  }

  /** Reads a description but drops its gait unread, which may no longer fit the outputs. */
  public static RobotDescription readWithoutGait(Path file) {
    return of(file, YamlDocument.read(file).without(List.of("gait")));
  }

  public String name() {
    return parsed().name();
  }

  public Base base() {
    return parsed().robot().base();
  }

  /** The names of q's entries, in order. */
  public List<String> coordinates() {
    return parsed().robot().coordinates();
  }

  /** The names of u's entries, in order. */
  public List<String> actuators() {
    return parsed().actuators().stream().map(Actuator::name).toList();
  }

  /** The names of the outputs, in order. */
  public List<String> outputs() {
    return parsed()
        .walker()
        .map(walker -> List.copyOf(walker.outputs().keySet()))
        .orElse(parsed().outputs().stream().map(Output::name).toList());
  }

  /** The names of all the parameters, in order. */
  public List<String> parameters() {
    return parsed().parameters().stream().map(Parameter::name).toList();
  }

  /** The parameters that a compiled model can change at run time. */
  public List<String> tunableParameters() {
    return parsed().tunables().stream().map(Parameter::name).toList();
  }

  /** The links, each after its parent. */
  public List<TreeLink> tree() {
    return TreeLink.of(parsed().robot());
  }

  /** The link of the robot's own that the base carries. {@code root} may turn it on the base. */
  public String rootLink() {
    Tree tree = parsed().robot().tree();
    return tree.turnedLink().orElse(tree.root().name());
  }

  /** The links' places, masses and shapes, in plain numbers. */
  public RobotGeometry geometry() {
    return Geometries.of(parsed());
  }

  /**
   * A planar walker's stance and swing soles, or a 3D walker's left and right; none for a robot
   * without feet.
   */
  public List<Sole> soles() {
    return isSpatialWalker()
        ? List.of(spatialSetup().sole(Leg.LEFT), spatialSetup().sole(Leg.RIGHT))
        : parsed().walker().flatMap(Walker::feet).map(Walker.Feet::soles).orElse(List.of());
  }

  /** The description's place, for a problem with the whole of it. */
  public Location where() {
    return parsed().where();
  }

  /** The whole robot's mass in kg. */
  public double mass() {
    return DescriptionCheck.numericEquations(draft.current()).mass().value();
  }

  /** What reading found doubtful. {@link #check} gives these and more. */
  public List<Problem> warnings() {
    return parsed().warnings();
  }

  /** The file that was read, then those that it refers to. */
  public List<Path> files() {
    return parsed().files();
  }

  /** The text of a key, given with dots; empty if it is absent, a list or a mapping. */
  public Optional<String> value(String key) {
    return draft.wholeDocument().value(Edit.path(key));
  }

  /** Whether it has feet or a touchdown, and so a {@link #setup}. */
  public boolean isWalker() {
    return draft.setup().isPresent();
  }

  /** Whether it is a walker with the curves and the start state that a walk needs. */
  public boolean hasGait() {
    return draft.setup().flatMap(Setup::start).isPresent();
  }

  /** A walker's gait, control, terrain, limits and start state. */
  public Setup setup() {
    requireWalker();
    return draft.setup().orElseThrow();
  }

  /** Whether it has soles, and so walks in 3D with a {@link #spatialSetup}. */
  public boolean isSpatialWalker() {
    return parsed().spatialWalker().isPresent();
  }

  /** A 3D walker's soles, gait, gains and limits. */
  public SpatialSetup spatialSetup() {
    return parsed()
        .spatialWalker()
        .orElseThrow(
            () ->
                where()
                    .error(
                        "this robot has no 'soles', so it does not walk in 3D; 'gaitsmith new NAME --urdf FILE --base floating' finds them"));
  }

  /**
   * Looks for the mistakes that reading cannot see: a joint that moves no mass and, in a walker,
   * legs that are not alike, outputs that no torque can control and a phase that runs backwards.
   * {@link Generator} and the Maven plugin refuse exactly what has an error here.
   */
  public Verdict check() {
    Verdict known = verdict;
    if (known == null) {
      known = DescriptionCheck.run(draft.current(), this::compile);
      verdict = known;
    }
    return known;
  }

  /**
   * This description with the edits made together, and read again. It may need a new class.
   *
   * @throws InputException if the result is not a valid description
   */
  public RobotDescription with(Edit... edits) {
    YamlDocument document = draft.wholeDocument();
    for (Edit edit : edits) {
      document =
          edit.value().isPresent()
              ? document.with(edit.path(), edit.value().get())
              : document.without(edit.path());
    }
    return changedTo(DescriptionDraft.read(draft.file(), document));
  }

  private RobotDescription changedTo(DescriptionDraft changed) {
    return new RobotDescription(
        changed, compiled.suits(changed.parsed()) ? compiled : new LazyModel(changed.parsed()));
  }

  /**
   * This description with another value of a parameter, as if its file had been edited: every
   * formula follows. A tunable one needs no new class.
   *
   * @throws IllegalArgumentException if there is no such parameter, or the model refuses the value
   */
  public RobotDescription withParameter(String name, double value) {
    if (!parameters().contains(name)) {
      throw new IllegalArgumentException(Names.unknown("parameter", name, parameters()));
    }
    return withValues(Map.of(name, value));
  }

  /** The same for several at once: {@code torso_mass=14,length=0.4}. */
  public RobotDescription withParameters(SettingText values) {
    Map<String, Double> numbers = values.numbers("parameter", parameters());
    return InputException.attributeTo(values.source(), () -> withValues(numbers));
  }

  private RobotDescription withValues(Map<String, Double> values) {
    try {
      RobotDescription changed = changedTo(draft.withParameters(values));
      if (tunableParameters().containsAll(values.keySet())) {
        // The model knows which inertias a tunable parameter must not make negative.
        changed.compile();
      }
      return changed;
    } catch (InputException e) {
      throw new IllegalArgumentException("with " + values + ", " + e.problems().get(0), e);
    }
  }

  /**
   * This walker with another gait, start state, control, terrain or limits. A description cannot
   * hold a floor or an output law of your own: with one, all that needs the text or the equations
   * throws an {@link IllegalArgumentException}.
   */
  public RobotDescription withSetup(Setup value) {
    requireWalker();
    return new RobotDescription(draft.withSetup(value), compiled);
  }

  /** This walker with the setup that was read. */
  public RobotDescription withDescribedSetup() {
    requireWalker();
    return withSetup(parsed().walker().orElseThrow().setup());
  }

  /** This walker on another floor, without patches: {@code mu=0.3,speed=0.1}. */
  public RobotDescription withFloor(SettingText keys) {
    return withSetup(setup().withTerrain(keys.terrain(setup().terrain())));
  }

  /** This walker on the same floor at another angle downhill: {@code 3deg}. */
  public RobotDescription withSlope(SettingText angle) {
    Terrain given = setup().terrain();
    Terrain tilted =
        InputException.attributeTo(
            angle.source(), () -> new Terrain(given.floor(), angle.number(), given.patches()));
    return withSetup(setup().withTerrain(tilted));
  }

  /** This walker with other keys of {@code control}: {@code correction=true,rate=1000}. */
  public RobotDescription withControl(SettingText keys) {
    return withSetup(setup().withControl(keys.control(setup().control())));
  }

  /** This walker with other keys of {@code walking}: {@code step_time=0.3,lift=0.05}. */
  public RobotDescription withWalking(SettingText keys) {
    if (isWalker()) {
      return withSetup(keys.goals(setup()));
    }
    spatialSetup();
    List<Edit> edits = new ArrayList<>();
    keys.numbers("key", SpatialReader.settingKeys())
        .forEach(
            (key, value) ->
                edits.add(
                    new Edit(
                        Edit.path((key.contains(".") ? "walking.tasks." : "walking.") + key),
                        Optional.of(value))));
    return with(edits.toArray(Edit[]::new));
  }

  /** The keys of {@link #withWalking} that take a number; none for a robot that does not walk. */
  public List<String> walkingKeys() {
    if (isWalker()) {
      return Arrays.stream(GaitGoal.values()).map(Names::key).toList();
    }
    return isSpatialWalker() ? List.copyOf(SpatialReader.settingKeys()) : List.of();
  }

  /**
   * A new instance of the model, unchecked. Its class is generated once, and cached on disk. For a
   * 3D walker, the methods of {@link RobotModel} that no walk needs, such as {@code massMatrix},
   * are compiled at the first call of one, which takes seconds. {@link Generator#compile} defers
   * nothing.
   */
  public RobotModel compile() {
    return compiled.newInstance(parsed());
  }

  /** The same for a walker, whose leg swap must be a symmetry. */
  public WalkingModel compileWalker() {
    requireWalker();
    Problems problems = new Problems();
    WalkingModel model = (WalkingModel) compile();
    SwapCheck.run(parsed(), model, problems);
    problems.throwIfAny();
    return model;
  }

  /** The same for a 3D walker, which must pass its {@link #check}. */
  public WholeBodyModel compileSpatialWalker() {
    spatialSetup();
    check().orThrow();
    return (WholeBodyModel) compile();
  }

  /** The robot without its walker, with the kinematics of these links. D must be invertible. */
  public RobotModel compileDynamics(List<String> frames) {
    Description dynamics = draft.current().withoutWalker();
    for (String frame : frames) {
      Names.require("link", frame, dynamics.robot().tree().links().keySet(), dynamics.where());
    }
    requireInvertible();
    return ModelCache.standard().load(dynamics.withFrames(frames), Options.DEFAULTS);
  }

  /** Refuses a robot with a joint that moves no mass, at that joint's line. */
  public void requireInvertible() {
    DescriptionCheck.requireInvertible(DescriptionCheck.numericEquations(draft.current()));
  }

  /** This walker, if it has a gait and its setup suits its model. */
  public RobotDescription requireReadyToWalk() {
    WalkingModel model = compileWalker();
    if (!hasGait()) {
      throw where()
          .error("there is no 'gait'; find one with 'gaitsmith design MODEL --speed V --out FILE'");
    }
    MotorCheck.require(draft.current());
    new Verdict(draft.gaps(), List.of()).orThrow();
    attribute(() -> new WalkingController(model, setup()));
    return this;
  }

  /**
   * Runs an action that uses this description. An {@link IllegalArgumentException} from it is
   * thrown as an error in the description's file.
   */
  public <T> T attribute(Supplier<T> action) {
    return where().attribute(action);
  }

  /** A planar robot's D, C, G, Jacobians and output derivatives, in its named parameters. */
  public String equations() {
    return EquationPrinter.print(draft.current(), Notation.TEXT);
  }

  /** The same as a LaTeX document. */
  public String equationsInLatex() {
    return EquationPrinter.print(draft.current(), Notation.LATEX);
  }

  /**
   * Writes the description, whole or not at all, with its gait inline. Keys that have not changed
   * keep their text and comments. A URDF is named by a path that works from the new file; one from
   * inside a jar is copied beside it.
   */
  public void write(Path file) {
    if (Files.isDirectory(file)) {
      throw Location.of(file).error("cannot write it: it is a folder");
    }
    if (Files.exists(file) && draft.refersTo(file)) {
      throw Location.of(file).error("the description reads this file, so it cannot be replaced");
    }
    TextFiles.write(file, draft.textFor(file));
  }

  private Description parsed() {
    return draft.parsed();
  }

  /** What reading the description would give, with every change. */
  Description current() {
    return draft.current();
  }

  private void requireWalker() {
    if (!isWalker()) {
      throw where()
          .error(
              "this robot has no 'feet', so it cannot walk; docs/description-format.md says how to add them");
    }
  }
}
