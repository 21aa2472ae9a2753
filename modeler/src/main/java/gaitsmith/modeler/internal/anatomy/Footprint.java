package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * How a foot's shapes rest on a floor: on a face, else on an edge, else on a point.
 *
 * @param frame on that floor, in the middle of the corners, with x forward and z up
 * @param corners at most four, in that frame
 */
record Footprint(Pose frame, List<Vector3D> corners, double radius) {
  /** In the zero pose, a sole's normal is at least this far up. */
  private static final double UPRIGHT = 0.6;

  /** Faces are sought among this many of the lowest balls. */
  private static final int MOST_BALLS = 48;

  /**
   * The footprint of one or more balls.
   *
   * @param tolerance in metres: a ball this near the floor touches it
   */
  static Footprint of(List<Ball> all, double tolerance) {
    List<Ball> balls =
        all.stream()
            .sorted(Comparator.comparingDouble(ball -> ball.bottom().getZ()))
            .limit(MOST_BALLS)
            .toList();
    Vector3D up =
        largest(faces(balls), balls, tolerance, 4 * tolerance * tolerance)
            .or(() -> largest(edges(balls), balls, tolerance, 4 * tolerance))
            .orElse(Vector3D.PLUS_K);
    double floor = balls.stream().mapToDouble(ball -> depth(ball, up)).min().orElseThrow();
    List<Ball> touching =
        balls.stream().filter(ball -> depth(ball, up) < floor + tolerance).toList();

    Vector3D left = up.crossProduct(Vector3D.PLUS_I).normalize();
    Rotation axes = new Rotation(Vector3D.PLUS_K, Vector3D.PLUS_J, up, left);
    List<Vector3D> corners =
        extremes(
            touching.stream()
                .map(ball -> axes.applyInverseTo(ball.centre()))
                .map(point -> new Vector3D(point.getX(), point.getY(), floor))
                .toList());
    Vector3D middle =
        corners.stream().reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / corners.size());
    return new Footprint(
        new Pose(axes.applyTo(middle), axes),
        corners.stream().map(corner -> corner.subtract(middle)).toList(),
        touching.stream().mapToDouble(Ball::radius).min().orElseThrow());
  }

  private static double depth(Ball ball, Vector3D up) {
    return ball.centre().dotProduct(up) - ball.radius();
  }

  /** A floor that some ball touches, with its normal scaled by the size of what lies on it. */
  private record Rest(Ball on, Vector3D normal) {}

  private static List<Rest> faces(List<Ball> balls) {
    List<Rest> rests = new ArrayList<>();
    for (int i = 0; i < balls.size(); i++) {
      Vector3D first = balls.get(i).bottom();
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < j; k++) {
          Vector3D normal =
              balls
                  .get(j)
                  .bottom()
                  .subtract(first)
                  .crossProduct(balls.get(k).bottom().subtract(first));
          rests.add(new Rest(balls.get(i), normal.getZ() < 0 ? normal.negate() : normal));
        }
      }
    }
    return rests;
  }

  private static List<Rest> edges(List<Ball> balls) {
    List<Rest> rests = new ArrayList<>();
    for (int i = 0; i < balls.size(); i++) {
      for (int j = 0; j < i; j++) {
        Vector3D edge = balls.get(j).bottom().subtract(balls.get(i).bottom());
        Vector3D across = Vector3D.PLUS_K.crossProduct(edge);
        if (across.getNorm() > 0) {
          rests.add(new Rest(balls.get(i), edge.crossProduct(across.normalize())));
        }
      }
    }
    return rests;
  }

  /** The normal of the largest rest that faces up and has no ball below it. */
  private static Optional<Vector3D> largest(
      List<Rest> rests, List<Ball> balls, double tolerance, double leastSize) {
    return rests.stream()
        .filter(rest -> rest.normal().getNorm() > leastSize)
        .filter(rest -> rest.normal().getZ() > UPRIGHT * rest.normal().getNorm())
        .filter(rest -> supports(rest, balls, tolerance / 10))
        .max(Comparator.comparingDouble(rest -> rest.normal().getZ()))
        .map(rest -> rest.normal().normalize());
  }

  private static boolean supports(Rest rest, List<Ball> balls, double tolerance) {
    Vector3D up = rest.normal().normalize();
    return balls.stream().allMatch(ball -> depth(ball, up) > depth(rest.on(), up) - tolerance);
  }

  /** The points farthest along the four diagonals of their bounding box. */
  private static List<Vector3D> extremes(List<Vector3D> points) {
    double length = span(points, Vector3D.PLUS_I);
    double width = span(points, Vector3D.PLUS_J);
    List<Vector3D> corners = new ArrayList<>();
    for (int[] signs : new int[][] {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}}) {
      Vector3D diagonal = new Vector3D(signs[0] / length, signs[1] / width, 0);
      corners.add(
          points.stream().max(Comparator.comparingDouble(diagonal::dotProduct)).orElseThrow());
    }
    return corners.stream().distinct().toList();
  }

  /** Never zero, so that it can divide. */
  private static double span(List<Vector3D> points, Vector3D axis) {
    DoubleSummaryStatistics along =
        points.stream().mapToDouble(axis::dotProduct).summaryStatistics();
    return along.getMax() - along.getMin() + 1e-6;
  }
}
