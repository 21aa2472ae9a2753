package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The two limbs that reach lowest, each with joints of its own: at least two in the plane, and
 * three in 3D. Names only rule out arms.
 *
 * @param first its joints' names, from the trunk down
 * @param clearance how far the centre of mass is above the higher of their ends
 * @param hanging whether both point down, rather than along the floor
 */
public record Limbs(List<String> first, List<String> second, double clearance, boolean hanging) {
  /**
   * Each joint counts as this share of the robot's depth, so that an ankle's last link wins a tie.
   */
  private static final double JOINT_BONUS = 0.03;

  private static final Pattern ARM = Pattern.compile("(?i)elbow|wrist");

  /** Empty if there are no two. */
  public static Optional<Limbs> lowestOf(PosedTree pose, Base base) {
    int fewest = base == Base.FLOATING ? 3 : 2;
    Map<String, Double> lowest =
        pose.links().stream().collect(Collectors.toMap(Link::name, link -> lowest(link, pose)));
    ToDoubleFunction<String> height = link -> Objects.requireNonNull(lowest.get(link));
    double centre = pose.centreOfMass(pose.links()).getZ();
    double depth = centre - Collections.min(lowest.values());
    List<String> ends =
        pose.links().stream()
            .map(Link::name)
            .filter(
                link ->
                    height.applyAsDouble(link) < centre - depth / 4
                        && pose.chain(link).size() >= fewest)
            .filter(link -> pose.chain(link).stream().map(Joint::name).noneMatch(ARM.asPredicate()))
            .sorted(
                Comparator.comparingDouble(
                    link ->
                        height.applyAsDouble(link) - JOINT_BONUS * depth * pose.chain(link).size()))
            .toList();
    for (String other : ends) {
      List<Joint> first = own(pose.chain(ends.get(0)), pose.chain(other));
      List<Joint> second = own(pose.chain(other), pose.chain(ends.get(0)));
      if (first.size() >= fewest && second.size() >= fewest) {
        double clearance =
            centre - Math.max(height.applyAsDouble(ends.get(0)), height.applyAsDouble(other));
        return Optional.of(
                new Limbs(
                    toItsEnd(first, pose),
                    toItsEnd(second, pose),
                    clearance,
                    hangs(first, pose) && hangs(second, pose)))
            .filter(limbs -> limbs.first.stream().noneMatch(ARM.asPredicate()));
      }
    }
    return Optional.empty();
  }

  private static List<Joint> own(List<Joint> chain, List<Joint> other) {
    return chain.stream().filter(joint -> !other.contains(joint)).toList();
  }

  /** A folded leg's lowest link is not its last. */
  private static List<String> toItsEnd(List<Joint> joints, PosedTree pose) {
    List<Joint> limb = new ArrayList<>(joints);
    while (true) {
      List<Joint> chain = pose.chain(limb.get(limb.size() - 1).child());
      List<Joint> next =
          pose.joints().stream()
              .filter(
                  joint ->
                      joint.moves()
                          && joint.mimic().isEmpty()
                          && pose.chain(joint.parent()).equals(chain))
              .toList();
      if (next.size() != 1) {
        return limb.stream().map(Joint::name).toList();
      }
      limb.add(next.get(0));
    }
  }

  private static boolean hangs(List<Joint> limb, PosedTree pose) {
    Vector3D reach =
        pose.centreOfMass(pose.below(limb.get(limb.size() - 1))).subtract(pose.place(limb.get(0)));
    return -reach.getZ() > Math.hypot(reach.getX(), reach.getY());
  }

  private static double lowest(Link link, PosedTree pose) {
    double own =
        Math.min(pose.frame(link.name()).origin().getZ(), pose.centreOfMass(List.of(link)).getZ());
    return Ball.ofPrimitives(link, pose).stream()
        .mapToDouble(ball -> ball.bottom().getZ())
        .reduce(own, Math::min);
  }

  /** The two, each from the trunk down. */
  public List<List<Joint>> joints(PosedTree pose) {
    return Stream.of(first, second)
        .map(names -> pose.joints().stream().filter(joint -> names.contains(joint.name())).toList())
        .toList();
  }

  /** From the end of one to the end of the other. */
  public Vector3D across(PosedTree pose) {
    List<Vector3D> ends =
        joints(pose).stream().map(limb -> pose.place(limb.get(limb.size() - 1))).toList();
    return ends.get(0).subtract(ends.get(1));
  }

  /** From between their first joints to the centre of mass of all else. */
  public Vector3D towardsTrunk(PosedTree pose) {
    List<Link> rest = new ArrayList<>(pose.links());
    List<Joint> tops = joints(pose).stream().map(limb -> limb.get(0)).toList();
    tops.forEach(top -> rest.removeAll(pose.below(top)));
    return pose.centreOfMass(rest)
        .subtract(new Vector3D(0.5, pose.place(tops.get(0)), 0.5, pose.place(tops.get(1))));
  }
}
