package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads {@code actuated}, a list of joints or a mapping that gives each motor's details, and {@code
 * motors}, which states details once for many.
 */
final class ActuatorReader {
  /** The entry of {@code motors} that fills in what nothing else says. */
  private static final String DEFAULT = "default";

  private static final String LIMIT = "torque_limit";

  /**
   * An actuator whose limit is yet to be settled.
   *
   * @param pulls the force on each coordinate for a unit of its torque
   * @param stated the description's limit, which takes the place of the file's
   * @param own the limit of its own motor in the robot's file
   */
  private record Unsettled(
      Actuator actuator, double[] pulls, Optional<Double> stated, double own) {}

  private final Robot robot;
  private final ReaderContext context;
  private final Map<String, Section> kinds = new LinkedHashMap<>();

  private ActuatorReader(Robot robot, ReaderContext context) {
    this.robot = robot;
    this.context = context;
  }

  static List<Actuator> read(Section top, Robot robot, ReaderContext context) {
    ActuatorReader reader = new ActuatorReader(robot, context);
    top.forEachEntry(
        "motors",
        entry ->
            reader.kinds.put(
                entry.key(), context.section(entry.value(), "gear", "rotor_inertia", LIMIT)));
    List<Unsettled> all = new ArrayList<>();
    for (Node.Entry entry :
        top.optional("actuated", ActuatorReader::entries).orElseGet(reader::motorsOfFile)) {
      context.problems().attempt(entry.where(), () -> reader.actuator(entry)).ifPresent(all::add);
    }
    return all.stream().map(each -> reader.settled(each, all)).toList();
  }

  private static Node.Entry bare(Location where, String name) {
    return new Node.Entry(where, name, new Node.Scalar(where, ""));
  }

  private static List<Node.Entry> entries(Node node) {
    if (!(node instanceof Node.Sequence)) {
      return node.entries();
    }
    return new Node.Mapping(
            node.where(),
            node.items().stream().map(item -> bare(item.where(), item.name())).toList())
        .entries();
  }

  /** The motors of the robot's file, but for those whose joints cannot move. */
  private Stream<Fittings.Motor> motors() {
    return robot.fittings().motors().stream().filter(motor -> !robot.drive(motor.joint()).isHeld());
  }

  private List<Node.Entry> motorsOfFile() {
    return motors()
        .filter(motor -> motor.gear() != 0)
        .map(motor -> bare(motor.where(), motor.name()))
        .toList();
  }

  /** The file's motor of this name, or else the best on the joint of this name. */
  private Optional<Fittings.Motor> motor(String name) {
    return motors()
        .filter(motor -> motor.name().equals(name))
        .findFirst()
        .or(
            () ->
                motors()
                    .filter(motor -> motor.joint().equals(name))
                    .min(Comparator.comparing(motor -> motor.defect().isPresent())));
  }

  /** How far a joint has turned, but for a constant. */
  private Term turning(String joint) {
    Robot.Drive drive = robot.drive(joint);
    Term coordinate = new Term.Name(robot.coordinates().get(drive.coordinate()));
    return new Term.Call("*", List.of(new Term.Constant(drive.multiplier()), coordinate));
  }

  private Unsettled actuator(Node.Entry entry) {
    Location where = entry.where();
    Section fields =
        context
            .sectionOrValue(entry.value(), "motor", "drives", "gear", "rotor_inertia", LIMIT)
            .withoutEmpty("motor");
    Optional<Section> kind =
        fields.optional("motor", node -> node.oneOf("motor", kinds.keySet())).map(kinds::get);
    Function<String, Optional<Node>> stated =
        key -> fields.node(key).or(() -> kind.flatMap(each -> each.node(key)));
    Optional<Fittings.Motor> motor = motor(entry.key());
    Formula drives =
        fields
            .node("drives")
            .map(Formula::parse)
            .orElseGet(
                () ->
                    new Formula(
                        where,
                        motor
                            .map(each -> turning(each.joint()))
                            .orElseGet(
                                () -> new Term.Name(ReaderContext.coordinate(entry, robot)))));
    double gear =
        stated
            .apply("gear")
            .map(context::fixedNumber)
            .or(() -> motor.map(Fittings.Motor::gear).filter(value -> value != 0))
            .or(() -> byDefault("gear").map(context::fixedNumber))
            .orElse(1.0);
    Formula rotor =
        stated
            .apply("rotor_inertia")
            .or(() -> byDefault("rotor_inertia"))
            .map(context::parameterFormula)
            .orElse(Formula.constant(where, 0));
    Optional<Double> limit = stated.apply(LIMIT).map(context::number);
    double fallback = byDefault(LIMIT).map(context::number).orElse(Double.POSITIVE_INFINITY);
    if (gear == 0
        || !(limit.orElse(fallback) > 0)
        || context.numbers().translate(rotor).value() < 0) {
      throw where.error(
          "actuator "
              + Names.quote(entry.key())
              + " needs gear ≠ 0, rotor_inertia ≥ 0 and torque_limit > 0");
    }
    // Under its joint's name it stands for all of that joint's motors.
    double own =
        motor
            .filter(each -> each.name().equals(entry.key()) && each.limit() > 0)
            .map(each -> each.limit() * Math.abs(each.gear() / gear))
            .orElse(Double.POSITIVE_INFINITY);
    return new Unsettled(
        new Actuator(
            where,
            entry.key(),
            drives,
            Formula.constant(where, gear),
            rotor,
            fallback,
            Optional.empty()),
        pulls(drives, gear),
        limit,
        own);
  }

  private Optional<Node> byDefault(String key) {
    return Optional.ofNullable(kinds.get(DEFAULT)).flatMap(kind -> kind.node(key));
  }

  /**
   * All zero where it is no plain sum of coordinates. The derivation says what is wrong with it.
   */
  private double[] pulls(Formula drives, double gear) {
    Scope scope = context.numbers().copy();
    Expr[] q = scope.graph().inputs("q", robot.coordinates().size());
    try {
      IntStream.range(0, q.length)
          .forEach(i -> scope.define(robot.coordinates().get(i), q[i], drives.where()));
      return Arrays.stream(Calculus.gradient(scope.translate(drives), q))
          .mapToDouble(entry -> entry.isConstant() ? Math.abs(gear * entry.value()) : 0)
          .toArray();
    } catch (InputException e) {
      return new double[q.length];
    }
  }

  /**
   * The description's limit; or else the file's, so that the actuators together give no joint more
   * than the file allows it; or else the default motor's.
   */
  private Actuator settled(Unsettled one, List<Unsettled> all) {
    double limit = one.own();
    Optional<Problem> defect = Optional.empty();
    for (int i = 0; i < one.pulls().length; i++) {
      int coordinate = i;
      if (one.pulls()[i] != 0) {
        double asked =
            all.stream()
                .filter(each -> each.pulls()[coordinate] != 0)
                .mapToDouble(each -> each.own() * each.pulls()[coordinate])
                .sum();
        long sharing = all.stream().filter(each -> each.pulls()[coordinate] != 0).count();
        double share = Double.isFinite(asked) ? one.own() / asked : 1 / (sharing * one.pulls()[i]);
        limit = Math.min(limit, asked <= capacity(i) ? limit : share * capacity(i));
        defect = defect.or(() -> defect(one.actuator().name(), coordinate));
      }
    }
    Actuator bare = one.actuator();
    double settled = one.stated().orElse(Double.isFinite(limit) ? limit : bare.torqueLimit());
    return new Actuator(
        bare.where(),
        bare.name(),
        bare.drives(),
        bare.gear(),
        bare.rotorInertia(),
        settled,
        defect.filter(any -> one.stated().isEmpty()));
  }

  private Stream<Fittings.Motor> motorsOn(int coordinate) {
    return motors().filter(motor -> robot.drive(motor.joint()).coordinate() == coordinate);
  }

  /** The most force that the file lets its motors, or any, give a coordinate. */
  private double capacity(int coordinate) {
    double motors =
        motorsOn(coordinate)
            .mapToDouble(
                motor ->
                    motor.limit()
                        * Math.abs(motor.gear() * robot.drive(motor.joint()).multiplier()))
            .sum();
    return motors > 0
        ? motors
        : robot
            .joint(robot.coordinates().get(coordinate))
            .map(Joint::effort)
            .filter(effort -> effort > 0)
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** That of the file's motor of this name, or of a coordinate that has no sound motor. */
  private Optional<Problem> defect(String name, int coordinate) {
    boolean anySound = motorsOn(coordinate).anyMatch(motor -> motor.defect().isEmpty());
    return motorsOn(coordinate)
        .filter(motor -> !anySound || motor.name().equals(name))
        .flatMap(motor -> motor.defect().map(motor.where()::problem).stream())
        .findFirst();
  }
}
