package gaitsmith.runtime.spatial;

import java.util.List;

/**
 * Where a foot touches the floor: spheres that rest on the x–y plane of a frame. On a level foot
 * that frame's x points forward and its z up. One point makes a point foot, and two a line.
 *
 * @param frame one of the model's frames
 * @param radius of each sphere, in metres; zero for a sharp corner
 */
public record Sole(String frame, double radius, List<Point> points) {
  /** The most points that a sole may have. Each adds three unknowns to every tick. */
  public static final int MOST_POINTS = 8;

  /** The directions in which a description can ask a sole to slip, in the robot's heading. */
  public static final List<String> SLIP_AXES = List.of("forward", "leftward", "yaw");

  /** Where a sphere touches the frame's x–y plane, in metres. */
  public record Point(double x, double y) {}

  /** Checks the numbers, and copies the points. */
  public Sole {
    points = List.copyOf(points);
    if (points.isEmpty() || points.size() > MOST_POINTS) {
      throw new IllegalArgumentException(
          "a sole has from 1 to " + MOST_POINTS + " points, not " + points.size());
    }
    if (!(radius >= 0 && Double.isFinite(radius))
        || !points.stream().allMatch(point -> Double.isFinite(point.x() + point.y()))) {
      throw new IllegalArgumentException("a sole needs finite points, and a radius ≥ 0");
    }
  }

  /**
   * The name of the model's output, if it has one, that is this sole's slip law b along an axis.
   */
  public String slipOutput(String axis) {
    return frame + ".slip." + axis;
  }

  /** The middle of the points. */
  public Point centre() {
    return new Point(
        points.stream().mapToDouble(Point::x).average().orElseThrow(),
        points.stream().mapToDouble(Point::y).average().orElseThrow());
  }

  /** How far the points reach from the {@link #centre} both ways along x. */
  public double halfLength() {
    double middle = centre().x();
    return Math.min(
        points.stream().mapToDouble(point -> point.x() - middle).max().orElseThrow(),
        points.stream().mapToDouble(point -> middle - point.x()).max().orElseThrow());
  }

  /** The same along y. */
  public double halfWidth() {
    double middle = centre().y();
    return Math.min(
        points.stream().mapToDouble(point -> point.y() - middle).max().orElseThrow(),
        points.stream().mapToDouble(point -> middle - point.y()).max().orElseThrow());
  }
}
