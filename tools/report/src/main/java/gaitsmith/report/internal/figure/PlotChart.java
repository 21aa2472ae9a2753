package gaitsmith.report.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;

/** A plot as a chart of JFreeChart's. */
final class PlotChart {
  private static final Color GRID = new Color(0xE4E4E4);

  /** An axis spans at least this share of its values, so that rounding noise looks flat. */
  private static final double LEAST_SPAN = 1e-3;

  private PlotChart() {}

  static JFreeChart of(Plot plot) {
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
    renderer.setLegendItemLabelGenerator((dataset, index) -> plot.series().get(index).name());
    Set<String> named = new HashSet<>();
    for (int i = 0; i < plot.series().size(); i++) {
      Series series = plot.series().get(i);
      data.addSeries(i, new double[][] {finite(series.x()), finite(series.y())});
      style(renderer, i, series);
      renderer.setSeriesVisibleInLegend(i, named.add(series.name()));
    }
    NumberAxis x = axis(plot, plot.x(), Series::x, plot.x().equals(Axis.TIME) ? 0 : 0.02);
    NumberAxis y = axis(plot, plot.y(), Series::y, 0.05);
    XYPlot area = new XYPlot(data, x, y, renderer);
    area.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    area.setDomainGridlinePaint(GRID);
    area.setRangeGridlinePaint(GRID);
    area.setDomainGridlineStroke(new BasicStroke(1));
    area.setRangeGridlineStroke(new BasicStroke(1));
    return SvgWriter.chart(plot, area, named.size() > 1);
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).map(each -> Double.isFinite(each) ? each : Double.NaN).toArray();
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
      axis.setRange(new Range(middle - half, middle + half));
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
