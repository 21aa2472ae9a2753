package gaitsmith.report.internal.figure;

import gaitsmith.runtime.control.Range;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;

/** A plot as a chart of JFreeChart's. */
final class PlotChart {
  private static final Color GRID = new Color(0xE4E4E4);

  /** An axis spans at least this share of its values, so that rounding noise looks flat. */
  private static final double LEAST_SPAN = 1e-3;

  private PlotChart() {}

  static JFreeChart of(Plot plot) {
    Range xLimits = plot.xLimits();
    Range yLimits = plot.yLimits();
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
    renderer.setLegendItemLabelGenerator((dataset, index) -> plot.series().get(index).name());
    Set<String> named = new HashSet<>();
    for (int i = 0; i < plot.series().size(); i++) {
      Series series = plot.series().get(i);
      data.addSeries(i, new double[][] {within(xLimits, series.x()), within(yLimits, series.y())});
      style(renderer, i, series);
      renderer.setSeriesVisibleInLegend(i, named.add(series.name()));
    }
    NumberAxis x =
        axis(
            plot,
            plot.x(),
            each -> within(xLimits, each.x()),
            plot.x().equals(Axis.TIME) ? 0 : 0.02);
    NumberAxis y = axis(plot, plot.y(), each -> within(yLimits, each.y()), 0.05);
    XYPlot area = new XYPlot(data, x, y, renderer);
    area.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    area.setDomainGridlinePaint(GRID);
    area.setRangeGridlinePaint(GRID);
    area.setDomainGridlineStroke(new BasicStroke(1));
    area.setRangeGridlineStroke(new BasicStroke(1));
    addMarks(plot, area);
    return SvgWriter.chart(plot, area, area.getLegendItems().getItemCount() > 1);
  }

  /** Nothing clips a curve, so one that passes a limit ends on it, and leaves a gap. */
  private static double[] within(Range limits, double[] values) {
    IntPredicate inside =
        i ->
            i >= 0
                && i < values.length
                && values[i] >= limits.lower()
                && values[i] <= limits.upper();
    return IntStream.range(0, values.length)
        .mapToDouble(
            i ->
                Double.isFinite(values[i])
                        && (inside.test(i - 1) || inside.test(i) || inside.test(i + 1))
                    ? Math.max(limits.lower(), Math.min(limits.upper(), values[i]))
                    : Double.NaN)
        .toArray();
  }

  private static void addMarks(Plot plot, XYPlot area) {
    LegendItemCollection legend = area.getLegendItems();
    Set<Timeline.Kind> named = EnumSet.noneOf(Timeline.Kind.class);
    for (Timeline.Mark mark : plot.marks()) {
      if (area.getDomainAxis().getRange().intersects(mark.from(), mark.to())) {
        Color colour = new Color(mark.kind().colour());
        Marker marker =
            mark.to() > mark.from()
                ? new IntervalMarker(
                    mark.from(),
                    mark.to(),
                    colour,
                    new BasicStroke(1),
                    colour,
                    new BasicStroke(1),
                    1)
                : new ValueMarker(mark.from(), colour, new BasicStroke(0.6f));
        area.addDomainMarker(marker, Layer.BACKGROUND);
        if (named.add(mark.kind())) {
          legend.add(new LegendItem(mark.kind().label(), colour));
        }
      }
    }
    area.setFixedLegendItems(legend);
  }

  private static NumberAxis axis(
      Plot plot, Axis quantity, Function<Series, double[]> values, double margin) {
    NumberAxis axis = SvgWriter.numberAxis(quantity);
    DoubleSummaryStatistics all =
        plot.series().stream()
            .map(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (plot.square()) {
      axis.setRange(-plot.reach(), plot.reach());
    } else if (all.getCount() > 0) {
      double middle = (all.getMin() + all.getMax()) / 2;
      double least = Math.max(1e-9, LEAST_SPAN * Math.abs(middle));
      double half = Math.max(all.getMax() - all.getMin(), least) * (0.5 + margin);
      axis.setRange(middle - half, middle + half);
    }
    if (quantity.equals(Axis.STEP)) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    return axis;
  }

  private static void style(XYLineAndShapeRenderer renderer, int index, Series series) {
    Series.Style style = series.style();
    boolean marks = style == Series.Style.RINGS || style == Series.Style.DIAMONDS;
    renderer.setSeriesPaint(index, new Color(series.colour()));
    renderer.setSeriesLinesVisible(index, !marks);
    renderer.setSeriesShapesVisible(
        index, marks || style == Series.Style.DOTTED_LINE || style == Series.Style.DOTTED_DASHES);
    renderer.setSeriesShapesFilled(index, style != Series.Style.RINGS);
    renderer.setSeriesOutlineStroke(index, new BasicStroke(1.4f));
    renderer.setSeriesShape(
        index,
        switch (style) {
          case DIAMONDS -> ShapeUtils.createDiamond(3.5f);
          case RINGS -> new Ellipse2D.Double(-6, -6, 12, 12);
          default -> new Ellipse2D.Double(-1.5, -1.5, 3, 3);
        });
    renderer.setSeriesStroke(
        index,
        switch (style) {
          case DASHED, DOTTED_DASHES -> dashed(1.2f, 6, 3);
          case BOUND -> dashed(1, 2, 3);
          default -> new BasicStroke(1.2f);
        });
  }

  private static BasicStroke dashed(float width, float... dashes) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
