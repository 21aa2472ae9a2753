package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Section;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code actuated}: a list of joints, or a mapping that gives each motor's details. */
final class ActuatorReader {
  private ActuatorReader() {}

  static List<Actuator> read(Section top, Robot robot, ReaderContext context) {
    List<Actuator> actuators = new ArrayList<>();
    for (Node.Entry entry : top.optional("actuated", ActuatorReader::entries).orElse(List.of())) {
      context
          .problems()
          .attempt(entry.where(), () -> actuator(entry, robot, context))
          .ifPresent(actuators::add);
    }
    return actuators;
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
    Formula drives =
        fields
            .optional("drives", Formula::parse)
            .orElseGet(
                () ->
                    fields.has("drives")
                        ? Formula.constant(where, 0)
                        : new Formula(
                            where, new Term.Name(ReaderContext.coordinate(entry, robot))));
    double gear = fields.optional("gear", context::fixedNumber).orElse(1.0);
    Formula rotor =
        fields
            .optional("rotor_inertia", context::parameterFormula)
            .orElse(Formula.constant(where, 0));
    double effort = robot.joint(entry.key()).map(Joint::effort).orElse(Double.POSITIVE_INFINITY);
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
