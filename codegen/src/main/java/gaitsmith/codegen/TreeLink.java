package gaitsmith.codegen;

import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A link's place in a robot's tree.
 *
 * @param depth the root's is 0
 * @param joint the one that moves it on its parent; empty for the root and for a fixed link
 */
public record TreeLink(String name, int depth, Optional<MovingJoint> joint) {
  /**
   * A joint that is not fixed.
   *
   * @param motion "revolute", "prismatic", "locked", or "mimics" and another joint's name
   */
  public record MovingJoint(String name, String motion) {}

  /** A robot's links, each after its parent. */
  static List<TreeLink> of(Robot robot) {
    String root = robot.tree().root().name();
    List<TreeLink> links = new ArrayList<>(List.of(new TreeLink(root, 0, Optional.empty())));
    Map<String, Integer> depths = new HashMap<>();
    for (Joint joint : robot.tree().joints()) {
      int depth = depths.getOrDefault(joint.parent(), 0) + 1;
      depths.put(joint.child(), depth);
      Optional<MovingJoint> moving =
          joint.moves()
              ? Optional.of(new MovingJoint(joint.name(), motion(robot, joint)))
              : Optional.empty();
      links.add(new TreeLink(joint.child(), depth, moving));
    }
    return List.copyOf(links);
  }

  private static String motion(Robot robot, Joint joint) {
    if (robot.drive(joint.name()).isHeld()) {
      return "locked";
    }
    return joint.mimic().map(mimic -> "mimics " + mimic.source()).orElse(Names.of(joint.type()));
  }
}
