package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * How a foot's shapes rest on a floor: on a face, else on an edge, else on a point.
 *
 * @param frame on that floor, in the middle of the corners, with x forward and z up
 * @param corners in that frame: four, and up to four more where a round outline reaches past them
 */
record Footprint(Pose frame, List<Vector3D> corners, double radius) {
  /** In legs: what is this near the floor touches it. A third of that is flat on it. */
  static final double TOUCHING = 0.005;

  /** In legs: a smaller face is part of a round tip. */
  private static final double SMALLEST = 0.05;

  /** A sole's normal is at least this far up, and at most this far along the knee's axis or y. */
  private static final double UPRIGHT = 0.6;

  private static final double SIDEWAYS = 0.25;

  /** A foot stays level if that gives it this share of its largest face, as a curved sole does. */
  private static final double NEARLY = 0.8;

  /** Faces are sought among this many of the hull's largest, and edges among the lowest balls. */
  private static final int MOST_TRIED = 64;

  /**
   * The footprint of one or more balls.
   *
   * @param leg its length, which is the scale of every tolerance
   * @param kneeAxis a unit vector
   */
  static Footprint of(List<Ball> balls, double leg, Vector3D kneeAxis) {
    double flat = TOUCHING * leg / 3;
    Predicate<Vector3D> plausible =
        up ->
            up.getZ() > UPRIGHT
                && Math.min(Math.abs(up.getY()), Math.abs(up.dotProduct(kneeAxis))) < SIDEWAYS;
    Footprint level = resting(balls, Vector3D.PLUS_K, flat);
    Optional<Footprint> best =
        largest(faces(balls).filter(plausible), balls, flat, Footprint::area)
            .filter(face -> face.area() > face.extent() * flat && face.extent() > SMALLEST * leg)
            .map(face -> level.area() > NEARLY * face.area() ? level : face)
            .or(
                () ->
                    largest(edges(balls).filter(plausible), balls, flat, Footprint::extent)
                        .filter(edge -> edge.extent() > SMALLEST * leg));
    return best.map(found -> resting(balls, found.up(), TOUCHING * leg))
        .orElseGet(
            () ->
                resting(
                    List.of(lowestFirst(balls).findFirst().orElseThrow()), Vector3D.PLUS_K, flat));
  }

  private static Optional<Footprint> largest(
      Stream<Vector3D> normals,
      List<Ball> balls,
      double tolerance,
      ToDoubleFunction<Footprint> size) {
    return normals
        .limit(MOST_TRIED)
        .map(up -> resting(balls, up, tolerance))
        .max(Comparator.comparingDouble(print -> size.applyAsDouble(print) * print.up().getZ()));
  }

  private static Stream<Ball> lowestFirst(List<Ball> balls) {
    return balls.stream().sorted(Comparator.comparingDouble(ball -> ball.bottom().getZ()));
  }

  /** The inward normals of their hull, the largest face's first. */
  private static Stream<Vector3D> faces(List<Ball> balls) {
    // A point overhead gives a flat foot a hull.
    Vector3D overhead = balls.get(0).bottom().add(Vector3D.PLUS_K);
    double[] points =
        Stream.concat(balls.stream().map(Ball::bottom), Stream.of(overhead))
            .flatMapToDouble(point -> Arrays.stream(point.toArray()))
            .toArray();
    return Mesh.hullOf(points).stream()
        .flatMap(
            hull ->
                IntStream.range(0, hull.triangleCount())
                    .mapToObj(
                        i ->
                            hull.corner(i, 2)
                                .subtract(hull.corner(i, 0))
                                .crossProduct(hull.corner(i, 1).subtract(hull.corner(i, 0)))))
        .filter(normal -> normal.getNorm() > 0)
        .sorted(Comparator.comparingDouble(normal -> -normal.getNorm()))
        .map(Vector3D::normalize);
  }

  /** The most upright normal of each line from the lowest ball to another. */
  private static Stream<Vector3D> edges(List<Ball> balls) {
    List<Vector3D> lowest = lowestFirst(balls).limit(MOST_TRIED).map(Ball::bottom).toList();
    return lowest.stream()
        .map(end -> end.subtract(lowest.get(0)))
        .filter(edge -> Math.hypot(edge.getX(), edge.getY()) > 0)
        .map(edge -> edge.crossProduct(Vector3D.PLUS_K.crossProduct(edge)).normalize());
  }

  private static Footprint resting(List<Ball> balls, Vector3D up, double tolerance) {
    ToDoubleFunction<Ball> depth = ball -> ball.centre().dotProduct(up) - ball.radius();
    double floor = balls.stream().mapToDouble(depth).min().orElseThrow();
    List<Ball> touching =
        balls.stream().filter(ball -> depth.applyAsDouble(ball) < floor + tolerance).toList();
    Rotation axes =
        new Rotation(
            Vector3D.PLUS_K, Vector3D.PLUS_J, up, up.crossProduct(Vector3D.PLUS_I).normalize());
    List<Vector3D> corners =
        outline(
            touching.stream()
                .map(ball -> axes.applyInverseTo(ball.centre()))
                .map(point -> new Vector3D(point.getX(), point.getY(), floor))
                .toList(),
            tolerance);
    Vector3D middle =
        corners.stream().reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / corners.size());
    return new Footprint(
        new Pose(axes.applyTo(middle), axes),
        corners.stream().map(corner -> corner.subtract(middle)).toList(),
        touching.stream().mapToDouble(Ball::radius).min().orElseThrow());
  }

  /**
   * Clockwise, the points farthest along the four diagonals of their bounding box. Between two of
   * them comes the farthest along x or y, if it reaches beyond both.
   */
  private static List<Vector3D> outline(List<Vector3D> points, double tolerance) {
    double length = span(points, Vector3D.PLUS_I);
    double width = span(points, Vector3D.PLUS_J);
    List<Vector3D> diagonals =
        Stream.of(
                new Vector3D(1, 1, 0),
                new Vector3D(1, -1, 0),
                new Vector3D(-1, -1, 0),
                new Vector3D(-1, 1, 0))
            .map(
                signs ->
                    farthest(points, new Vector3D(signs.getX() / length, signs.getY() / width, 0)))
            .toList();
    List<Vector3D> sides =
        List.of(Vector3D.PLUS_I, Vector3D.MINUS_J, Vector3D.MINUS_I, Vector3D.PLUS_J);
    List<Vector3D> corners = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      Vector3D side = sides.get(i);
      corners.add(diagonals.get(i));
      if (farthest(points, side).subtract(farthest(diagonals, side)).dotProduct(side) > tolerance) {
        corners.add(middleOfEnd(points, side, tolerance / 3));
      }
    }
    return corners.stream().distinct().toList();
  }

  /** The middle of the points that are nearly the farthest along an axis. */
  private static Vector3D middleOfEnd(List<Vector3D> points, Vector3D axis, double tolerance) {
    Vector3D tip = farthest(points, axis);
    List<Vector3D> end =
        points.stream().filter(point -> tip.subtract(point).dotProduct(axis) <= tolerance).toList();
    Vector3D across = axis.crossProduct(Vector3D.PLUS_K);
    Vector3D middle = new Vector3D(0.5, farthest(end, across), 0.5, farthest(end, across.negate()));
    return tip.add(middle.subtract(tip).dotProduct(across), across);
  }

  private static Vector3D farthest(List<Vector3D> points, Vector3D direction) {
    return Collections.max(points, Comparator.comparingDouble(direction::dotProduct));
  }

  /** Never zero, so that it can divide. */
  private static double span(List<Vector3D> points, Vector3D axis) {
    return farthest(points, axis).subtract(farthest(points, axis.negate())).dotProduct(axis) + 1e-6;
  }

  Vector3D up() {
    return frame.rotation().applyTo(Vector3D.PLUS_K);
  }

  double span(Vector3D axis) {
    return span(corners, axis);
  }

  private double extent() {
    return Math.max(span(Vector3D.PLUS_I), span(Vector3D.PLUS_J));
  }

  private double area() {
    return IntStream.range(0, corners.size())
        .mapToDouble(
            i -> corners.get((i + 1) % corners.size()).crossProduct(corners.get(i)).getZ() / 2)
        .sum();
  }
}
