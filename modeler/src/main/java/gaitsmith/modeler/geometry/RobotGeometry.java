package gaitsmith.modeler.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A robot's tree, with every parameter at its value.
 *
 * @param base the motions that carry the root link, from the world inwards
 * @param links each after its parent, the root first
 */
public record RobotGeometry(List<Motion> base, List<Link> links) {
  /**
   * A joint's travel: multiplier · q[coordinate] + offset, in metres or radians.
   *
   * @param axis in the frame that it moves
   * @param coordinate negative if the joint is held at its offset
   */
  public record Motion(
      String name,
      boolean slides,
      Vector3D axis,
      int coordinate,
      double multiplier,
      double offset) {
    private Pose at(double[] q) {
      double travel = coordinate < 0 ? offset : multiplier * q[coordinate] + offset;
      return slides ? Pose.at(axis.scalarMultiply(travel)) : Pose.about(axis, travel);
    }
  }

  /**
   * A rigid link.
   *
   * @param parent empty for the root
   * @param mount its joint's frame, in the parent's
   * @param joint empty for the root and for a link that is fixed to its parent
   * @param centre of its mass, in its own frame
   */
  public record Link(
      String name,
      Optional<String> parent,
      Pose mount,
      Optional<Motion> joint,
      double mass,
      Vector3D centre,
      List<Visual> visuals) {}

  public Link link(String name) {
    return links.stream().filter(link -> link.name().equals(name)).findFirst().orElseThrow();
  }

  /** The joint of this name, which a coordinate of the base does not have. */
  public Optional<Motion> joint(String name) {
    return links.stream()
        .flatMap(link -> link.joint().stream())
        .filter(joint -> joint.name().equals(name))
        .findFirst();
  }

  /** The links from the root to this one. */
  public List<Link> chainTo(String name) {
    Link link = link(name);
    List<Link> chain = new ArrayList<>(link.parent().map(this::chainTo).orElse(List.of()));
    chain.add(link);
    return chain;
  }

  /** Every link's pose in the world, by name. */
  public Map<String, Pose> poses(double[] q) {
    Pose root = base.stream().map(motion -> motion.at(q)).reduce(Pose.IDENTITY, Pose::then);
    Map<String, Pose> poses = new HashMap<>();
    for (Link link : links) {
      Pose mount = link.parent().map(poses::get).orElse(root).then(link.mount());
      poses.put(link.name(), link.joint().map(joint -> mount.then(joint.at(q))).orElse(mount));
    }
    return poses;
  }
}
