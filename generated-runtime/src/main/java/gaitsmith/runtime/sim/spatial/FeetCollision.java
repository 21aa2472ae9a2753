package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.Vectors;

/**
 * Keeps the feet from passing through each other. Each is a thin prism on its sole, and they slide
 * on each other without friction, along the axis that separates them best. Allocates nothing.
 */
final class FeetCollision extends Cone {
  /** In heights of the robot: about what a foot's plate has. */
  private static final double THICKNESS = 0.03;

  private final FootContact[] feet;
  private final double thickness;
  private final double[] normal = new double[3];
  private final double[] trial = new double[3];

  /** The normal or its opposite, and no tangents. */
  private final double[] axes = new double[ROWS * 3];

  /** Takes the left foot and the right, and room for rows of both. */
  FeetCollision(FootContact[] feet, double height, RowTriple rows) {
    super(rows);
    this.feet = feet;
    thickness = THICKNESS * height;
  }

  void beginStep(double seconds) {
    double gap =
        separate(
            feet[0].position(0) - feet[1].position(0),
            feet[0].position(1) - feet[1].position(1),
            0,
            Double.NEGATIVE_INFINITY);
    if (gap < thickness) {
      gap = separate(0, 0, 1, gap);
      gap = separateByRim(feet[0].spheres, gap);
      gap = separateByRim(feet[1].spheres, gap);
    }
    // Two soles on one link are one foot.
    boolean apart = gap >= thickness || feet[0].link.equals(feet[1].link);
    approach(apart ? Double.POSITIVE_INFINITY : gap, seconds);
  }

  @Override
  double rate(int row) {
    return row > 0 ? 0 : speedOf(0) - speedOf(1);
  }

  private double speedOf(int side) {
    return feet[side].twist.along(normal, nearest(side, normal).arm);
  }

  @Override
  double friction() {
    return 0;
  }

  @Override
  void addRows(RowTriple sum) {
    for (int side = 0; side < feet.length; side++) {
      for (int axis = 0; axis < 3; axis++) {
        axes[axis] = side == 0 ? normal[axis] : -normal[axis];
      }
      feet[side].twist.addRows(axes, nearest(side, normal).arm, sum);
    }
  }

  private double separateByRim(PointRows[] rim, double best) {
    double gap = best;
    for (int k = 0; k < rim.length; k++) {
      PointRows next = rim[(k + 1) % rim.length];
      gap =
          separate(
              next.position(1) - rim[k].position(1), rim[k].position(0) - next.position(0), 0, gap);
    }
    return gap;
  }

  /** Tries an axis both ways, and keeps it as the {@link #normal} if it shows a wider gap. */
  private double separate(double x, double y, double z, double best) {
    double length = Math.sqrt(x * x + y * y + z * z);
    double widest = best;
    for (int way = -1; way <= 1 && length > 0; way += 2) {
      trial[0] = way * x / length;
      trial[1] = way * y / length;
      trial[2] = way * z / length;
      double skin = feet[0].radius + feet[1].radius;
      double gap =
          along(nearest(0, trial), trial)
              - along(nearest(1, trial), trial)
              - (z == 0 ? skin : Math.max(skin, thickness));
      if (gap > widest) {
        widest = gap;
        Vectors.copy(trial, normal);
      }
    }
    return widest;
  }

  /**
   * A foot's sphere that is nearest to the other foot, along an axis from the right to the left.
   */
  private PointRows nearest(int side, double[] axis) {
    PointRows nearest = feet[side].spheres[0];
    double least = Double.POSITIVE_INFINITY;
    for (PointRows sphere : feet[side].spheres) {
      double reach = Vectors.dot3(axis, sphere.arm);
      double distance = side == 0 ? reach : -reach;
      if (distance < least) {
        least = distance;
        nearest = sphere;
      }
    }
    return nearest;
  }

  private static double along(PointRows point, double[] axis) {
    return axis[0] * point.position(0) + axis[1] * point.position(1) + axis[2] * point.position(2);
  }
}
