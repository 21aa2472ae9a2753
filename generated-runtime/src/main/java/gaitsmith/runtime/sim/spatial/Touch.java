package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.Twist;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.terrain.ContactFrame;

/** One place at which a foot may meet the ground: a point of the foot, a normal, and the gap. */
final class Touch extends Cone {
  /** In m/s: a point that is slower has the floor's static friction. */
  private static final double REST_SPEED = 1e-4;

  final PointRows point;

  /** In metres, along the normal. Infinite if there is nothing to meet. */
  double gap = Double.POSITIVE_INFINITY;

  /** Its slip's speed after the last step in which it bore a load. */
  double speed;

  private final ContactFrame contact = new ContactFrame();
  private final double[] facing = {0, 0, 1};
  private final Twist twist;
  private final Ground ground;
  private final double[] axes = new double[ROWS * 3];

  Touch(FrameRows frame, Twist twist, Ground ground, RowTriple rows) {
    super(rows);
    point = new PointRows(frame);
    this.twist = twist;
    this.ground = ground;
  }

  /** Turns its normal along any vector, which is seldom a new one. */
  void face(double x, double y, double z) {
    if (x != facing[0] || y != facing[1] || z != facing[2]) {
      contact.face(x, y, z);
      facing[0] = x;
      facing[1] = y;
      facing[2] = z;
    }
  }

  /** The axis of one of its rows, which start with the normal. */
  double[] axis(int row) {
    return contact.axes[(ContactFrame.NORMAL + row) % ROWS];
  }

  /** Whether it is on top of the ground, and not against a side. */
  boolean isUnderfoot() {
    return axis(0)[2] > 0.5;
  }

  @Override
  double rate(int row) {
    return twist.along(axis(row), point.arm);
  }

  @Override
  double friction() {
    // A point that held in the last step has moved since only by the curvature of its path.
    double slip = impulse[0] > 0 ? speed : slipBeforeStep();
    Floor floor = ground.floorAt(point.position(0), point.position(1));
    return slip <= REST_SPEED ? floor.staticFriction() : floor.friction(slip);
  }

  private double slipBeforeStep() {
    double x = point.velocity(0);
    double y = point.velocity(1);
    double z = point.velocity(2);
    return length(contact.along(0, x, y, z), contact.along(1, x, y, z));
  }

  /** Notes its {@link #speed}, once the twist follows the velocity after a step. */
  void measureSlip() {
    speed = length(rate(1), rate(2));
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  @Override
  void addRows(RowTriple sum) {
    for (int row = 0; row < ROWS; row++) {
      System.arraycopy(axis(row), 0, axes, 3 * row, 3);
    }
    twist.addRows(axes, point.arm, sum);
  }
}
