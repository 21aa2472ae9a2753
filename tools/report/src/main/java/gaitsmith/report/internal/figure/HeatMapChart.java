package gaitsmith.report.internal.figure;

import gaitsmith.report.internal.files.Text;
import java.awt.Color;
import java.awt.Paint;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYZDataset;

/** A heat map as a chart of JFreeChart's. A cell without a value on the scale is grey. */
final class HeatMapChart {
  private static final Color NO_VALUE = new Color(0xD9D9D9);

  static final int WIDTH = 540;

  /** Roughly what the y axis takes of the width, apart from its labels. */
  private static final int MARGINS = 60;

  /** Beyond these, only every second or third place on an axis has a label. */
  private static final int MOST_LABELLED_COLUMNS = 10;

  private static final int MOST_LABELLED_ROWS = 24;

  private record Scale(double least, double most) implements PaintScale {
    @Override
    public double getLowerBound() {
      return least;
    }

    @Override
    public double getUpperBound() {
      return most;
    }

    @Override
    public Paint getPaint(double value) {
      return covers(value) ? new Color(Palette.scale(share(value))) : NO_VALUE;
    }

    boolean covers(double value) {
      return value >= least && value <= most;
    }

    double share(double value) {
      return (value - least) / (most - least);
    }
  }

  private HeatMapChart() {}

  static JFreeChart of(HeatMap map) {
    double[] values = map.cells().stream().mapToDouble(HeatMap.Cell::value).toArray();
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        0,
        new double[][] {
          map.cells().stream().mapToDouble(HeatMap.Cell::column).toArray(),
          map.cells().stream().mapToDouble(HeatMap.Cell::row).toArray(),
          values
        });
    DoubleSummaryStatistics range = range(map);
    Scale scale = scale(range);
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    XYPlot area =
        new XYPlot(
            data,
            axis(map.x(), map.columns(), MOST_LABELLED_COLUMNS),
            axis(map.y(), map.rows(), MOST_LABELLED_ROWS),
            renderer);
    area.setDomainGridlinesVisible(false);
    area.setRangeGridlinesVisible(false);
    label(map, scale, area);
    JFreeChart chart = SvgWriter.chart(map, area, false);
    if (map.cells().stream().anyMatch(HeatMap.Cell::failed)) {
      TextTitle key = new TextTitle("× failed", SvgWriter.SMALL_FONT);
      key.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(key);
    }
    if (range.getCount() > 0) {
      chart.addSubtitle(legend(map, scale));
    }
    return chart;
  }

  /**
   * Of the cells that succeeded, unless they are all alike: a fall's peak would flatten the rest.
   */
  private static DoubleSummaryStatistics range(HeatMap map) {
    DoubleSummaryStatistics succeeded = range(map.cells().stream().filter(cell -> !cell.failed()));
    return succeeded.getMin() < succeeded.getMax() ? succeeded : range(map.cells().stream());
  }

  private static DoubleSummaryStatistics range(Stream<HeatMap.Cell> cells) {
    return cells.mapToDouble(HeatMap.Cell::value).filter(Double::isFinite).summaryStatistics();
  }

  private static Scale scale(DoubleSummaryStatistics range) {
    if (range.getCount() == 0) {
      return new Scale(0, 1);
    }
    double least = Math.max(1e-9, 1e-3 * Math.abs(range.getMax()));
    double padding = Math.max(0, least - (range.getMax() - range.getMin())) / 2;
    return new Scale(range.getMin() - padding, range.getMax() + padding);
  }

  private static SymbolAxis axis(Axis quantity, List<String> labels, int most) {
    SymbolAxis axis =
        SvgWriter.styled(new SymbolAxis(quantity.label(), labels.toArray(String[]::new)));
    axis.setRange(-0.5, labels.size() - 0.5);
    axis.setTickUnit(new NumberTickUnit(Math.ceil((double) labels.size() / most)));
    axis.setGridBandsVisible(false);
    return axis;
  }

  private static void label(HeatMap map, Scale scale, XYPlot area) {
    double cellWidth = (WIDTH - MARGINS - widest(map.rows().stream())) / map.columns().size();
    boolean room =
        map.rows().size() <= MOST_LABELLED_ROWS
            && widest(map.cells().stream().map(cell -> text(cell, true))) < cellWidth;
    for (HeatMap.Cell cell : map.cells()) {

      String text = text(cell, room);
      if (!text.isEmpty()) {
        XYTextAnnotation label = new XYTextAnnotation(text, cell.column(), cell.row());
        label.setFont(SvgWriter.SMALL_FONT);
        label.setPaint(
            scale.covers(cell.value()) && scale.share(cell.value()) < 0.5
                ? Color.WHITE
                : Color.BLACK);
        area.addAnnotation(label);
      }
    }
  }

  private static String text(HeatMap.Cell cell, boolean withValue) {
    String value = withValue && Double.isFinite(cell.value()) ? Text.number(cell.value(), 3) : "";
    return ((cell.failed() ? "× " : "") + value).strip();
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(SvgWriter.SMALL_FONT::width).max().orElse(0);
  }

  private static PaintScaleLegend legend(HeatMap map, Scale scale) {
    NumberAxis axis = SvgWriter.numberAxis(map.quantity());
    axis.setRange(scale.least(), scale.most());
    PaintScaleLegend legend = new PaintScaleLegend(scale, axis);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setSubdivisionCount(32);
    legend.setStripWidth(10);
    legend.setMargin(4, 90, 0, 60);
    return legend;
  }
}
