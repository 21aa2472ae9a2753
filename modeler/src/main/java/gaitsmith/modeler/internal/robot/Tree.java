package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Links and joints that are known to form one tree.
 *
 * @param joints depth first from the root, siblings in the order written
 */
public record Tree(Link root, Map<String, Link> links, List<Joint> joints) {
  private static final String TURN = " turn";

  /** Checks the parts, and puts the joints in order. */
  public static Tree of(Parts parts) {
    Problems problems = new Problems();
    if (parts.links().isEmpty() || parts.links().size() > InputLimits.LINKS) {
      throw parts
          .where()
          .error(
              "a robot has from 1 to " + InputLimits.LINKS + " links, not " + parts.links().size());
    }
    if (parts.joints().stream().filter(Joint::moves).count() > InputLimits.MOVING_JOINTS) {
      throw parts
          .where()
          .error(
              "a robot has at most " + InputLimits.MOVING_JOINTS + " moving joints (coordinates)");
    }
    Map<String, Link> links = byName("link", parts.links(), Link::name, Link::where, problems);
    byName("joint", parts.joints(), Joint::name, Joint::where, problems);
    problems.throwIfAny();
    Map<String, Joint> parents = parents(parts.joints(), links.keySet(), problems);
    problems.throwIfAny();
    List<Link> roots =
        links.values().stream().filter(link -> !parents.containsKey(link.name())).toList();
    if (roots.size() > 1) {
      throw roots
          .get(1)
          .where()
          .error(
              "no joint attaches link "
                  + Names.quote(roots.get(1).name())
                  + " to link "
                  + Names.quote(roots.get(0).name())
                  + "; a robot has one root");
    }
    List<Joint> ordered = roots.isEmpty() ? List.of() : depthFirst(roots.get(0), parts.joints());
    if (ordered.size() < parts.joints().size()) {
      Set<String> reached = ordered.stream().map(Joint::name).collect(Collectors.toSet());
      List<Joint> stranded =
          parts.joints().stream().filter(joint -> !reached.contains(joint.name())).toList();
      throw stranded
          .get(0)
          .where()
          .error(
              "these joints form a loop, or hang from one: "
                  + stranded.stream()
                      .limit(8)
                      .map(
                          joint ->
                              Names.quote(joint.name())
                                  + " (to link "
                                  + Names.quote(joint.child())
                                  + ")")
                      .collect(Collectors.joining(", ")));
    }
    return new Tree(roots.get(0), links, ordered);
  }

  private static <T> Map<String, T> byName(
      String kind,
      List<T> items,
      Function<T, String> name,
      Function<T, Location> where,
      Problems problems) {
    Map<String, T> map = new LinkedHashMap<>();
    for (T item : items) {
      T first = map.putIfAbsent(name.apply(item), item);
      if (first != null) {
        problems.error(
            where.apply(item),
            "a second "
                + kind
                + " named "
                + Names.quote(name.apply(item))
                + "; the first is on line "
                + where.apply(first).line());
      }
    }
    return map;
  }

  private static Map<String, Joint> parents(
      List<Joint> joints, Set<String> links, Problems problems) {
    Map<String, Joint> parents = new HashMap<>();
    for (Joint joint : joints) {
      String subject = "joint " + Names.quote(joint.name()) + ": ";
      for (String link : List.of(joint.parent(), joint.child())) {
        if (!links.contains(link) && problems.errorCount() < 20) {
          problems.error(joint.where(), subject + Names.unknown("link", link, links));
        }
      }
      Joint other = parents.putIfAbsent(joint.child(), joint);
      if (other != null) {
        problems.error(
            joint.where(),
            subject
                + "link "
                + Names.quote(joint.child())
                + " is already the child of joint "
                + Names.quote(other.name())
                + "; closed loops go under a description's 'loops'");
      }
    }
    return parents;
  }

  private static List<Joint> depthFirst(Link root, List<Joint> joints) {
    Map<String, List<Joint>> children =
        joints.stream().collect(Collectors.groupingBy(Joint::parent));
    List<Joint> ordered = new ArrayList<>();
    Deque<Joint> waiting = new ArrayDeque<>(children.getOrDefault(root.name(), List.of()));
    while (!waiting.isEmpty()) {
      Joint joint = waiting.removeFirst();
      ordered.add(joint);
      List<Joint> next = children.getOrDefault(joint.child(), List.of());
      for (int i = next.size() - 1; i >= 0; i--) {
        waiting.addFirst(next.get(i));
      }
    }
    return ordered;
  }

  public Link link(String name) {
    return Objects.requireNonNull(links.get(name), name);
  }

  /** A link and all that it carries. */
  public Tree below(String name) {
    List<Joint> kept = depthFirst(link(name), joints);
    Set<String> children = kept.stream().map(Joint::child).collect(Collectors.toSet());
    Map<String, Link> carried = new LinkedHashMap<>(links);
    carried.keySet().removeIf(each -> !each.equals(name) && !children.contains(each));
    return new Tree(link(name), carried, kept);
  }

  /** This tree, turned on a new root without mass. */
  public Tree turned(Location where, double[] rpy) {
    String name = "base";
    while (links.containsKey(name)) {
      name += "_";
    }
    List<Link> allLinks = new ArrayList<>(links.values());
    allLinks.add(Link.massless(where, name));
    List<Joint> allJoints = new ArrayList<>(joints);
    allJoints.add(Joint.fixed(where, name + TURN, name, root.name(), Pose.of(Vector3D.ZERO, rpy)));
    return of(new Parts(where, name, allLinks, allJoints, Fittings.NONE));
  }

  /** The root before the tree was {@link #turned}; empty if it was not. */
  public Optional<String> turnedLink() {
    return joints.stream()
        .limit(1)
        .filter(joint -> joint.name().equals(root.name() + TURN))
        .map(Joint::child)
        .findFirst();
  }

  /** The links that carry no other, in the tree's order. */
  public List<String> leaves() {
    Set<String> parents = joints.stream().map(Joint::parent).collect(Collectors.toSet());
    return Stream.concat(Stream.of(root.name()), joints.stream().map(Joint::child))
        .filter(name -> !parents.contains(name))
        .toList();
  }
}
