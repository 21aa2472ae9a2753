package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.anatomy.PosedTree;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pose in which to look for a robot's legs, since a file need not draw them standing. */
final class FirstPose {
  /** In radians or metres. A knee that stops a little short of straight still stands. */
  private static final double FAR = 0.3;

  /** In radians. A hinge without a motor and with no more travel is a gear's backlash. */
  private static final double BACKLASH = 0.05;

  /** In radians or metres. */
  private static final double TRIM = 0.1;

  private FirstPose() {}

  /** With the joints fixed that do not place a foot: backlash, and a linkage's springs. */
  static PosedTree of(Tree tree, Fittings fittings, Base base) {
    List<Joint> joints =
        tree.joints().stream()
            .map(
                joint ->
                    isRigid(joint, fittings) ? joint.moving(Joint.Type.FIXED, joint.axis()) : joint)
            .toList();
    Map<String, Double> values = new HashMap<>();
    if (base == Base.FLOATING) {
      // A stance's small angles are its maker's trim, and would tilt a sole that is drawn level.
      joints.stream()
          .filter(
              joint -> Math.abs(posture(joint, fittings) - joint.mechanics().reference()) > TRIM)
          .forEach(joint -> values.put(joint.name(), posture(joint, fittings)));
    }
    return new PosedTree(new Tree(tree.root(), tree.links(), joints), values);
  }

  private static boolean isRigid(Joint joint, Fittings fittings) {
    boolean spring =
        !fittings.loops().isEmpty() && isIdle(joint, fittings) && joint.mechanics().stiffness() > 0;
    return spring || isBacklash(joint, fittings);
  }

  private static boolean isIdle(Joint joint, Fittings fittings) {
    return fittings.motors().stream().noneMatch(motor -> motor.joint().equals(joint.name()));
  }

  static boolean isBacklash(Joint joint, Fittings fittings) {
    return !fittings.motors().isEmpty()
        && isIdle(joint, fittings)
        && joint.type() == Joint.Type.REVOLUTE
        && joint.range().filter(range -> range.upper() - range.lower() < BACKLASH).isPresent();
  }

  /**
   * Whether the file gives a stance. A linkage's is not used, since its ball joints are not in it.
   */
  static boolean isGiven(Fittings fittings) {
    return fittings.loops().isEmpty() && !fittings.hints().standing().isEmpty();
  }

  /**
   * Where the file stands a joint or draws it; or the middle of its range, for a hinge that cannot
   * get there.
   */
  static double posture(Joint joint, Fittings fittings) {
    double drawn =
        joint
            .range()
            .filter(range -> joint.type() == Joint.Type.REVOLUTE && isFarFromZero(joint))
            .map(range -> (range.lower() + range.upper()) / 2)
            .filter(Double::isFinite)
            .orElse(joint.mechanics().reference());
    return isGiven(fittings)
        ? fittings.hints().standing().getOrDefault(joint.name(), drawn)
        : drawn;
  }

  static boolean isFarFromZero(Joint joint) {
    double zero = joint.mechanics().reference();
    return joint
        .range()
        .filter(range -> Math.max(range.lower() - zero, zero - range.upper()) > FAR)
        .isPresent();
  }
}
