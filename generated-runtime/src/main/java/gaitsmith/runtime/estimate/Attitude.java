package gaitsmith.runtime.estimate;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/** A rotation from a body's axes to the world's, changed in place. Allocates nothing. */
public final class Attitude implements Stateful {
  /** By rows. */
  public final double[] matrix = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  private final double[] quaternion = {1, 0, 0, 0};

  /** From a quaternion of any length but zero. */
  public void set(double w, double x, double y, double z) {
    double scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
    double a = w * scale;
    double b = x * scale;
    double c = y * scale;
    double d = z * scale;
    quaternion[0] = a;
    quaternion[1] = b;
    quaternion[2] = c;
    quaternion[3] = d;
    matrix[0] = 1 - 2 * (c * c + d * d);
    matrix[1] = 2 * (b * c - a * d);
    matrix[2] = 2 * (b * d + a * c);
    matrix[3] = 2 * (b * c + a * d);
    matrix[4] = 1 - 2 * (b * b + d * d);
    matrix[5] = 2 * (c * d - a * b);
    matrix[6] = 2 * (b * d - a * c);
    matrix[7] = 2 * (c * d + a * b);
    matrix[8] = 1 - 2 * (b * b + c * c);
  }

  public void set(double[] other) {
    set(other[0], other[1], other[2], other[3]);
  }

  /** The least rotation that takes a vector of the body to the world's z. */
  void setUpright(double[] up) {
    double w = Math.sqrt(Vectors.dot(up, up)) + up[2];
    set(w, w > 0 ? up[1] : 1, -up[0], 0);
  }

  /** Turns by a small rotation vector in world axes. Its error is of the third order. */
  void turn(double x, double y, double z) {
    double[] q = quaternion;
    set(
        q[0] - (x * q[1] + y * q[2] + z * q[3]) / 2,
        q[1] + (x * q[0] + y * q[3] - z * q[2]) / 2,
        q[2] + (y * q[0] + z * q[1] - x * q[3]) / 2,
        q[3] + (z * q[0] + x * q[2] - y * q[1]) / 2);
  }

  /** One world component of a vector of the body. */
  public double toWorld(int axis, double[] vector) {
    return times(matrix, axis, vector);
  }

  /** One entry of a 3 × 3 matrix times a vector. */
  static double times(double[] matrix, int row, double[] vector) {
    return matrix[3 * row] * vector[0]
        + matrix[3 * row + 1] * vector[1]
        + matrix[3 * row + 2] * vector[2];
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(quaternion);
    snapshot.exchange(matrix);
  }
}
