package gaitsmith.report.internal.figure;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.runtime.control.Range;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Draws a plot in an SVG file. */
final class PlotSvg {
  private static final Rectangle2D AREA = new Rectangle2D.Double(76, 44, Svg.WIDTH - 96, 260);
  private static final int GRID = 0xE4E4E4;
  private static final int SWATCH = 20;

  private final Plot plot;
  private final Svg svg;
  private Range x;
  private Range y;

  /** Where the legend's next entry goes. */
  private double legendX = AREA.getX();

  private double legendY = AREA.getMaxY() + 3 * Svg.LINE;
  private final Set<String> inLegend = new HashSet<>();

  private PlotSvg(Plot plot, Svg svg) {
    this.plot = plot;
    this.svg = svg;
    x = span(Series::x, plot.xLimits(), plot.isOverTime() ? 0 : 0.02);
    y = span(Series::y, plot.yLimits(), 0.05);
    if (plot.equalScales()) {
      double perPixel = Math.max(length(x) / AREA.getWidth(), length(y) / AREA.getHeight());
      x = around(x, perPixel * AREA.getWidth());
      y = around(y, perPixel * AREA.getHeight());
    }
  }

  /** Returns the height that it takes. */
  static double draw(Plot plot, Svg svg) {
    PlotSvg drawing = new PlotSvg(plot, svg);
    plot.marks().forEach(drawing::mark);
    drawing.grid();
    svg.add(
        format(
            "<clipPath id=\"area\"><rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/></clipPath>",
            AREA.getX(), AREA.getY(), AREA.getWidth(), AREA.getHeight()));
    plot.series().forEach(drawing::curve);
    return drawing.legendY + Svg.LINE;
  }

  /** An axis spans at least a thousandth of its values, so that rounding noise looks flat. */
  private Range span(Function<Series, double[]> values, Range limits, double margin) {
    DoubleSummaryStatistics all =
        plot.series().stream()
            .map(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(value -> Math.max(limits.lower(), Math.min(limits.upper(), value)))
            .summaryStatistics();
    Range data = all.getCount() > 0 ? new Range(all.getMin(), all.getMax()) : new Range(0, 1);
    double largest = Math.max(-data.lower(), data.upper());
    double least = largest < Plot.NOISE ? 1 : 1e-3 * largest;
    return around(data, Math.max(length(data), least) * (1 + 2 * margin));
  }

  private static double length(Range range) {
    return range.upper() - range.lower();
  }

  private static Range around(Range range, double length) {
    double middle = (range.lower() + range.upper()) / 2;
    return new Range(middle - length / 2, middle + length / 2);
  }

  private double across(double value) {
    return AREA.getX() + AREA.getWidth() * share(x, value);
  }

  private double down(double value) {
    return AREA.getMaxY() - AREA.getHeight() * share(y, value);
  }

  /** A viewer cannot draw to a point that is millions of pixels away. */
  private static double share(Range range, double value) {
    return Math.max(-100, Math.min(100, (value - range.lower()) / length(range)));
  }

  private void grid() {
    for (double tick : ticks(x, 10, plot.x().equals(Axis.STEP) ? 1 : 0)) {
      svg.box(across(tick) - 0.5, AREA.getY(), 1, AREA.getHeight(), GRID);
      svg.text(across(tick), AREA.getMaxY() + 12, number(tick, 8), "");
    }
    for (double tick : ticks(y, 7, 0)) {
      svg.box(AREA.getX(), down(tick) - 0.5, AREA.getWidth(), 1, GRID);
      svg.text(AREA.getX() - 6, down(tick), number(tick, 8), "text-anchor=\"end\"");
    }
    svg.axes(AREA, plot.x(), plot.y());
  }

  /** At most about so many multiples of 1, 2 or 5 times a power of ten. */
  private static double[] ticks(Range range, int most, double leastStep) {
    double rough = Math.max(leastStep, length(range) / most);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(digit -> digit * power)
            .filter(each -> each >= rough)
            .findFirst()
            .orElse(10 * power);
    return LongStream.rangeClosed(
            (long) Math.ceil(range.lower() / step - 1e-9),
            (long) Math.floor(range.upper() / step + 1e-9))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  private void mark(Timeline.Mark mark) {
    if (mark.to() < x.lower() || mark.from() > x.upper()) {
      return;
    }
    double left = across(Math.max(x.lower(), mark.from()));
    double width = Math.max(0.8, across(Math.min(x.upper(), mark.to())) - left);
    if (mark.kind() == Timeline.Kind.MODE) {
      svg.box(left, AREA.getY() - Svg.LINE, width, Svg.LINE - 3, mark.colour());
      boolean room = width > Svg.LETTER * mark.words().length();
      svg.text(left + width / 2, AREA.getY() - 11, room ? mark.words() : "", "");
    } else {
      svg.box(left, AREA.getY(), width, AREA.getHeight(), mark.colour());
      legend(mark.kind().label(), () -> svg.box(legendX, legendY - 5, SWATCH, 10, mark.colour()));
    }
  }

  private void curve(Series series) {
    double[] pixelsX =
        Arrays.stream(series.x())
            .map(value -> Double.isFinite(value) ? across(value) : value)
            .toArray();
    double[] pixelsY =
        Arrays.stream(series.y())
            .map(value -> Double.isFinite(value) ? down(value) : value)
            .toArray();
    svg.add("<g clip-path=\"url(#area)\">");
    path(series, pixelsX, pixelsY);
    svg.add("</g>");
    if (plot.series().size() > 1) {
      legend(
          series.name(),
          () ->
              path(
                  series,
                  new double[] {legendX, legendX + SWATCH},
                  new double[] {legendY, legendY}));
    }
  }

  /** A series' line and its symbols, through these pixels. */
  private void path(Series series, double[] across, double[] down) {
    String symbol =
        switch (series.style()) {
          case RINGS -> "m-6 0a6 6 0 0 0 12 0a6 6 0 0 0-12 0";
          case DIAMONDS -> "m-3.5 0l3.5 3.5l3.5-3.5l-3.5-3.5z";
          case DOTTED_LINE, DOTTED_DASHES -> "m-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0";
          case LINE, DASHED, BOUND -> "";
        };
    StringBuilder line = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    for (int i = 0; i < across.length; i++) {
      if (Double.isFinite(across[i] + down[i])) {
        String point =
            Math.round(100 * across[i]) / 100.0 + " " + Math.round(100 * down[i]) / 100.0;
        line.append(i > 0 && Double.isFinite(across[i - 1] + down[i - 1]) ? 'L' : 'M')
            .append(point);
        symbols.append(symbol.isEmpty() ? "" : "M" + point + symbol);
      }
    }
    String colour = Palette.hex(series.colour());
    String pattern =
        "<path d=\"%s\" stroke=\"%s\" stroke-width=\"1.2\" stroke-dasharray=\"%s\" fill=\"%s\"/>";
    switch (series.style()) {
      case LINE, DOTTED_LINE -> svg.add(format(pattern, line, colour, "none", "none"));
      case DASHED, DOTTED_DASHES -> svg.add(format(pattern, line, colour, "6 3", "none"));
      case BOUND -> svg.add(format(pattern, line, colour, "2 3", "none"));
      case RINGS, DIAMONDS -> {}
    }
    if (!symbol.isEmpty()) {
      svg.add(
          format(
              pattern,
              symbols,
              colour,
              "none",
              series.style() == Series.Style.RINGS ? "none" : colour));
    }
  }

  /** Adds an entry, once for each name. Its swatch is drawn at the entry's place. */
  private void legend(String name, Runnable swatch) {
    if (inLegend.add(name)) {
      double width = 2 * SWATCH + Svg.LETTER * name.length();
      if (legendX > AREA.getX() && legendX + width > Svg.WIDTH) {
        legendX = AREA.getX();
        legendY += Svg.LINE;
      }
      swatch.run();
      svg.text(legendX + SWATCH + 9, legendY, name, "text-anchor=\"start\"");
      legendX += width;
    }
  }
}
