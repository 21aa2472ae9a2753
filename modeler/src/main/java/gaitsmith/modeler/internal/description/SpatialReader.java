package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.spatial.Capsule;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the keys that make a floating robot a walker in 3D: {@code soles} and {@code walking}. */
public final class SpatialReader {
  private static final List<String> SOLE_KEYS = List.of("frame", "radius", "points", "slip");
  private static final List<String> GAINS = List.of("kp", "kd", "weight");

  private final ReaderContext context;
  private SpatialSetup setup;

  private SpatialReader(ReaderContext context, SpatialSetup setup) {
    this.context = context;
    this.setup = setup;
  }

  private static List<String> keys(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Names::key).toList();
  }

  /** Empty for a robot without soles, and where an error makes the rest meaningless. */
  static Optional<SpatialSetup> read(
      Section top,
      Robot robot,
      List<Actuator> actuators,
      Collection<String> outputs,
      Formula gravity,
      ReaderContext context) {
    if (!top.has("soles")) {

      return Optional.empty();
    }
    top.forbid(
        "belongs to a planar walker, and 'soles' makes this one walk in 3D", "feet", "touchdown");
    if (!robot.isFloating()) {
      context
          .problems()
          .error(
              top.where("soles"),
              "a robot with soles needs 'base: floating', with nothing of it locked");
      return Optional.empty();
    }
    List<String> keys = new ArrayList<>(keys(GaitSetting.values()));
    keys.addAll(List.of("trunk", "imu", "tasks", "outputs", "joints", "capsules", "goals"));
    Optional<Section> walking =
        top.required("walking", node -> new Section(node, context.problems(), keys));
    return walking
        .flatMap(
            fields ->
                context
                    .problems()
                    .attempt(fields.where(), () -> bare(top, fields, robot, gravity, context)))
        .flatMap(bare -> bare)
        .map(
            bare ->
                new SpatialReader(context, bare)
                    .complete(top, walking.get(), robot, actuators, outputs));
  }

  private static Optional<SpatialSetup> bare(
      Section top, Section walking, Robot robot, Formula gravity, ReaderContext context) {
    Collection<String> links = robot.tree().links().keySet();
    Optional<Section> soles = top.optional("soles", node -> context.section(node, "left", "right"));
    Optional<Sole> left =
        soles
            .flatMap(each -> each.required("left", node -> sole(node, links, context)))
            .flatMap(sole -> sole);
    Optional<Sole> right =
        soles
            .flatMap(each -> each.required("right", node -> sole(node, links, context)))
            .flatMap(sole -> sole);
    String trunk =
        walking
            .optional("trunk", node -> node.oneOf("link", links))
            .orElse(robot.tree().root().name());
    Optional<Double> height = walking.required(Names.key(GaitSetting.HEIGHT), context::number);
    return left.isPresent() && right.isPresent() && height.isPresent()
        ? Optional.of(
            new SpatialSetup(
                trunk,
                left.get(),
                right.get(),
                height.get(),
                context.numbers().translate(gravity).value()))
        : Optional.empty();
  }

  private static Optional<Sole> sole(Node node, Collection<String> links, ReaderContext context) {
    Section fields = context.sectionOrValue(node, SOLE_KEYS.toArray(String[]::new));
    double radius = fields.optional("radius", context::number).orElse(0.0);
    List<Sole.Point> points =
        fields
            .optional(
                "points", list -> list.items().stream().map(item -> point(item, context)).toList())
            .orElse(List.of(new Sole.Point(0, 0)));
    return fields
        .required("frame", value -> value.oneOf("link", links))
        .map(frame -> new Sole(frame, radius, points));
  }

  /** The formulas under each sole's {@code slip}, by the names of the outputs that they become. */
  static Map<String, Formula> slipLaws(Section top, SpatialSetup setup, ReaderContext context) {
    Map<String, Formula> laws = new LinkedHashMap<>();
    for (Node.Entry side : top.node("soles").orElseThrow().entries()) {
      Sole sole = setup.sole(side.key().equals("left") ? Leg.LEFT : Leg.RIGHT);
      Section fields = context.sectionOrValue(side.value(), SOLE_KEYS.toArray(String[]::new));
      fields.forEachEntry(
          "slip",
          entry -> {
            String axis = Names.require("direction", entry.key(), Sole.SLIP_AXES, entry.where());
            Formula law = Formula.parse(entry.value());
            if (law.calls("rate")) {
              throw entry
                  .where()
                  .error("the slip law b(q) must depend on positions alone, not on rate()");
            }
            laws.put(sole.slipOutput(axis), law);
          });
    }
    return laws;
  }

  private static Sole.Point point(Node node, ReaderContext context) {
    return new Sole.Point(
        context.number(node.items(2).get(0)), context.number(node.items(2).get(1)));
  }

  /** The numbers of {@code walking} as a command line names them, such as trunk.weight. */
  public static List<String> settingKeys() {
    Stream<String> gains =
        keys(Objective.values()).stream()
            .flatMap(task -> GAINS.stream().map(gain -> task + "." + gain));
    return Stream.concat(keys(GaitSetting.values()).stream(), gains).toList();
  }

  private SpatialSetup complete(
      Section top,
      Section walking,
      Robot robot,
      List<Actuator> actuators,
      Collection<String> outputs) {
    readSettings(walking);
    // A base that 'root' turns has other axes than the file's root link, whose the IMU's are.
    robot.tree().turnedLink().ifPresent(link -> setup = setup.withImu(link));
    setup =
        walking
            .optional(
                "imu", node -> setup.withImu(node.oneOf("link", robot.tree().links().keySet())))
            .orElse(setup);
    List<String> tasks = keys(Objective.values());
    readEach(
        walking,
        "tasks",
        "task",
        tasks,
        (name, node) -> {
          Objective task = Objective.valueOf(name.toUpperCase(Locale.ROOT));
          return setup.withGains(task, gains(node, setup.gains(task)));
        });
    readEach(
        walking,
        "outputs",
        "output",
        outputs,
        (name, node) -> setup.withOutputGains(name, gains(node, setup.outputGains(name))));

    List<String> joints =
        robot.coordinates().subList(RobotState.JOINTS, robot.coordinates().size());
    joints.forEach(name -> setup = setup.withJoint(name, asInFile(robot, name)));
    readEach(
        top,
        "limits",
        "joint",
        joints,
        (name, node) -> setup.withJoint(name, limited(setup.joint(name), context.range(node))));
    readEach(
        walking,
        "joints",
        "joint",
        joints,
        (name, node) -> setup.withJoint(name, joint(node, setup.joint(name))));
    readEach(
        walking,
        "capsules",
        "link",
        robot.tree().links().keySet(),
        (name, node) -> setup.withCapsule(capsule(name, node)));
    actuators.forEach(each -> setup = setup.withTorqueLimit(each.name(), each.torqueLimit()));
    setup =
        setup.withGoals(
            walking
                .optional("goals", node -> GoalReader.read(node, GaitGoals.NONE, context))
                .orElse(GaitGoals.NONE));
    return top.optional("gait", node -> SpatialGaitReader.read(node, setup, joints, context))
        .orElse(setup);
  }

  private void readSettings(Section fields) {
    for (GaitSetting setting : GaitSetting.values()) {
      setup =
          fields
              .optional(Names.key(setting), node -> setup.with(setting, context.number(node)))
              .orElse(setup);
    }
  }

  /** Applies each entry under a key, whose name must be a known one. */
  private void readEach(
      Section section,
      String key,
      String kind,
      Collection<String> names,
      BiFunction<String, Node, SpatialSetup> change) {
    section.forEachEntry(
        key,
        entry ->
            setup =
                change.apply(
                    Names.require(kind, entry.key(), names, entry.where()), entry.value()));
  }

  private Capsule capsule(String link, Node node) {
    Section fields = context.section(node, "from", "to", "radius");
    Function<Node, List<Double>> point =
        list -> list.items(3).stream().map(context::number).toList();
    List<Double> from = fields.optional("from", point).orElse(List.of(0.0, 0.0, 0.0));
    return new Capsule(
        link,
        from,
        fields.optional("to", point).orElse(from),
        fields.required("radius", context::number).orElse(0.0));
  }

  private Gains gains(Node node, Gains given) {
    Section fields = new Section(node, context.problems(), GAINS);
    return new Gains(
        fields.optional("kp", context::number).orElse(given.kp()),
        fields.optional("kd", context::number).orElse(given.kd()),
        fields.optional("weight", context::number).orElse(given.weight()));
  }

  private static JointSettings asInFile(Robot robot, String name) {
    Joint.Losses losses = robot.joint(name).orElseThrow().losses();
    return new JointSettings(
        0,
        robot.range(name).orElse(JointSettings.FREE.range()),
        robot.speedLimit(name),
        losses.damping(),
        losses.friction());
  }

  private static JointSettings limited(JointSettings joint, Range range) {
    return new JointSettings(
        joint.posture(), range, joint.speedLimit(), joint.damping(), joint.friction());
  }

  private JointSettings joint(Node node, JointSettings given) {
    Section fields = context.sectionOrValue(node, "posture", "speed_limit", "damping", "friction");
    return new JointSettings(
        fields.optional("posture", context::number).orElse(given.posture()),
        given.range(),
        fields.optional("speed_limit", context::number).orElse(given.speedLimit()),
        fields.optional("damping", context::number).orElse(given.damping()),
        fields.optional("friction", context::number).orElse(given.friction()));
  }
}
