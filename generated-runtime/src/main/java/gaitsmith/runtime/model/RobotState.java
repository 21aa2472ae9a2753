package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;

/**
 * A robot's positions and velocities, as its sensors give them. Mutable, and allocates nothing
 * after construction.
 *
 * <p>A floating base follows MuJoCo: its position and linear velocity are in the world, its
 * orientation is a quaternion, and its angular velocity is in the root link's own axes, as a gyro
 * reads it. No attitude is singular. For any other base, v is simply dq/dt.
 */
public final class RobotState {
  /** Where a floating base's angles start in {@link #q}, and its angular velocity in {@link #v}. */
  public static final int ANGULAR = 3;

  /** Where a floating robot's joints start in {@link #q} and {@link #v}. */
  public static final int JOINTS = 6;

  /** The model's coordinates. {@link #setOrientation} fills a floating base's three angles. */
  public final double[] q;

  /** dq/dt, except that a floating base has (ωx, ωy, ωz) in place of its angles' rates. */
  public final double[] v;

  private final boolean floating;

  /** A state at rest, with every coordinate at zero. */
  public RobotState(RobotModel model) {
    q = new double[model.coordinates().size()];
    v = new double[q.length];
    floating = model instanceof WholeBodyModel whole && whole.isFloating();
  }

  /** Whether the base has all six of its coordinates. */
  public boolean isFloating() {
    return floating;
  }

  /** Sets the root link's position in the world, in metres. */
  public void setPosition(double x, double y, double z) {
    setTriple(q, 0, x, y, z);
  }

  /** Sets the velocity of the root link's origin, in world axes. */
  public void setVelocity(double x, double y, double z) {
    setTriple(v, 0, x, y, z);
  }

  /** Sets the root link's angular velocity, in its own axes. */
  public void setAngularVelocity(double x, double y, double z) {
    setTriple(v, ANGULAR, x, y, z);
  }

  /**
   * Sets the rotation from the root link's axes to the world's. The quaternion need not have unit
   * length; one of length zero leaves NaN, which a controller reports.
   */
  public void setOrientation(double w, double x, double y, double z) {
    requireFloating();
    Rotations.toAngles(w, x, y, z, q, ANGULAR);
  }

  /** Fills in the root link's orientation, as a unit quaternion (w, x, y, z). */
  public void orientation(double[] quaternion) {
    requireFloating();
    Vectors.requireLength("quaternion", quaternion, 4);
    Rotations.toQuaternion(q, ANGULAR, quaternion);
  }

  /** Copies another state of the same robot. */
  public void set(RobotState other) {
    Vectors.requireLength("the other state's q", other.q, q.length);
    System.arraycopy(other.q, 0, q, 0, q.length);
    System.arraycopy(other.v, 0, v, 0, v.length);
  }

  /** Moves q on by v for a time. A floating base turns about its angular velocity exactly. */
  public void advance(double seconds) {
    for (int i = 0; i < q.length; i++) {
      if (!floating || i < ANGULAR || i >= JOINTS) {
        q[i] += seconds * v[i];
      }
    }
    if (floating) {
      Rotations.turn(
          q, ANGULAR, seconds * v[ANGULAR], seconds * v[ANGULAR + 1], seconds * v[ANGULAR + 2]);
    }
  }

  private void setTriple(double[] target, int first, double x, double y, double z) {
    requireFloating();
    target[first] = x;
    target[first + 1] = y;
    target[first + 2] = z;
  }

  private void requireFloating() {
    if (!floating) {
      throw new IllegalStateException("this robot's base is not floating; write q and v directly");
    }
  }
}
