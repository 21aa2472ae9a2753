package gaitsmith.modeler.geometry;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A frame's place and orientation in another. */
public record Pose(Vector3D origin, Rotation rotation) {
  public static final Pose IDENTITY = new Pose(Vector3D.ZERO, Rotation.IDENTITY);

  /** A cosine of the pitch this small is zero but for rounding. */
  private static final double UPRIGHT = 1e-15;

  /** At xyz, with R = Rz(yaw) Ry(pitch) Rx(roll). */
  public static Pose of(Vector3D xyz, double[] rpy) {
    return new Pose(
        xyz,
        new Rotation(
            RotationOrder.ZYX, RotationConvention.VECTOR_OPERATOR, rpy[2], rpy[1], rpy[0]));
  }

  public static Pose at(Vector3D xyz) {
    return new Pose(xyz, Rotation.IDENTITY);
  }

  /** The rotation of a quaternion of any length but zero. Hipparchus keeps its conjugate. */
  public static Rotation quaternion(double w, double x, double y, double z) {
    double length = Math.hypot(Math.hypot(w, x), Math.hypot(y, z));
    if (!(length > 0 && Double.isFinite(length))) {
      throw new IllegalArgumentException("a quaternion cannot be zero");
    }
    return new Rotation(w / length, -x / length, -y / length, -z / length, false);
  }

  /** A turn about an axis through the origin, by the right-hand rule. */
  public static Pose about(Vector3D axis, double angle) {
    return new Pose(Vector3D.ZERO, new Rotation(axis, angle, RotationConvention.VECTOR_OPERATOR));
  }

  /** A point of this frame, in the outer one. */
  public Vector3D point(Vector3D local) {
    return origin.add(rotation.applyTo(local));
  }

  /** A pose in this frame, in the outer one. */
  public Pose then(Pose local) {
    return new Pose(point(local.origin), rotation.applyTo(local.rotation));
  }

  /** The outer frame, in this one. */
  public Pose inverse() {
    return new Pose(rotation.applyInverseTo(origin).negate(), rotation.revert());
  }

  /** As a unit quaternion (w, x, y, z). */
  public double[] orientation() {
    return new double[] {rotation.getQ0(), -rotation.getQ1(), -rotation.getQ2(), -rotation.getQ3()};
  }

  /** Roll, pitch and yaw. The roll makes up for the yaw, so they hold at a pitch of ±90° too. */
  public double[] rpy() {
    Vector3D x = rotation.applyTo(Vector3D.PLUS_I);
    double level = Math.hypot(x.getX(), x.getY());
    double yaw = level < UPRIGHT ? 0 : StrictMath.atan2(x.getY(), x.getX());
    Vector3D across =
        rotation.applyInverseTo(new Vector3D(-StrictMath.sin(yaw), StrictMath.cos(yaw), 0));
    return new double[] {
      StrictMath.atan2(-across.getZ(), across.getY()), StrictMath.atan2(-x.getZ(), level), yaw
    };
  }
}
