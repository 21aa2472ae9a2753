package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A tree on a base, with some joints locked: all that decides the coordinates. */
public final class Robot {
  /** A joint's value: multiplier · q[coordinate] + offset, or the offset alone if it is held. */
  public record Drive(int coordinate, double multiplier, double offset) {
    public boolean isHeld() {
      return coordinate < 0;
    }
  }

  private final Tree tree;
  private final Base base;
  private final Fittings fittings;
  private final Map<String, Double> locks;
  private final Map<String, Joint> moving = new LinkedHashMap<>();
  private final List<String> coordinates = new ArrayList<>();

  /** Checks that every mimic joint leads to a source, and that no name is used twice. */
  public Robot(Tree tree, Base base, Map<String, Double> locks, Fittings fittings) {
    this.fittings = fittings;
    this.tree = tree;
    this.base = base;
    this.locks = Map.copyOf(locks);
    coordinates.addAll(base.coordinates());
    for (Joint joint : tree.joints()) {
      if (joint.moves()) {
        if (base.coordinates().contains(joint.name())) {
          throw joint
              .where()
              .error(
                  "joint "
                      + Names.quote(joint.name())
                      + " has the name of a coordinate of the "
                      + Names.of(base)
                      + " base; rename it, or use the fixed base");
        }
        moving.put(joint.name(), joint);
        if (joint.mimic().isEmpty()) {
          coordinates.add(joint.name());
        }
      }
    }
    coordinates.removeAll(locks.keySet());
    moving.keySet().forEach(this::drive);
  }

  public Tree tree() {
    return tree;
  }

  public Fittings fittings() {
    return fittings;
  }

  public Base base() {
    return base;
  }

  /** Whether the base is floating, with none of its six coordinates locked. */
  public boolean isFloating() {
    return base == Base.FLOATING && coordinates.containsAll(base.coordinates());
  }

  public List<String> coordinates() {
    return Collections.unmodifiableList(coordinates);
  }

  /** The moving joint of that name, which a coordinate of the base does not have. */
  public Optional<Joint> joint(String name) {
    return Optional.ofNullable(moving.get(name));
  }

  /**
   * The range in which a coordinate keeps its own joint, and those that mimic it, inside theirs. A
   * follower whose range leaves none is an exporter's slip, and does not count.
   */
  public Optional<Range> range(String coordinate) {
    Optional<Range> range = joint(coordinate).flatMap(Joint::range);
    for (Joint follower : movedBy(coordinate)) {
      if (follower.range().isPresent()) {
        Drive drive = drive(follower.name());
        double first = (follower.range().get().lower() - drive.offset()) / drive.multiplier();
        double second = (follower.range().get().upper() - drive.offset()) / drive.multiplier();
        Optional<Range> both =
            Joint.within(range, Math.min(first, second), Math.max(first, second));
        range = both.isPresent() ? both : range;
      }
    }
    return range;
  }

  /** The same for its speed; infinite if there is no limit. */
  public double speedLimit(String coordinate) {
    return movedBy(coordinate).stream()
        .mapToDouble(joint -> joint.speedLimit() / Math.abs(drive(joint.name()).multiplier()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private List<Joint> movedBy(String coordinate) {
    int index = coordinates.indexOf(coordinate);
    return moving.values().stream()
        .filter(
            joint ->
                drive(joint.name()).coordinate() == index && drive(joint.name()).multiplier() != 0)
        .toList();
  }

  /** How the coordinates set a moving joint, or one of the base's. */
  public Drive drive(String name) {
    String source = name;
    double multiplier = 1;
    double offset = 0;
    for (int hops = 0; !locks.containsKey(source); hops++) {
      Joint joint = moving.get(source);
      if (joint == null || joint.mimic().isEmpty()) {
        return new Drive(coordinates.indexOf(source), multiplier, offset);
      }
      Joint.Mimic mimic = joint.mimic().get();
      String subject = "joint " + Names.quote(source);
      if (!moving.containsKey(mimic.source())) {
        throw joint
            .where()
            .error(
                subject
                    + " mimics an "
                    + Names.unknown("moving joint", mimic.source(), moving.keySet()));
      }
      if (hops > moving.size()) {
        throw joint.where().error(subject + " mimics itself, directly or through others");
      }
      offset += multiplier * mimic.offset();
      multiplier *= mimic.multiplier();
      source = mimic.source();
    }
    return new Drive(-1, 0, offset + multiplier * locks.getOrDefault(source, 0.0));
  }
}
