package gaitsmith.codegen.internal.check;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Names;
import java.util.List;

/** A walker's motors have limits that a controller can keep. */
public final class MotorCheck {

  private MotorCheck() {}

  /**
   * Refuses a walker with a motor that has none. A planar walker whose file limits no joint is a
   * model with ideal motors, as published ones are, and needs no limits.
   */
  public static void require(Description walker) {
    List<Problem> defects =
        walker.actuators().stream().flatMap(each -> each.defect().stream()).distinct().toList();
    if (!defects.isEmpty()) {
      throw new InputException(defects);
    }
    boolean spatial = walker.spatialWalker().isPresent();
    if (spatial && walker.actuators().isEmpty()) {
      throw walker.where().error("no motor drives this walker; list its joints under 'actuated'");
    }
    Robot robot = walker.robot();
    boolean limited =
        robot.tree().joints().stream().anyMatch(joint -> Double.isFinite(joint.effort()))
            || robot.fittings().motors().stream().anyMatch(motor -> Double.isFinite(motor.limit()));
    List<Actuator> unlimited =
        walker.actuators().stream().filter(each -> Double.isInfinite(each.torqueLimit())).toList();
    if ((spatial || limited) && !unlimited.isEmpty()) {

      throw unlimited
          .get(0)
          .where()
          .error(
              "a walker's motor needs a torque limit, and there is none for "
                  + Names.some(unlimited.stream().map(Actuator::name).toList())
                  + "; give each a torque_limit under 'actuated', or add the line 'motors: {default: {torque_limit: N}}' for all that have none");
    }
  }
}
