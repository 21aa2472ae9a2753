package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;
import java.util.List;

/**
 * What one moving joint carries. Its frame is reached from the parent's by the offset, then the
 * turns. A revolute joint's last turn is its own; a prismatic joint has none, and nor have the
 * later axes of a {@link Mechanism#withBallJoint ball joint}.
 *
 * @param parent the index of the body that carries it, or −1 for the world
 * @param direction the joint's unit axis in the body's frame
 * @param value the joint's angle or travel: multiplier · q[coordinate] + a constant
 * @param mount where the frame is when a prismatic joint's value is zero
 */
public record Body(
    int parent,
    boolean revolute,
    Vec3 direction,
    int coordinate,
    double multiplier,
    Expr value,
    Vec3 mount,
    List<Turn> turns,
    Inertia inertia) {
  /** The frame's origin, in the parent's frame. */
  public Vec3 offset() {
    return revolute ? mount : mount.plus(direction.times(value));
  }

  /** The coordinate axis about which a revolute joint turns. */
  public int axis() {
    return turns.get(turns.size() - 1).axis();
  }

  /** A vector of this frame, in the parent's axes. */
  public Vec3 toParent(Vec3 vector) {
    Vec3 result = vector;
    for (int i = turns.size() - 1; i >= 0; i--) {
      result = turns.get(i).apply(result);
    }
    return result;
  }

  /** A vector of the parent's frame, in this one's axes. */
  public Vec3 fromParent(Vec3 vector) {
    Vec3 result = vector;
    for (Turn turn : turns) {
      result = turn.undo(result);
    }
    return result;
  }

  /** An inertia of this frame, in the parent's. */
  public Inertia toParent(Inertia carried) {
    Inertia result = carried;
    for (int i = turns.size() - 1; i >= 0; i--) {
      result = result.turned(turns.get(i));
    }
    return result.shifted(offset());
  }

  Body withInertia(Inertia other) {
    return new Body(
        parent, revolute, direction, coordinate, multiplier, value, mount, turns, other);
  }
}
