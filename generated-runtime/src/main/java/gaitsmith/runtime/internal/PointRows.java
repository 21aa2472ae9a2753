package gaitsmith.runtime.internal;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.model.FrameRows;

/** The rows of any point that a frame carries, in world axes. Allocates nothing. */
public final class PointRows {
  /** From the frame's origin to the point, in world axes. */
  public final double[] arm = new double[3];

  private final FrameRows frame;

  /** Starts at the frame's origin. */
  public PointRows(FrameRows frame) {
    this.frame = frame;
  }

  /** Moves to a point given in the frame's axes. Call it after each evaluation of the terms. */
  public void place(double x, double y, double z) {
    for (int i = 0; i < 3; i++) {
      arm[i] = frame.rotation(i, 0) * x + frame.rotation(i, 1) * y + frame.rotation(i, 2) * z;
    }
  }

  public double position(int axis) {
    return frame.value(axis) + arm[axis];
  }

  /** v + ω × r. */
  public double velocity(int axis) {
    return frame.rate(axis) + swing(axis);
  }

  /** J̇ v + α × r + ω × (ω × r). */
  public double bias(int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return frame.bias(axis)
        + frame.bias(ANGULAR + next) * arm[last]
        - frame.bias(ANGULAR + last) * arm[next]
        + frame.rate(ANGULAR + next) * swing(last)
        - frame.rate(ANGULAR + last) * swing(next);
  }

  /** An entry of the point's Jacobian, whose columns are Jv + Jω × r. */
  public double jacobian(int axis, int column) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return frame.jacobian(axis, column)
        + frame.jacobian(ANGULAR + next, column) * arm[last]
        - frame.jacobian(ANGULAR + last, column) * arm[next];
  }

  /** Adds a multiple of one row of the point's Jacobian to n entries of an array. */
  public void addJacobianRow(int axis, double factor, double[] target, int at) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    frame.addJacobianRow(axis, factor, target, at);
    frame.addJacobianRow(ANGULAR + next, factor * arm[last], target, at);
    frame.addJacobianRow(ANGULAR + last, -factor * arm[next], target, at);
  }

  /** ω × r. */
  private double swing(int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return frame.rate(ANGULAR + next) * arm[last] - frame.rate(ANGULAR + last) * arm[next];
  }
}
