package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;

/**
 * Finds where a sole meets the ground's blocks. A sole is its spheres, and a rim of the same radius
 * between them. A sphere meets tops, sides and edges, and the rim meets edges. Allocates nothing.
 */
final class GroundGeometry {
  /**
   * In metres: blocks whose tops are nearer than this where they meet have no side between them.
   */
  private static final double FLUSH = 1e-6;

  /** In metres: a rim that is further below an edge is beside a corner, and not resting on it. */
  private static final double PASSED = 0.003;

  private final Ground ground;
  private final Relief relief;
  private final double radius;
  private final double[] place = new double[3];
  private final double[] run = new double[3];

  /** The block that a sphere is over: along x, and along y. */
  private final int[] block = new int[2];

  GroundGeometry(Ground ground, double radius) {
    this.ground = ground;
    relief = ground.relief;
    this.radius = radius;
  }

  /** For a touch that is at a sphere's centre: moves it to the sphere's nearest point to a top. */
  void meetTop(Touch touch) {
    findBlock(touch.point);
    touch.face(-ground.gradient(0, block[0], block[1]), -ground.gradient(1, block[0], block[1]), 1);
    touch.gap = (place[2] - top(0, 0, place[0], place[1])) * touch.axis(0)[2] - radius;
    moveToSurface(touch);
  }

  /** The same for the nearest side or edge of a higher block. */
  void meetSide(Touch touch) {
    findBlock(touch.point);
    touch.gap = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 4; side++) {
      int axis = side / 2;
      int way = side % 2 * 2 - 1;
      double distance = distanceToSide(axis, way);
      double ledge = topAtSide(axis, way, way);
      double above = Math.max(0, place[2] - ledge);
      double gap = (above > 0 ? Math.hypot(distance, above) : distance) - radius;
      if (gap < touch.gap && ledge > topAtSide(axis, way, 0) + FLUSH) {
        double outward = -way * (above > 0 ? distance : 1);
        touch.face(axis == 0 ? outward : 0, axis == 1 ? outward : 0, above);
        touch.gap = gap;
      }
    }
    moveToSurface(touch);
  }

  /** A point that rounding has let into a block's side still belongs to the block it came from. */
  private void findBlock(PointRows point) {
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = point.position(axis);
    }
    block[0] = relief.block(0, place[0]);
    block[1] = relief.block(1, place[1]);
    double depth = top(0, 0, place[0], place[1]) - place[2];
    for (int side = 0; side < 4 && depth > 0; side++) {
      int axis = side / 2;
      int way = side % 2 * 2 - 1;
      double distance = distanceToSide(axis, way);
      if (distance < depth && distance + topAtSide(axis, way, way) - place[2] < depth / 2) {
        block[axis] += way;
        return;
      }
    }
  }

  private double distanceToSide(int axis, int way) {
    return way * (relief.line(axis, block[axis] + (way > 0 ? 1 : 0)) - place[axis]);
  }

  /** At one side of the block: its own top for a shift of zero, or else its neighbour's. */
  private double topAtSide(int axis, int way, int shift) {
    double line = relief.line(axis, block[axis] + (way > 0 ? 1 : 0));
    return top(axis, shift, axis == 0 ? line : place[0], axis == 1 ? line : place[1]);
  }

  private double top(int axis, int shift, double x, double y) {
    return ground.top(block[0] + (axis == 0 ? shift : 0), block[1] + (axis == 1 ? shift : 0), x, y);
  }

  /**
   * For a touch at one sphere's centre: moves it to where the rim to another is nearest an edge.
   */
  void meetEdge(Touch touch, PointRows other) {
    PointRows point = touch.point;
    for (int axis = 0; axis < 3; axis++) {
      run[axis] = other.position(axis) - point.position(axis);
    }
    double nearest = 0;
    touch.gap = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 2; axis++) {
      int from = relief.block(axis, point.position(axis));
      int to = relief.block(axis, other.position(axis));
      double level = Math.abs(run[axis]) / Math.hypot(run[axis], run[2]);
      for (int line = Math.min(from, to) + 1; line <= Math.max(from, to); line++) {
        double share = (relief.line(axis, line) - point.position(axis)) / run[axis];
        double gap = heightOverEdge(point, share, axis, line) * level - radius;
        if (gap < touch.gap && gap > -PASSED) {
          double slope = run[2] / run[axis];
          touch.face(axis == 0 ? -slope : 0, axis == 1 ? -slope : 0, 1);
          touch.gap = gap;
          nearest = share;
        }
      }
    }
    Vectors.addScaled(nearest, run, point.arm);
    moveToSurface(touch);
  }

  /** Of a point along the rim, where a block starts. Infinite where no edge stands out there. */
  private double heightOverEdge(PointRows point, double share, int axis, int line) {
    for (int k = 0; k < 3; k++) {
      place[k] = point.position(k) + share * run[k];
    }
    block[axis] = line - 1;
    block[1 - axis] = relief.block(1 - axis, place[1 - axis]);
    double before = top(axis, 0, place[0], place[1]);
    double after = top(axis, 1, place[0], place[1]);
    double slopeBefore = ground.gradient(axis, block[0], block[1]);
    block[axis] = line;
    boolean ridge = ground.gradient(axis, block[0], block[1]) < slopeBefore - FLUSH;
    return ridge || Math.abs(after - before) > FLUSH
        ? place[2] - Math.max(before, after)
        : Double.POSITIVE_INFINITY;
  }

  private void moveToSurface(Touch touch) {
    Vectors.addScaled(-radius, touch.axis(0), touch.point.arm);
  }
}
