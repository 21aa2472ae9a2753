package gaitsmith.report.internal.figure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One curve of a plot. A point that is not finite leaves a gap.
 *
 * @param name series of one name share an entry of the legend
 * @param colour as 0xRRGGBB
 * @param time when each point is reached, for the animation's cursor; empty if it has no time
 */
public record Series(String name, Style style, int colour, double[] x, double[] y, double[] time) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    DASHED,
    /** A limit or other guide: thin and dotted. */
    BOUND,
    /** A line with a dot at each point. */
    DOTTED_LINE,
    DOTTED_DASHES,
    RINGS,
    DIAMONDS
  }

  /** The series of that place in a plot: when the colours run out, they return with dashes. */
  public static Series nth(int index, String name, double[] x, double[] y, double[] time) {
    Style style = index / Palette.SIZE % 2 == 0 ? Style.LINE : Style.DASHED;
    return new Series(name, style, Palette.colour(index), x, y, time);
  }

  /** A series that the cursor does not follow. */
  public static Series timeless(String name, Style style, int colour, double[] x, double[] y) {
    return new Series(name, style, colour, x, y, new double[0]);
  }

  public Series styled(Style other) {
    return new Series(name, other, colour, x, y, time);
  }

  boolean hasPoints() {
    return IntStream.range(0, y.length).anyMatch(i -> Double.isFinite(x[i] + y[i]));
  }

  /**
   * At most so many points: the two ends, and the lowest and the highest of each stretch, so no
   * peak is lost.
   */
  public Series thinned(int most) {
    if (y.length <= most) {
      return this;
    }
    int stretch = (y.length - 1) / (most / 2 - 1) + 1;
    Comparator<Integer> byValue = Comparator.comparingDouble(i -> y[i]);
    int[] kept =
        IntStream.iterate(0, from -> from < y.length, from -> from + stretch)
            .mapToObj(
                from -> IntStream.range(from, Math.min(y.length, from + stretch)).boxed().toList())
            .flatMapToInt(
                part ->
                    IntStream.of(Collections.min(part, byValue), Collections.max(part, byValue)))
            .toArray();
    return only(
        IntStream.concat(IntStream.of(kept), IntStream.of(0, y.length - 1))
            .sorted()
            .distinct()
            .toArray());
  }

  /** The points from this x on. */
  Series from(double start) {
    return only(IntStream.range(0, x.length).filter(i -> x[i] >= start).toArray());
  }

  /** The points at these places. */
  public Series only(int[] kept) {
    UnaryOperator<double[]> pick =
        values ->
            values.length == 0 ? values : Arrays.stream(kept).mapToDouble(i -> values[i]).toArray();
    return new Series(name, style, colour, pick.apply(x), pick.apply(y), pick.apply(time));
  }
}
