package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.RobotGeometry;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Robot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Works out a description's {@link RobotGeometry}. */
public final class Geometries {
  private final Robot robot;
  private final Scope numbers = new Scope(new Graph());

  private Geometries(Description description) {
    robot = description.robot();
    for (Parameter parameter : description.parameters()) {
      numbers.define(
          parameter.name(), numbers.graph().constant(parameter.value()), description.where());
    }
  }

  public static RobotGeometry of(Description description) {
    return new Geometries(description).geometry();
  }

  private RobotGeometry geometry() {
    List<RobotGeometry.Link> links = new ArrayList<>();
    links.add(link(robot.tree().root(), Optional.empty()));
    robot
        .tree()
        .joints()
        .forEach(joint -> links.add(link(robot.tree().link(joint.child()), Optional.of(joint))));
    return new RobotGeometry(
        robot.base().coordinates().stream().map(this::baseMotion).toList(), links);
  }

  private RobotGeometry.Link link(Link link, Optional<Joint> mount) {
    return new RobotGeometry.Link(
        link.name(),
        mount.map(Joint::parent),
        mount.map(joint -> Pose.of(vector(joint.origin()), joint.rpy())).orElse(Pose.IDENTITY),
        mount
            .filter(Joint::moves)
            .map(
                joint ->
                    motion(
                        joint.name(),
                        joint.type() == Joint.Type.PRISMATIC,
                        joint.axis(),
                        joint.mechanics().reference())),
        numbers.translate(link.mass()).value(),
        vector(link.centre()),
        link.visuals());
  }

  private RobotGeometry.Motion baseMotion(String name) {
    int place =
        List.of("base_x", "base_y", "base_z", "base_roll", "base_pitch", "base_yaw").indexOf(name);
    double[] axis = new double[3];
    axis[place % 3] = 1;
    return motion(name, place < 3, axis, 0);
  }

  private RobotGeometry.Motion motion(
      String name, boolean slides, double[] axis, double reference) {
    Robot.Drive drive = robot.drive(name);
    return new RobotGeometry.Motion(
        name,
        slides,
        new Vector3D(axis),
        drive.coordinate(),
        drive.multiplier(),
        drive.offset() - reference);
  }

  private Vector3D vector(List<Formula> parts) {
    return new Vector3D(
        parts.stream().mapToDouble(part -> numbers.translate(part).value()).toArray());
  }
}
