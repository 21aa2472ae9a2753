package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code actuated}: a list of joints, or a mapping that gives each motor's details. */
final class ActuatorReader {
  private ActuatorReader() {}

  static List<Actuator> read(Section top, Robot robot, ReaderContext context) {
    List<Actuator> actuators = new ArrayList<>();
    for (Node.Entry entry :
        top.optional("actuated", ActuatorReader::entries).orElseGet(() -> motorsOf(robot))) {
      context
          .problems()
          .attempt(entry.where(), () -> actuator(entry, robot, context))
          .ifPresent(actuators::add);
    }
    return actuators;
  }

  /** The motors of the robot's file, but for those whose joints cannot move. */
  private static List<Node.Entry> motorsOf(Robot robot) {
    return robot.fittings().motors().stream()
        .filter(motor -> !robot.drive(motor.joint()).isHeld())
        .map(
            motor ->
                new Node.Entry(motor.where(), motor.name(), new Node.Scalar(motor.where(), "")))
        .toList();
  }

  /** The file's motor of this name, or else the one on the joint of this name. */
  private static Optional<Fittings.Motor> motor(String name, Robot robot) {
    List<Fittings.Motor> motors = robot.fittings().motors();
    return Stream.concat(
            motors.stream().filter(motor -> motor.name().equals(name)),
            motors.stream().filter(motor -> motor.joint().equals(name)))
        .filter(motor -> !robot.drive(motor.joint()).isHeld())
        .findFirst();
  }

  /** How far a joint has turned, but for a constant. */
  private static Term turning(String joint, Robot robot) {
    Robot.Drive drive = robot.drive(joint);
    Term coordinate = new Term.Name(robot.coordinates().get(drive.coordinate()));
    return new Term.Call("*", List.of(new Term.Constant(drive.multiplier()), coordinate));
  }

  private static List<Node.Entry> entries(Node node) {
    if (!(node instanceof Node.Sequence)) {
      return node.entries();
    }
    List<Node.Entry> bare =
        node.items().stream()
            .map(
                item ->
                    new Node.Entry(item.where(), item.name(), new Node.Scalar(item.where(), "")))
            .toList();
    return new Node.Mapping(node.where(), bare).entries();
  }

  private static Actuator actuator(Node.Entry entry, Robot robot, ReaderContext context) {
    Section fields =
        context.section(entry.value(), "drives", "gear", "rotor_inertia", "torque_limit");
    Location where = entry.where();
    Optional<Fittings.Motor> motor = motor(entry.key(), robot);
    Formula drives =
        fields
            .optional("drives", Formula::parse)
            .orElseGet(
                () ->
                    fields.has("drives")
                        ? Formula.constant(where, 0)
                        : new Formula(
                            where,
                            motor
                                .map(each -> turning(each.joint(), robot))
                                .orElseGet(
                                    () -> new Term.Name(ReaderContext.coordinate(entry, robot)))));
    double gear =
        fields
            .optional("gear", context::fixedNumber)
            .orElse(motor.map(Fittings.Motor::gear).orElse(1.0));
    Formula rotor =
        fields
            .optional("rotor_inertia", context::parameterFormula)
            .orElse(Formula.constant(where, 0));
    double effort =
        motor
            .map(each -> each.limit() * Math.abs(each.gear()))
            .or(() -> robot.joint(entry.key()).map(Joint::effort))
            .orElse(Double.POSITIVE_INFINITY);
    double limit = fields.optional("torque_limit", context::number).orElse(effort / Math.abs(gear));
    if (gear == 0 || !(limit > 0) || context.numbers().translate(rotor).value() < 0) {
      throw where.error(
          "actuator "
              + Names.quote(entry.key())
              + " needs gear ≠ 0, rotor_inertia ≥ 0 and torque_limit > 0");
    }
    return new Actuator(entry.key(), drives, Formula.constant(where, gear), rotor, limit);
  }
}
