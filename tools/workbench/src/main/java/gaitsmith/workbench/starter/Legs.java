package gaitsmith.workbench.starter;

import gaitsmith.codegen.internal.check.LegSides;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A guess at a URDF's legs: the chains to its two lowest links in the zero pose, if they are alike.
 *
 * @param left the joints that turn about y, from the hip down
 * @param signs for each, whether the right one turns the same way (1) or the other (−1)
 * @param ankleHeight how far the foot's frame is below the last of those joints
 */
record Legs(
    String leftFoot,
    String rightFoot,
    List<String> left,
    List<String> right,
    List<Integer> signs,
    double ankleHeight) {
  /** How far apart, in metres, two places may be and still count as the same. */
  private static final double ALIKE = 2e-3;

  /** Empty unless there are two legs, each with a hip, a knee and perhaps an ankle. */
  static Optional<Legs> guess(Robot robot) {
    ZeroPose pose = new ZeroPose(robot);
    List<String> byHeight = new ArrayList<>(robot.tree().leaves());
    byHeight.sort(Comparator.comparingDouble(link -> pose.position(link)[2]));
    String lowest = byHeight.remove(0);
    List<Joint> firstLeg = pose.pitchJoints(lowest);
    Optional<String> second =
        byHeight.stream()
            .filter(link -> Collections.disjoint(pose.pitchJoints(link), firstLeg))
            .findFirst();
    if (second.isEmpty()) {
      return Optional.empty();
    }
    return LegSides.isRight(robot.tree(), lowest, second.get(), link -> pose.position(link)[1])
        ? ifAlike(pose, second.get(), lowest)
        : ifAlike(pose, lowest, second.get());
  }

  private static Optional<Legs> ifAlike(ZeroPose pose, String leftFoot, String rightFoot) {
    List<Joint> left = pose.pitchJoints(leftFoot);
    List<Joint> right = pose.pitchJoints(rightFoot);
    double[] foot = pose.position(leftFoot);
    double[] other = pose.position(rightFoot);
    boolean sameJoints = left.size() == right.size() && left.size() >= 2 && left.size() <= 3;
    boolean sideBySide = Math.hypot(foot[0] - other[0], foot[2] - other[2]) <= ALIKE;
    if (!sameJoints || !sideBySide) {
      return Optional.empty();
    }
    double ankleHeight = pose.position(left.get(left.size() - 1).child())[2] - foot[2];
    boolean belowHip = foot[2] <= pose.position(left.get(0).child())[2] - ALIKE;
    boolean hasShin = left.size() == 3 || ankleHeight >= ALIKE;
    if (!belowHip || !hasShin) {
      return Optional.empty();
    }
    List<Integer> signs =
        IntStream.range(0, left.size())
            .mapToObj(i -> pose.axisY(left.get(i)) * pose.axisY(right.get(i)) > 0 ? 1 : -1)
            .toList();
    return Optional.of(
        new Legs(
            leftFoot,
            rightFoot,
            left.stream().map(Joint::name).toList(),
            right.stream().map(Joint::name).toList(),
            signs,
            ankleHeight));
  }

  boolean haveAnkles() {
    return left.size() == 3;
  }
}
