package gaitsmith.report.internal.figure;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.stability.Eigenvalue;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Series on one pair of axes.
 *
 * @param equalScales whether a unit is as long on both axes, so that a circle is round
 */
public record Plot(
    String id,
    String title,
    Axis x,
    Axis y,
    List<Series> series,
    boolean equalScales,
    Timeline timeline)
    implements Figure {
  /** An axis whose values are all smaller than this shows them as zero. */
  public static final double NOISE = 1e-7;

  private static final Range UNLIMITED =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Leaves out each series that has nothing to draw. */
  public Plot {
    series = series.stream().filter(Series::hasPoints).toList();
  }

  public Plot(String id, String title, Axis x, Axis y, List<Series> series) {
    this(id, title, x, y, series, false, Timeline.EMPTY);
  }

  public static Plot overTime(String id, String title, Axis y, List<Series> series) {
    return new Plot(id, title, Axis.TIME, y, series);
  }

  /** Eigenvalues of two return maps, and the unit circle. */
  public static Plot eigenvalues(List<Eigenvalue> full, String name, List<Eigenvalue> others) {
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
            points(name, Series.Style.DIAMONDS, Palette.colour(1), others),
            points("unit circle", Series.Style.BOUND, Palette.GUIDE, circle)),
        true,
        Timeline.EMPTY);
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
    return new Plot(otherId, otherTitle, x, y, series, equalScales, timeline);
  }

  /** This plot as one of a run in which these things happened. */
  public Plot during(Timeline events) {
    return new Plot(id, title, x, y, series, equalScales, events);
  }

  /** Those of the timeline, if this is against time. */
  public List<Timeline.Mark> marks() {
    return isOverTime() ? timeline.marks() : List.of();
  }

  /** The most that the x axis may show: see {@link #yLimits}. Time is never cut. */
  public Range xLimits() {
    return isOverTime() ? UNLIMITED : limits(Series::x);
  }

  /** The most that the y axis may show: the values before a fall, and half their spread again. */
  public Range yLimits() {
    return limits(Series::y);
  }

  private Range limits(Function<Series, double[]> values) {
    DoubleSummaryStatistics sound = new DoubleSummaryStatistics();
    for (Series each : series) {
      double[] all = values.apply(each);
      for (int i = 0; i < all.length; i++) {
        if (Double.isFinite(all[i])
            && (each.time().length == 0 || each.time()[i] < timeline.fall())) {
          sound.accept(all[i]);
        }
      }
    }
    double spread = sound.getMax() - sound.getMin();
    return Double.isFinite(timeline.fall()) && spread > 0
        ? new Range(sound.getMin() - spread / 2, sound.getMax() + spread / 2)
        : UNLIMITED;
  }

  /** If this is against time, the part of it from the given time on. */
  public Plot since(double time) {
    return isOverTime()
        ? new Plot(
            id, title, x, y, series.stream().map(each -> each.from(time)).toList(), false, timeline)
        : this;
  }

  public boolean isOverTime() {
    return x.equals(Axis.TIME);
  }
}
