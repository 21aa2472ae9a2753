package gaitsmith.report.internal.figure;

import gaitsmith.runtime.stability.Eigenvalue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Series on one pair of axes.
 *
 * @param square whether both axes span the same range about zero, so that a circle is round
 */
public record Plot(String id, String title, Axis x, Axis y, List<Series> series, boolean square)
    implements Figure {
  /** Leaves out each series that has nothing to draw. */
  public Plot {
    series = series.stream().filter(Series::hasPoints).toList();
  }

  public Plot(String id, String title, Axis x, Axis y, List<Series> series) {
    this(id, title, x, y, series, false);
  }

  /** Eigenvalues of two return maps, and the unit circle. */
  public static Plot eigenvalues(List<Eigenvalue> full, List<Eigenvalue> restricted) {
    List<Eigenvalue> circle =
        IntStream.rangeClosed(0, 120)
            .mapToDouble(i -> Math.toRadians(3 * i))
            .mapToObj(angle -> new Eigenvalue(Math.cos(angle), Math.sin(angle)))
            .toList();
    return new Plot(
        "eigenvalues",
        "Eigenvalues of the return maps",
        new Axis("Real part", ""),
        new Axis("Imaginary part", ""),
        List.of(
            points("full map", Series.Style.RINGS, Palette.colour(0), full),
            points("restricted map", Series.Style.DIAMONDS, Palette.colour(1), restricted),
            points("unit circle", Series.Style.BOUND, Palette.GUIDE, circle)),
        true);
  }

  private static Series points(
      String name, Series.Style style, int colour, List<Eigenvalue> values) {
    return Series.timeless(
        name,
        style,
        colour,
        values.stream().mapToDouble(Eigenvalue::re).toArray(),
        values.stream().mapToDouble(Eigenvalue::im).toArray());
  }

  public Plot named(String otherId, String otherTitle) {
    return new Plot(otherId, otherTitle, x, y, series, square);
  }

  /** If this is against time, the part of it from the given time on. */
  public Plot since(double time) {
    return x.equals(Axis.TIME)
        ? new Plot(id, title, x, y, series.stream().map(each -> each.from(time)).toList())
        : this;
  }

  /** How far from zero the axes of a square plot reach. */
  public double reach() {
    double farthest =
        series.stream()
            .flatMapToDouble(
                each -> DoubleStream.concat(Arrays.stream(each.x()), Arrays.stream(each.y())))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(1);
    return Math.ceil(farthest * 1.05 * 4) / 4;
  }
}
