package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Parts;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.spatial.Capsule;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a description's top level, and hands each part to its own reader. */
public final class DescriptionReader {
  /** The newest format. Every earlier one stays readable. */
  public static final int FORMAT = 1;

  /** The keys that decide the generated equations. */
  private static final List<String> STRUCTURE =
      List.of(
          "format",
          "name",
          "robot",
          "base",
          "gravity",
          "parameters",
          "links",
          "leg",
          "root",
          "lock",
          "loops",
          "losses",
          "motors",
          "actuated",
          "forces",
          "frames",
          "feet",
          "touchdown",
          "phase",
          "outputs",
          "slip");

  /** The keys that hold run-time numbers. */
  private static final List<String> NUMBERS =
      List.of("gait", "control", "floor", "limits", "soles", "walking");

  /** Every key of the top level. */
  public static final List<String> KEYS =
      Stream.concat(STRUCTURE.stream(), NUMBERS.stream()).toList();

  private final ReaderContext context;
  private final Problems problems;
  private final Section top;
  private final Node document;
  private final StringBuilder fingerprint = new StringBuilder();

  private DescriptionReader(Path file, Node root, Problems problems) {
    this.problems = problems;
    document = root;
    context = new ReaderContext(file, problems);

    // A newer format is refused before its keys are, so that the message is about the version.
    root.entries().stream()
        .filter(entry -> entry.key().equals("format"))
        .forEach(entry -> format(entry.value()));
    top = new Section(root, problems, KEYS);
    top.required("format", DescriptionReader::format);
    STRUCTURE.stream()
        .filter(key -> !key.equals("parameters"))
        .forEach(
            key -> fingerprint.append(key).append(top.node(key).map(Node::canonical).orElse("")));
  }

  /**
   * Reads a document, which stands in the place of {@code file}. Faults that stop the reading are
   * thrown; others are left in {@code problems}, for the caller to add to.
   */
  public static Description read(Path file, Node root, Problems problems) {
    return new DescriptionReader(file, root, problems).description();
  }

  static int format(Node node) {
    if (!node.text().matches(FORMAT + "(\\.0*)?")) {
      throw node.where()
          .error(
              "format "
                  + Names.quote(node.text())
                  + " is unknown; this version of Gaitsmith reads format "
                  + FORMAT);
    }
    return FORMAT;
  }

  private Description description() {
    List<Parameter> parameters = parameters();
    int errorsBefore = problems.errorCount();
    Parts parts = new LinkReader(context).read(top, top.optional("robot", this::robotFile));
    Base fallback =
        top.has("feet")
            ? Base.PLANAR
            : parts.fittings().freeRoot().map(Fittings.FreeRoot::base).orElse(Base.FIXED);
    Base base = top.optional("base", node -> node.choice("base", Base.values())).orElse(fallback);
    if (problems.errorCount() > errorsBefore) {
      throw problems.failure();
    }
    Robot robot =
        problems.attempt(top.where(), () -> robot(parts, base)).orElseThrow(problems::failure);
    LinkCheck.run(robot.tree(), context.numbers(), problems);
    Map<String, Formula> outputs = outputs();
    errorsBefore = problems.errorCount();
    List<Actuator> actuators = ActuatorReader.read(top, robot, context);
    Optional<Walker> walker =
        new WalkerReader(top, robot, context)
            .read(outputs, actuators, problems.errorCount() == errorsBefore);
    Formula gravity =
        top.optional("gravity", Formula::parse)
            .orElse(Formula.constant(top.where(), parts.fittings().gravity()));
    Optional<SpatialSetup> spatialWalker =
        SpatialReader.read(top, robot, actuators, outputs.keySet(), gravity, context);
    if (spatialWalker.isPresent()) {
      Map<String, Formula> laws = SpatialReader.slipLaws(top, spatialWalker.get(), context);
      laws.forEach((name, law) -> fingerprint.append(name).append(law.root()));
      outputs.putAll(laws);
    }
    Passives passives = new Passives(top, robot, problems);
    return new Description(
        top.where(),
        top.optional("name", Node::name).orElse(parts.name()),
        robot,
        gravity,
        parameters,
        actuators,
        passives.forces(),
        passives.armatures(),
        frames(robot, spatialWalker),
        withoutCurves(outputs),
        walker,
        spatialWalker,
        fingerprint.toString(),
        document.canonical() + context.content(),
        context.files(),
        problems.warnings());
  }

  /** An output that cannot be parsed is still there, so that the count is not wrong too. */
  private Map<String, Formula> outputs() {
    Map<String, Formula> outputs = new LinkedHashMap<>();
    top.forEachEntry(
        "outputs",
        entry ->
            outputs.put(
                entry.key(),
                problems
                    .attempt(entry.where(), () -> Formula.parse(entry.value()))
                    .orElse(Formula.constant(top.where(), 0))));
    return outputs;
  }

  private List<Output> withoutCurves(Map<String, Formula> outputs) {
    boolean planarWalker = top.has("feet") || top.has("touchdown");
    return outputs.entrySet().stream()
        .filter(entry -> !planarWalker || !entry.getValue().calls("curve"))
        .map(entry -> new Output(entry.getKey(), entry.getValue(), planarWalker))
        .toList();
  }

  private List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    top.forEachEntry(
        "parameters",
        entry -> {
          Section fields = context.sectionOrValue(entry.value(), "value", "tunable");
          // A parameter that is wrong is still defined, so that its uses are not errors too.
          Formula formula =
              fields
                  .required("value", context::parameterFormula)
                  .orElse(Formula.constant(entry.where(), 1));
          boolean tunable = fields.optional("tunable", Node::bool).orElse(false);
          double value = context.define(entry, formula, tunable);
          parameters.add(new Parameter(entry.key(), formula, value, tunable));
          fingerprint.append(
              List.of(
                  entry.key(),
                  tunable ? "" : fields.node("value").map(Node::canonical).orElse("")));
        });
    return parameters;
  }

  private Parts robotFile(Node node) {
    Parts parts = Parts.read(context.sibling(node), context, problems);
    fingerprint.append(context.content());
    return parts;
  }

  private Robot robot(Parts parts, Base base) {
    Fittings given = parts.fittings();
    Tree tree =
        RootReader.read(top, Passives.withRootArmature(top, Tree.of(parts), given), context);
    List<String> lockable = new ArrayList<>(base.coordinates());
    tree.joints().stream().filter(Joint::moves).forEach(joint -> lockable.add(joint.name()));
    Map<String, Double> locks = new HashMap<>(given.held());
    top.forEachEntry(
        "lock",
        entry ->
            locks.put(
                Names.require("joint", entry.key(), lockable, entry.where()),
                context.fixedNumber(entry.value())));
    Robot robot =
        new Robot(
            tree, base, locks, given.withLoops(LoopReader.read(top, given.loops(), tree, context)));
    if (robot.coordinates().isEmpty()) {
      throw top.where()
          .error(
              "nothing can move: the robot has no free joint, and its base is " + Names.of(base));
    }
    return robot;
  }

  /** A 3D walker has those that its controller needs, and others only if it lists them. */
  private List<String> frames(Robot robot, Optional<SpatialSetup> spatialWalker) {
    Set<String> links = robot.tree().links().keySet();
    List<String> listed =
        top.optional(
                "frames",
                node -> node.items().stream().map(item -> item.oneOf("link", links)).toList())
            .orElse(spatialWalker.isPresent() ? List.of() : robot.tree().leaves());
    Stream<String> needed =
        spatialWalker.stream()
            .flatMap(
                setup ->
                    Stream.concat(
                        setup.mainFrames().stream(),
                        setup.capsules().stream().map(Capsule::frame)));
    return Stream.concat(listed.stream(), needed).distinct().toList();
  }
}
