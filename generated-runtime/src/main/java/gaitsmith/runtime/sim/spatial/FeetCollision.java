package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * Keeps the feet from passing through each other. Each is a thin prism on its sole, and they slide
 * on each other without friction, along the axis that separates them best. Allocates nothing.
 */
final class FeetCollision {
  /** In heights of the robot: about what a foot's plate has. */
  private static final double THICKNESS = 0.03;

  private final FootContact[] feet;
  private final double thickness;
  private final int row;
  private final double[] normal = new double[3];
  private final double[] trial = new double[3];
  private final PointRows[] points = new PointRows[2];

  /** Takes the left foot and the right, and the place of its contact among the solver's. */
  FeetCollision(FootContact[] feet, double height, int contact) {
    this.feet = feet;
    thickness = THICKNESS * height;
    row = ImpulseSolver.CONTACT_ROWS * contact;
    Arrays.setAll(points, side -> new PointRows(feet[side].frame));
  }

  void writeRows(ImpulseSolver solver, double seconds) {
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
    Arrays.fill(solver.jacobian[row], 0);
    // Two soles on one link are one foot.
    if (gap >= thickness || feet[0].link.equals(feet[1].link)) {
      solver.target[row] = Double.NEGATIVE_INFINITY;
      solver.impulse[row] = 0;
      return;
    }
    solver.target[row] = ImpulseSolver.closingRate(gap, seconds);
    for (int side = 0; side < feet.length; side++) {
      double sign = side == 0 ? 1 : -1;
      Vectors.copy(nearest(side, normal).arm, points[side].arm);
      for (int axis = 0; axis < 3; axis++) {
        points[side].addJacobianRow(axis, sign * normal[axis], solver.jacobian[row], 0);
      }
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
    for (PointRows sphere : feet[side].spheres) {
      double further = along(sphere, axis) - along(nearest, axis);
      nearest = (side == 0 ? further < 0 : further > 0) ? sphere : nearest;
    }
    return nearest;
  }

  private static double along(PointRows point, double[] axis) {
    return axis[0] * point.position(0) + axis[1] * point.position(1) + axis[2] * point.position(2);
  }
}
