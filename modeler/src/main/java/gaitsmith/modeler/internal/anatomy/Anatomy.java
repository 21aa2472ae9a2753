package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A biped's two legs, found from its tree and its geometry and never from names: the two lowest
 * links that each have joints of their own: at least two in the plane, and three in 3D.
 *
 * @param centreAboveHips how far the centre of mass is above the hips in the zero pose
 */
public record Anatomy(Leg left, Leg right, double centreAboveHips) {

  /** Joints past this many, such as a toe's, count as part of the foot. */
  private static final int MOST_JOINTS = 6;

  /**
   * Each joint counts as this share of the robot's depth, so that an ankle's last link wins a tie.
   */
  private static final double JOINT_BONUS = 0.03;

  /** Empty if the robot has no two legs. Its numbers must not be formulas in parameters. */
  public static Optional<Anatomy> of(Tree tree, Base base) {
    int fewest = base == Base.FLOATING ? 3 : 2;
    ZeroPose pose = new ZeroPose(tree);
    List<Link> links = List.copyOf(tree.links().values());
    double centre = pose.centreOfMass(links).getZ();
    double depth =
        centre - links.stream().mapToDouble(link -> lowest(link, pose)).min().orElseThrow();
    List<List<Joint>> chains =
        links.stream()
            .filter(link -> lowest(link, pose) < centre - depth / 4)
            .sorted(
                Comparator.comparingDouble(
                    link ->
                        lowest(link, pose) - JOINT_BONUS * depth * pose.chain(link.name()).size()))
            .map(link -> pose.chain(link.name()))
            .filter(chain -> chain.size() >= fewest)
            .toList();
    for (List<Joint> other : chains) {
      List<Joint> first = ownJoints(chains.get(0), other);
      List<Joint> second = ownJoints(other, chains.get(0));
      if (first.size() >= fewest && second.size() >= fewest) {
        Leg one = new Leg(pose, first);
        Leg two = new Leg(pose, second);
        double aboveHips = centre - (one.hipHeight() + two.hipHeight()) / 2;
        return Optional.of(
            one.solePlace().getY() >= two.solePlace().getY()
                ? new Anatomy(one, two, aboveHips)
                : new Anatomy(two, one, aboveHips));
      }
    }
    return Optional.empty();
  }

  private static List<Joint> ownJoints(List<Joint> chain, List<Joint> other) {
    return chain.stream().filter(joint -> !other.contains(joint)).limit(MOST_JOINTS).toList();
  }

  private static double lowest(Link link, ZeroPose pose) {
    double own =
        Math.min(pose.frame(link.name()).origin().getZ(), pose.centreOfMass(List.of(link)).getZ());
    return Ball.of(link, pose).stream()
        .mapToDouble(ball -> ball.bottom().getZ())
        .reduce(own, Math::min);
  }
}
