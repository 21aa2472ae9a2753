package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads a walker's run-time numbers: gait, start state, control, floor, limits and goals. */
final class SetupReader {
  private final Section top;
  private final Robot robot;
  private final ReaderContext context;
  private final List<Problem> gaps = new ArrayList<>();
  private Location gaitWhere;
  private Optional<Node> writtenGait = Optional.empty();

  SetupReader(Section top, Robot robot, ReaderContext context) {
    this.top = top;
    this.robot = robot;
    this.context = context;
    gaitWhere = top.where("gait");
  }

  Location gaitWhere() {
    return gaitWhere;
  }

  Optional<Node> writtenGait() {
    return writtenGait;
  }

  List<Problem> gaps() {
    return gaps;
  }

  Setup read(List<Actuator> actuators, boolean hasSlipRow) {
    ControlSettings plain =
        ControlSettings.of(hasSlipRow ? ControlLaw.COMBINED : ControlLaw.CLASSICAL);
    Terrain level = Terrain.level(new NoSlipFloor());
    Setup bare =
        new Setup(
            Gait.none(),
            top.optional("control", node -> ControlReader.read(node, plain, context)).orElse(plain),
            top.optional("floor", node -> FloorReader.read(node, level, context)).orElse(level));
    Setup setup = top.optional("gait", node -> withGait(bare, gaitSection(node))).orElse(bare);
    for (Actuator actuator : actuators) {
      if (Double.isFinite(actuator.torqueLimit())) {
        setup = setup.withTorqueLimit(actuator.name(), actuator.torqueLimit());
      }
    }
    Map<String, Range> ranges = new LinkedHashMap<>();
    for (String name : robot.coordinates()) {
      robot.range(name).ifPresent(range -> ranges.put(name, range));
      double speedLimit = robot.speedLimit(name);
      if (Double.isFinite(speedLimit)) {
        setup = setup.withSpeedLimit(name, speedLimit);
      }
    }
    top.forEachEntry(
        "limits", entry -> ranges.put(ReaderContext.coordinate(entry, robot), limit(entry)));
    for (Map.Entry<String, Range> range : ranges.entrySet()) {
      setup = setup.withJointLimit(range.getKey(), range.getValue());
    }
    Setup limited = setup;
    return top.optional(
            "walking", node -> GoalReader.read(node, limited, robot.coordinates(), context))
        .orElse(limited);
  }

  private Range limit(Node.Entry entry) {
    Range range = context.range(entry.value());
    boolean turns =
        robot.joint(entry.key()).filter(joint -> joint.type() == Joint.Type.REVOLUTE).isPresent();
    double reach = Math.max(-range.lower(), range.upper());
    if (turns && reach > 2 * Math.PI && reach <= 360) {
      context
          .problems()
          .warn(entry.where(), "this limit is more than a full turn; write degrees as '120 deg'");
    }
    return range;
  }

  /** The gait is written in place, or is a file with a format of its own. */
  private Section gaitSection(Node node) {
    if (!(node instanceof Node.Scalar)) {
      writtenGait = Optional.of(node);
      return context.section(node, "phase", "curves", "start");
    }
    Node root = context.yaml(node);
    writtenGait =
        Optional.of(
            new Node.Mapping(
                root.where(),
                root.entries().stream().filter(entry -> !entry.key().equals("format")).toList()));
    Section file = context.section(root, "format", "phase", "curves", "start");
    file.required("format", DescriptionReader::format);
    return file;
  }

  private Setup withGait(Setup bare, Section fields) {
    gaitWhere = fields.where("curves");
    Map<String, Bezier> curves = new LinkedHashMap<>();
    fields.forEachEntry(
        "curves",
        entry -> {
          // A curve that is wrong is still there, so that it is not reported missing too.
          curves.put(entry.key(), Bezier.of(0));
          Node value = entry.value();
          curves.put(
              entry.key(),
              value instanceof Node.Sequence
                  ? Bezier.of(context.numbers(value))
                  : Bezier.of(context.number(value)));
        });
    Function<Node, Gait> over =
        node ->
            new Gait(
                context.number(node.items(2).get(0)), context.number(node.items(2).get(1)), curves);
    Gait gait =
        (curves.isEmpty() ? fields.optional("phase", over) : fields.required("phase", over))
            .orElse(new Gait(0, 1, curves));
    return fields.required("start", this::state).map(bare.withGait(gait)::withStart).orElse(bare);
  }

  private State state(Node node) {
    Section fields = context.section(node, "q", "v");
    return new State(byCoordinate(fields, "q"), byCoordinate(fields, "v"));
  }

  private double[] byCoordinate(Section fields, String key) {
    double[] values = new double[robot.coordinates().size()];
    fields.forEachEntry(
        key,
        entry ->
            values[robot.coordinates().indexOf(ReaderContext.coordinate(entry, robot))] =
                context.number(entry.value()));
    if (top.node("gait").orElseThrow() instanceof Node.Scalar) {
      requireEveryJoint(fields, key);
    }
    return values;
  }

  /** A gait's own file is a whole record, so a joint that it lacks was lost, and is not at zero. */
  private void requireEveryJoint(Section start, String key) {
    List<String> missing = new ArrayList<>(robot.coordinates());
    missing.removeAll(robot.base().coordinates());
    start.forEachEntry(key, entry -> missing.remove(entry.key()));
    if (!missing.isEmpty()) {
      gaps.add(
          start
              .where(key)
              .problem(
                  "the gait's start has no "
                      + key
                      + " for "
                      + Names.some(missing)
                      + "; write 0 if that is meant"));
    }
  }
}
