package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A joint, as in URDF.
 *
 * @param origin the joint's place in the parent link's frame
 * @param axis a unit vector in the joint's frame
 * @param effort the largest force or torque; infinite if none is given
 * @param speedLimit likewise
 */
public record Joint(
    Location where,
    String name,
    Type type,
    String parent,
    String child,
    List<Formula> origin,
    double[] rpy,
    double[] axis,
    Optional<Mimic> mimic,
    Optional<Range> range,
    double effort,
    double speedLimit,
    Losses losses,
    Mechanics mechanics) {
  /** How the child moves. */
  public enum Type {
    REVOLUTE,
    PRISMATIC,
    FIXED
  }

  /** The joint's value is multiplier · source + offset. */
  public record Mimic(String source, double multiplier, double offset) {}

  /** Viscous and dry friction, as a force for each unit of speed and as a force. */
  public record Losses(double damping, double friction) {
    public static final Losses NONE = new Losses(0, 0);
  }

  /**
   * What MJCF adds to a joint.
   *
   * @param reference the joint's value when the child is where the origin puts it
   * @param armature a rotor's inertia, as the joint feels it
   * @param rest the value at which the spring is slack
   */
  public record Mechanics(double reference, double armature, double stiffness, double rest) {
    public static final Mechanics NONE = new Mechanics(0, 0, 0, 0);
  }

  /** Normalises the axis, which a moving joint must have. */
  public Joint {
    double length = Math.hypot(Math.hypot(axis[0], axis[1]), axis[2]);
    if (type != Type.FIXED) {
      if (!(length > 0 && Double.isFinite(length))) {
        throw where.error("joint " + Names.quote(name) + " has an axis without a direction");
      }
      axis = new double[] {axis[0] / length, axis[1] / length, axis[2] / length};
    }
  }

  /** The part of a range between two ends; empty if that is nothing, or if it has no end. */
  static Optional<Range> within(Optional<Range> range, double lower, double upper) {
    double from = Math.max(lower, range.map(Range::lower).orElse(lower));
    double to = Math.min(upper, range.map(Range::upper).orElse(upper));
    return from < to && (Double.isFinite(from) || Double.isFinite(to))
        ? Optional.of(new Range(from, to))
        : Optional.empty();
  }

  public boolean moves() {
    return type != Type.FIXED;
  }

  public Joint placed(List<Formula> moved, double[] turned) {
    return changed(
        copy -> {
          copy.origin = moved;
          copy.rpy = turned;
        });
  }

  public static Joint fixed(Location where, String name, String parent, String child, Pose pose) {
    return new Joint(
        where,
        name,
        Type.FIXED,
        parent,
        child,
        Formula.constants(where, pose.origin().toArray()),
        pose.rpy(),
        new double[] {1, 0, 0},
        Optional.empty(),
        Optional.empty(),
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Losses.NONE,
        Mechanics.NONE);
  }

  public Joint moving(Type motion, double[] direction) {
    return changed(
        copy -> {
          copy.type = motion;
          copy.axis = direction;
        });
  }

  Joint limited(Optional<Range> travel, double force) {
    return changed(
        copy -> {
          copy.range = travel;
          copy.effort = force;
        });
  }

  Joint with(Losses lost, Mechanics added) {
    return changed(
        copy -> {
          copy.losses = lost;
          copy.mechanics = added;
        });
  }

  Joint mimicking(Mimic source) {
    return changed(copy -> copy.mimic = Optional.of(source));
  }

  /** This hinge with its zero an angle further on. */
  public Joint turnedBy(double angle) {

    return placed(
        origin, Pose.of(Vector3D.ZERO, rpy).then(Pose.about(new Vector3D(axis), angle)).rpy());
  }

  private Joint changed(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Joint(
        where,
        name,
        copy.type,
        parent,
        child,
        copy.origin,
        copy.rpy,
        copy.axis,
        copy.mimic,
        copy.range,
        copy.effort,
        speedLimit,
        copy.losses,
        copy.mechanics);
  }

  /** The components that a copy may change, at this joint's values. */
  private final class Copy {
    Type type = type();
    List<Formula> origin = origin();
    double[] rpy = rpy();
    double[] axis = axis();
    Optional<Mimic> mimic = mimic();
    Optional<Range> range = range();
    double effort = effort();
    Losses losses = losses();
    Mechanics mechanics = mechanics();
  }
}
