package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Tells a robot's left foot from its right. */
public final class LegSides {
  /** Feet nearer than this across the robot, in metres, are on no side. */
  private static final double SAME_Y = 1e-6;

  /** Splits l_knee, LeftFoot, LKneePitch and leg.2.r into their words. */
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

  private LegSides() {}

  /**
   * Whether {@code foot} is the right foot and {@code other} the left. The legs' names decide,
   * since a robot need not face +x. Where they are silent, left is +y. False if neither tells.
   *
   * @param y of a link, in the zero pose
   */
  public static boolean isRight(Tree tree, String foot, String other, ToDoubleFunction<String> y) {
    List<String> leg = namesFromFoot(tree, foot);
    List<String> otherLeg = namesFromFoot(tree, other);
    int byName = leftness(leg, otherLeg) - leftness(otherLeg, leg);
    if (byName != 0) {
      return byName < 0;
    }
    return y.applyAsDouble(foot) < y.applyAsDouble(other) - SAME_Y;
  }

  /** The links and joints from a foot up to the root. */
  private static List<String> namesFromFoot(Tree tree, String foot) {
    Map<String, Joint> byChild = new HashMap<>();
    tree.joints().forEach(joint -> byChild.put(joint.child(), joint));
    List<String> names = new ArrayList<>();
    for (Joint joint = byChild.get(foot); joint != null; joint = byChild.get(joint.parent())) {
      names.add(joint.child());
      names.add(joint.name());
    }
    return names;
  }

  /** 1 if most of the names that this leg alone has say left, −1 if right, else 0. */
  private static int leftness(List<String> leg, List<String> otherLeg) {
    int votes = 0;
    for (String name : leg) {
      if (!otherLeg.contains(name)) {
        votes += WORD_BREAK.splitAsStream(name).mapToInt(LegSides::vote).sum();
      }
    }
    return Integer.signum(votes);
  }

  private static int vote(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (lower.equals("l") || lower.startsWith("left")) {
      return 1;
    }
    return lower.equals("r") || lower.startsWith("right") ? -1 : 0;
  }
}
