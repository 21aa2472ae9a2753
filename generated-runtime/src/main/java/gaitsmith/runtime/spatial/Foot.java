package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.stream.IntStream;

/**
 * One foot: what its leg can do with it, where it is at this tick, and what it is asked to bear.
 */
final class Foot {
  /** A sole that is tilted by this many radians, and cannot be levelled, stands on its edge. */
  private static final double EDGE_TILT = 0.02;

  /** In seconds, how long a whole weight that a foot bore is remembered: contact forces chatter. */
  private static final double CONTACT_MEMORY = 0.02;

  /** The share of the weight with which a foot that feels nothing seeks the floor. */
  private static final double BLIND_LOAD = 0.4;

  /** Forces are planned on this share of the sole, since a load on its very edge tips it. */
  private static final double INNER = 0.9;

  final Sole sole;
  final FrameRows frame;

  /** The coordinates that move it, the base's too, in rising order. */
  final int[] movers;

  /** 1 for the left foot, −1 for the right. */
  final int side;

  /** Whether the leg can roll, pitch and yaw the foot while holding it in place. */
  final boolean[] turns;

  /** How far the centre of pressure can be steered from the middle, along x and y. */
  final double[] reach = new double[2];

  /** The distance from the middle to the corners of what touches the floor. */
  final double size;

  /** The middle of what touches the floor. */
  final PointRows centre;

  final SlipLaw slip;
  final double[] position = new double[3];

  /** By point: from the frame's origin to where it touches the floor, in world axes. */
  final double[][] arms;

  /** The measured force, as a multiple of the robot's weight. */
  final double[] load = new double[3];

  /** The most of the robot's weight that it may take: zero in the air, infinite in stance. */
  double allowedLoad;

  /** Σ ‖λt‖ / Σ λn over its points, as the last tick planned them. */
  double strain;

  private double recentLoad = 1;
  private final LegJoints joints;
  private final double[] middle;
  private final double[][] offsets;
  private final double[] halfSize;
  private final double[] touching = new double[2];

  /** Takes terms that were evaluated near the standing pose. */
  Foot(WholeBodyTerms terms, SpatialSetup setup, JointRoles roles, Leg leg) {
    sole = setup.sole(leg);
    side = leg == Leg.LEFT ? 1 : -1;
    frame = terms.frame(sole.frame());
    centre = new PointRows(frame);
    slip = new SlipLaw(terms, sole);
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
  }

  boolean isMovedBy(int coordinate) {
    return joints.has(coordinate);
  }

  /** Takes in a new {@link #load}. */
  void feel(double seconds) {
    recentLoad = Math.max(load[2], recentLoad - seconds / CONTACT_MEMORY);
  }

  /** The most that it is asked to bear. A foot that has lost the floor would be flung by more. */
  double bearableLoad() {
    return Math.min(allowedLoad, BLIND_LOAD + 4 * Math.max(0, recentLoad));
  }

  /** Forgets its load, and takes itself to be standing. */
  void reset() {
    recentLoad = 1;
    slip.reset();
  }

  boolean isOnFloor() {
    return allowedLoad > 0;
  }

  /** Follows the terms to a new state. */
  void update() {
    // Along an axis that the leg cannot level, only the lower edge touches.
    for (int axis = 0; axis < 2; axis++) {
      double downhill = Vectors.clamp(-frame.rotation(2, axis) / EDGE_TILT, -1, 1);
      touching[axis] = middle[axis] + (turns[1 - axis] ? 0 : downhill * halfSize[axis]);
    }
    for (int k = 0; k < offsets.length; k++) {
      placeUnderSphere(
          touching[0] + (turns[1] ? INNER * offsets[k][0] : 0),
          touching[1] + (turns[0] ? INNER * offsets[k][1] : 0));
      System.arraycopy(centre.arm, 0, arms[k], 0, 3);
    }
    placeUnderSphere(touching[0], touching[1]);
    for (int axis = 0; axis < 3; axis++) {
      position[axis] = centre.position(axis);
    }
  }

  private void placeUnderSphere(double x, double y) {
    centre.place(x, y, sole.radius());
    centre.arm[2] -= sole.radius();
  }

  /** The height, under its middle, of the floor that its lowest point would touch. */
  double floorHeight(FloorPlane floor) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] offset : offsets) {
      double x = middle[0] + offset[0] - touching[0];
      double y = middle[1] + offset[1] - touching[1];
      double rise = frame.rotation(2, 0) * x + frame.rotation(2, 1) * y;
      double floorRise =
          floor.rise(
              frame.rotation(0, 0) * x + frame.rotation(0, 1) * y,
              frame.rotation(1, 0) * x + frame.rotation(1, 1) * y);
      least = Math.min(least, rise - floorRise);
    }
    return position[2] + least;
  }

  double yaw() {
    return Math.atan2(frame.rotation(1, 0), frame.rotation(0, 0));
  }
}
