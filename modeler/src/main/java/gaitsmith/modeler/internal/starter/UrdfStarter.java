package gaitsmith.modeler.internal.starter;

import static gaitsmith.modeler.internal.starter.Templates.scalar;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.edit.RobotFile;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What all descriptions around a URDF or an MJCF share. */
final class UrdfStarter {
  private UrdfStarter() {}

  /** A description of the dynamics alone. */
  static String dynamics(Robot robot, Map<String, String> fields) {
    fields.put(
        "base",
        Names.of(robot.fittings().freeRoot().map(Fittings.FreeRoot::base).orElse(Base.FIXED)));
    List<String> joints =
        robot.coordinates().stream().filter(name -> robot.joint(name).isPresent()).toList();
    fields.put("actuated", Templates.names(actuated(robot, joints)));
    return Templates.fill("urdf-dynamics", fields);
  }

  /** The file's motors that can turn, or these joints if it has none. */
  static List<String> actuated(Robot robot, List<String> joints) {
    List<String> motors =
        robot.fittings().motors().stream()
            .filter(motor -> motor.gear() != 0 && !robot.drive(motor.joint()).isHeld())
            .filter(
                motor ->
                    joints.contains(
                        robot.coordinates().get(robot.drive(motor.joint()).coordinate())))
            .map(Fittings.Motor::name)
            .toList();
    return robot.fittings().motors().isEmpty() ? joints : motors;
  }

  /** The robot of a file that must be a URDF or an MJCF. */
  static Robot read(Path urdf) {
    if (!TextFiles.isXml(urdf)) {
      throw Location.of(urdf).error("this is a description, not a URDF or an MJCF; use --like");
    }
    return Equations.load(urdf, Optional.empty()).robot();
  }

  /** What every template around a URDF has. */
  static Map<String, String> fields(String name, Path urdf, Path target) {
    Map<String, String> fields = new HashMap<>();
    fields.put("name", scalar(name));
    fields.put("robot", scalar(RobotFile.referenceFrom(target, urdf)));
    return fields;
  }
}
