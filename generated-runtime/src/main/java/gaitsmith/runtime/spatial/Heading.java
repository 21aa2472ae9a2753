package gaitsmith.runtime.spatial;

/** Level axes at some yaw: axis 0 points forward, and axis 1 to the left. */
final class Heading {
  private double yaw;
  private double cos = 1;
  private double sin;

  double yaw() {
    return yaw;
  }

  void setYaw(double radians) {
    yaw = radians;
    cos = Math.cos(radians);
    sin = Math.sin(radians);
  }

  /** A world vector's component along one of these axes. */
  double along(int axis, double x, double y) {
    return axis == 0 ? cos * x + sin * y : cos * y - sin * x;
  }

  /** The component of a − b along one of these axes. */
  double between(int axis, double[] a, double[] b) {
    return along(axis, a[0] - b[0], a[1] - b[1]);
  }

  /** A world component of a vector that is given in these axes. */
  double world(int axis, double forward, double left) {
    return axis == 0 ? cos * forward - sin * left : sin * forward + cos * left;
  }

  /** A world component of axis 0 or 1, or of the vertical as axis 2. */
  double direction(int axis, int component) {
    if (axis == 2 || component == 2) {
      return axis == component ? 1 : 0;
    }
    return world(component, 1 - axis, axis);
  }

  /** Fills in the rotation to the world from these axes, pitched forward by an angle. */
  void rotation(double pitch, double[] matrix) {
    double level = Math.cos(pitch);
    double down = Math.sin(pitch);
    matrix[0] = cos * level;
    matrix[1] = -sin;
    matrix[2] = cos * down;
    matrix[3] = sin * level;
    matrix[4] = cos;
    matrix[5] = sin * down;
    matrix[6] = -down;
    matrix[7] = 0;
    matrix[8] = level;
  }
}
