package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Optional;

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
    Losses losses) {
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

  public boolean moves() {
    return type != Type.FIXED;
  }

  public Joint placed(List<Formula> moved, double[] turned) {
    return new Joint(
        where,
        name,
        type,
        parent,
        child,
        moved,
        turned,
        axis,
        mimic,
        range,
        effort,
        speedLimit,
        losses);
  }
}
