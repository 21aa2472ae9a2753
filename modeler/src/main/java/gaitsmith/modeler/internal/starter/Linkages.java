package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.List;

/**
 * Legs with closed loops. A file draws them as they were assembled, not straight, and often with a
 * foot that is folded beyond its stops.
 */
final class Linkages {
  /** In radians or metres. A knee that stops a little short of straight still stands. */
  private static final double FAR = 0.3;

  private Linkages() {}

  /** The tree in which to look for legs: springs are fixed, and hinges at their postures. */
  static Tree standing(Tree tree, Fittings fittings) {
    List<Joint> joints = tree.joints().stream().map(joint -> standing(joint, fittings)).toList();
    return fittings.loops().isEmpty() ? tree : new Tree(tree.root(), tree.links(), joints);
  }

  private static Joint standing(Joint joint, Fittings fittings) {
    boolean driven =
        fittings.motors().stream().anyMatch(motor -> motor.joint().equals(joint.name()));
    if (!driven && joint.mechanics().stiffness() > 0) {
      return joint.moving(Joint.Type.FIXED, joint.axis());
    }
    double turn = posture(joint) - joint.mechanics().reference();
    return turn == 0 ? joint : joint.turnedBy(turn);
  }

  /** Where the file has a joint; or the middle of its range, for a hinge that cannot get there. */
  static double posture(Joint joint) {
    return joint
        .range()
        .filter(range -> joint.type() == Joint.Type.REVOLUTE && isFarFromZero(joint))
        .map(range -> (range.lower() + range.upper()) / 2)
        .orElse(joint.mechanics().reference());
  }

  static boolean isFarFromZero(Joint joint) {
    double zero = joint.mechanics().reference();
    return joint
        .range()
        .filter(range -> Math.max(range.lower() - zero, zero - range.upper()) > FAR)
        .isPresent();
  }
}
