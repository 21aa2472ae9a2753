package gaitsmith.modeler.internal.anatomy;

import gaitsmith.runtime.spatial.Capsule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Fits a capsule round some balls, along whichever of its frame's axes makes it thinnest. */
final class CapsuleFit {
  /** Its numbers are whole millimetres, of which a metre has this many. */
  private static final double PRECISION = 1000;

  private CapsuleFit() {}

  /** Empty if they are shorter than some length along every axis. */
  static Optional<Capsule> around(String frame, List<Ball> balls, double shortest) {
    List<Vector3D> axes = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);
    double[] middle = new double[3];
    double longest = 0;
    for (int k = 0; k < 3 && !balls.isEmpty(); k++) {
      DoubleSummaryStatistics extent = extent(balls, axes.get(k));
      middle[k] = (extent.getMin() + extent.getMax()) / 2;
      longest = Math.max(longest, extent.getMax() - extent.getMin());
    }
    return longest < shortest
        ? Optional.empty()
        : axes.stream()
            .map(axis -> along(frame, balls, new Vector3D(middle), axis))
            .min(Comparator.comparingDouble(Capsule::radius));
  }

  private static DoubleSummaryStatistics extent(List<Ball> balls, Vector3D axis) {
    return balls.stream()
        .flatMap(
            ball ->
                Stream.of(-1, 1).map(way -> ball.centre().dotProduct(axis) + way * ball.radius()))
        .mapToDouble(Double::doubleValue)
        .summaryStatistics();
  }

  /** The radius holds them all, and the ends are drawn in as far as the caps still do. */
  private static Capsule along(String frame, List<Ball> balls, Vector3D middle, Vector3D axis) {
    double radius =
        balls.stream()
            .mapToDouble(ball -> offAxis(ball, middle, axis) + ball.radius())
            .max()
            .orElseThrow();
    double from = 0;
    double to = 0;
    for (Ball ball : balls) {
      double room = radius - ball.radius();
      double off = offAxis(ball, middle, axis);
      double cap = Math.sqrt(Math.max(0, room * room - off * off));
      double place = ball.centre().subtract(middle).dotProduct(axis);
      from = Math.min(from, place + cap);
      to = Math.max(to, place - cap);
    }
    return new Capsule(
        frame,
        rounded(middle.add(from, axis)),
        rounded(middle.add(to, axis)),
        Math.ceil(PRECISION * radius) / PRECISION);
  }

  private static double offAxis(Ball ball, Vector3D middle, Vector3D axis) {
    return ball.centre().subtract(middle).crossProduct(axis).getNorm();
  }

  private static List<Double> rounded(Vector3D point) {
    return Arrays.stream(point.toArray())
        .mapToObj(x -> Math.round(PRECISION * x) / PRECISION)
        .toList();
  }
}
