package gaitsmith.runtime.body;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.Surface;
import java.util.stream.IntStream;

/** One foot: what its leg can do with it, and where it is at this tick. */
public final class Foot {
  /** A sole that is tilted by this many radians, and cannot be levelled, stands on its edge. */
  private static final double EDGE_TILT = 0.02;

  /** Forces are planned on this share of the sole, since a load on its very edge tips it. */
  private static final double FORCE_AREA = 0.9;

  /** Balance counts on this share, which leaves the rest to the other tasks. */
  private static final double BALANCE_AREA = 0.85;

  /** It counts on this share of the floor's friction. */
  private static final double FRICTION_MARGIN = 0.9;

  public final Sole sole;
  public final FrameRows frame;

  /** The coordinates that move it, the base's too, in rising order. */
  public final int[] movers;

  /** 1 for the left foot, −1 for the right. */
  public final int side;

  /** Whether the leg can roll, pitch and yaw the foot while holding it in place. */
  public final boolean[] turns;

  /** How far the centre of pressure can be steered from the middle, along x and y. */
  public final double[] reach = new double[2];

  /** The distance from the middle to the corners of what touches the floor. */
  public final double size;

  /** Half of its sole's length, whether or not the leg can use it. */
  public final double halfLength;

  /** The middle of what touches the floor. */
  public final PointRows centre;

  public final double[] position = new double[3];

  /** By point: from the frame's origin to where it touches the floor, in world axes. */
  public final double[][] arms;

  /** Its yaw in the standing pose. */
  private final double toeOut;

  private final LegJoints joints;
  private final double[] middle;
  private final double[][] offsets;
  private final double[] halfSize;
  private final double[] touching = new double[2];

  /** Takes terms that were evaluated near the standing pose. */
  public Foot(WholeBodyTerms terms, SpatialSetup setup, JointRoles roles, Leg leg) {
    sole = setup.sole(leg);
    side = leg == Leg.LEFT ? 1 : -1;
    frame = terms.frame(sole.frame());
    centre = new PointRows(frame);

    middle = new double[] {sole.centre().x(), sole.centre().y()};
    offsets =
        sole.points().stream()
            .map(point -> new double[] {point.x() - middle[0], point.y() - middle[1]})
            .toArray(double[][]::new);
    halfSize = new double[] {sole.halfLength(), sole.halfWidth()};
    arms = new double[offsets.length][3];
    joints = new LegJoints(frame, terms.loops(), terms.size());
    movers =
        IntStream.range(0, terms.size())
            .filter(i -> i < RobotState.JOINTS || joints.has(i))
            .toArray();
    turns = joints.freeTurns(roles);
    reach[0] = turns[1] ? sole.halfLength() : 0;
    reach[1] = turns[0] ? sole.halfWidth() : 0;
    size = Math.hypot(reach[0], reach[1]);
    halfLength = sole.halfLength();
    toeOut = yaw();
  }

  public boolean isMovedBy(int coordinate) {
    return joints.has(coordinate);
  }

  /** How far from the middle, along x or y, balance may put the centre of pressure. */
  public double balanceReach(int axis) {
    return BALANCE_AREA * reach[axis];
  }

  /** The coefficient of friction that it can count on where it is. */
  public double grip(Surface floor) {
    return FRICTION_MARGIN * floor.friction(position[0], position[1]);
  }

  /** Follows the terms to a new state. */
  public void update() {
    // Along an axis that the leg cannot level, only the lower edge touches.
    for (int axis = 0; axis < 2; axis++) {
      double downhill = Vectors.clamp(-frame.rotation(2, axis) / EDGE_TILT, -1, 1);
      touching[axis] = middle[axis] + (turns[1 - axis] ? 0 : downhill * halfSize[axis]);
    }
    for (int k = 0; k < offsets.length; k++) {
      placeUnderSphere(
          touching[0] + (turns[1] ? FORCE_AREA * offsets[k][0] : 0),
          touching[1] + (turns[0] ? FORCE_AREA * offsets[k][1] : 0));
      System.arraycopy(centre.arm, 0, arms[k], 0, 3);
    }
    placeUnderSphere(touching[0], touching[1]);
    for (int axis = 0; axis < 3; axis++) {
      position[axis] = centre.position(axis);
    }
  }

  /** Moves its forces and its {@link #centre} to the sole's front edge, until the next update. */
  public void standOnToe() {
    for (int k = 0; k < offsets.length; k++) {
      placeUnderSphere(
          touching[0] + reach[0], touching[1] + (turns[0] ? FORCE_AREA * offsets[k][1] : 0));
      System.arraycopy(centre.arm, 0, arms[k], 0, 3);
    }
    placeUnderSphere(touching[0] + reach[0], touching[1]);
  }

  private void placeUnderSphere(double x, double y) {
    centre.place(x, y, sole.radius());
    centre.arm[2] -= sole.radius();
  }

  /** How far its lowest point is above a surface. */
  public double clearance(Surface floor) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] offset : offsets) {
      double x = middle[0] + offset[0] - touching[0];
      double y = middle[1] + offset[1] - touching[1];
      least = Math.min(least, point(2, x, y) - floor.height(point(0, x, y), point(1, x, y)));
    }
    return least;
  }

  /** A world coordinate of the sole's point that is at (x, y) from the middle of what touches. */
  private double point(int axis, double x, double y) {
    return position[axis] + frame.rotation(axis, 0) * x + frame.rotation(axis, 1) * y;
  }

  /** The heading at which its leg, in the standing pose, would hold it as it lies. */
  public double heading() {
    return yaw() - toeOut;
  }

  /** The direction of its x, seen from above. */
  public double yaw() {
    return Math.atan2(frame.rotation(1, 0), frame.rotation(0, 0));
  }
}
