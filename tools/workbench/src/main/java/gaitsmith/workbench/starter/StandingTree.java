package gaitsmith.workbench.starter;

import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.List;

/** A robot's tree as it might stand, in which to look for its legs and soles. */
final class StandingTree {
  /** In radians or metres. A knee that stops a little short of straight still stands. */
  private static final double FAR = 0.3;

  private StandingTree() {}

  /** Its springs are fixed, and each hinge is at its {@link #posture}. */
  static Tree of(Tree tree, Fittings fittings) {
    List<Joint> joints = tree.joints().stream().map(joint -> standing(joint, fittings)).toList();
    return new Tree(tree.root(), tree.links(), joints);
  }

  private static Joint standing(Joint joint, Fittings fittings) {
    boolean driven = fittings.motors().isEmpty() || fittings.motors().stream().anyMatch(motor -> motor.joint().equals(joint.name()));
    if (!driven && joint.mechanics().stiffness() > 0) {
      return joint.moving(Joint.Type.FIXED, joint.axis());
    }
    double turn = posture(joint) - joint.mechanics().reference();
    return turn == 0 ? joint : joint.turnedBy(turn);
  }

  /** Where the file has a joint; or the middle of its range, for a hinge that cannot get there. */
  static double posture(Joint joint) {
    return joint.range()
        .filter(range -> joint.type() == Joint.Type.REVOLUTE && isFarFromZero(joint))
        .map(range -> (range.lower() + range.upper()) / 2)
        .orElse(joint.mechanics().reference());
  }

  static boolean isFarFromZero(Joint joint) {
    double zero = joint.mechanics().reference();
    return joint.range().filter(range -> Math.max(range.lower() - zero, zero - range.upper()) > FAR).isPresent();
  }
}
