package gaitsmith.workbench.starter;

import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The robot with every coordinate at zero. */
final class ZeroPose {
  private final Robot robot;
  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Map<String, Joint> byChild;

  ZeroPose(Robot robot) {
    this.robot = robot;
    mechanism = Mechanism.of(robot, new Scope(new Graph()));
    kinematics = new Kinematics(mechanism);
    byChild =
        robot.tree().joints().stream().collect(Collectors.toMap(Joint::child, joint -> joint));
  }

  private double[] evaluate(Vec3 vector) {
    return Interpreter.evaluate(
        vector.toArray(), Map.of("q", new double[robot.coordinates().size()]));
  }

  double[] position(String link) {
    return evaluate(kinematics.position(mechanism.link(link)));
  }

  /** The y of a joint's axis: ±1 if it turns in the sagittal plane. */
  double axisY(Joint joint) {
    Placement frame = mechanism.link(joint.child());
    return evaluate(
        kinematics.toWorld(
            frame.body(), frame.rotation().times(Vec3.constant(mechanism.graph(), joint.axis()))))[
        1];
  }

  /** The free joints that turn about y, from the root to a link. */
  List<Joint> pitchJoints(String link) {
    List<Joint> chain = new ArrayList<>();
    for (Joint joint = byChild.get(link); joint != null; joint = byChild.get(joint.parent())) {
      if (joint.type() == Joint.Type.REVOLUTE
          && joint.mimic().isEmpty()
          && Math.abs(axisY(joint)) > 0.99) {
        chain.add(0, joint);
      }
    }
    return chain;
  }
}
