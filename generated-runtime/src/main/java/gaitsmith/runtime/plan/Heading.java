package gaitsmith.runtime.plan;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/** Level axes at some yaw: axis 0 points forward, and axis 1 to the left. */
public final class Heading implements Stateful {
  private double yaw;
  private double cos = 1;
  private double sin;

  public double yaw() {
    return yaw;
  }

  public void setYaw(double radians) {
    yaw = radians;
    cos = Math.cos(radians);
    sin = Math.sin(radians);
  }

  /** A world vector's component along one of these axes. */
  public double along(int axis, double x, double y) {
    return axis == 0 ? cos * x + sin * y : cos * y - sin * x;
  }

  /** The same for the first two entries of an array. */
  public double along(int axis, double[] vector) {
    return along(axis, vector[0], vector[1]);
  }

  /** The component of a − b along one of these axes. */
  public double between(int axis, double[] a, double[] b) {
    return along(axis, a[0] - b[0], a[1] - b[1]);
  }

  /** A world component of a vector that is given in these axes. */
  public double world(int axis, double forward, double left) {
    return axis == 0 ? cos * forward - sin * left : sin * forward + cos * left;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    setYaw(snapshot.exchange(yaw));
  }

  /** Fills in the rotation to the world from these axes, pitched forward by an angle. */
  public void rotation(double pitch, double[] matrix) {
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
