package gaitsmith.cli;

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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
    Pose pose = new Pose(robot);
    List<String> lowest =
        robot.tree().leaves().stream()
            .sorted(Comparator.comparingDouble(link -> pose.position(link)[2]))
            .toList();
    List<Joint> firstChain = pose.pitchJoints(lowest.get(0));
    Optional<String> second =
        lowest.stream()
            .filter(
                link ->
                    Collections.disjoint(pose.pitchJoints(link), firstChain)
                        && !link.equals(lowest.get(0)))
            .findFirst();
    if (second.isEmpty()) {
      return Optional.empty();
    }
    boolean inOrder = pose.position(lowest.get(0))[1] >= pose.position(second.get())[1];
    String leftFoot = inOrder ? lowest.get(0) : second.get();
    String rightFoot = inOrder ? second.get() : lowest.get(0);
    List<Joint> left = pose.pitchJoints(leftFoot);
    List<Joint> right = pose.pitchJoints(rightFoot);
    double[] foot = pose.position(leftFoot);
    double[] other = pose.position(rightFoot);
    if (left.size() != right.size()
        || left.size() < 2
        || left.size() > 3
        || Math.hypot(foot[0] - other[0], foot[2] - other[2]) > ALIKE) {
      return Optional.empty();
    }
    double ankleHeight = pose.position(left.get(left.size() - 1).child())[2] - foot[2];
    if (foot[2] > pose.position(left.get(0).child())[2] - ALIKE
        || (left.size() == 2 && ankleHeight < ALIKE)) {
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

  /** The robot with every coordinate at zero. */
  private static final class Pose {
    private final Robot robot;
    private final Mechanism mechanism;
    private final Kinematics kinematics;
    private final Map<String, Joint> byChild;

    Pose(Robot robot) {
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

    double axisY(Joint joint) {
      Placement frame = mechanism.link(joint.child());
      return evaluate(
          kinematics.toWorld(
              frame.body(),
              frame.rotation().times(Vec3.constant(mechanism.graph(), joint.axis()))))[1];
    }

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
}
