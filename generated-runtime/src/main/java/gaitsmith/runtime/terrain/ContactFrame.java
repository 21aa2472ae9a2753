package gaitsmith.runtime.terrain;

import gaitsmith.runtime.internal.Vectors;

/** One contact's own axes: two tangents, the first along a heading, and then the normal. */
public final class ContactFrame {
  /** The normal's place among the axes. */
  public static final int NORMAL = 2;

  /** Each axis in the world's. */
  public final double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  /** Lays it on a surface, with its first tangent above the level unit vector (cos, sin). */
  public void place(Surface surface, double x, double y, double cos, double sin) {
    double alongX = surface.gradient(0, x, y);
    double alongY = surface.gradient(1, x, y);
    setUnit(axes[0], cos, sin, alongX * cos + alongY * sin);
    setUnit(axes[NORMAL], -alongX, -alongY, 1);
    complete();
  }

  /** Turns its normal along any vector. Its first tangent lies in the plane of x and z. */
  public void face(double x, double y, double z) {
    setUnit(axes[NORMAL], x, y, z);
    if (x == 0 && z == 0) {
      setUnit(axes[0], 0, 0, 1);
    } else {
      setUnit(axes[0], z, 0, -x);
    }
    complete();
  }

  private void complete() {
    for (int i = 0; i < 3; i++) {
      axes[1][i] = Vectors.cross(i, axes[NORMAL], axes[0]);
    }
  }

  private static void setUnit(double[] axis, double x, double y, double z) {
    double scale = 1 / Math.sqrt(x * x + y * y + z * z);
    axis[0] = scale * x;
    axis[1] = scale * y;
    axis[2] = scale * z;
  }

  /** The component of a world vector along one of the axes. */
  public double along(int axis, double x, double y, double z) {
    return axes[axis][0] * x + axes[axis][1] * y + axes[axis][2] * z;
  }

  /** The same for the first three entries of an array. */
  public double along(int axis, double[] vector) {
    return along(axis, vector[0], vector[1], vector[2]);
  }

  /** Fills in the rotation from these axes to the world's, by rows. */
  public void rotation(double[] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = axes[i % 3][i / 3];
    }
  }
}
