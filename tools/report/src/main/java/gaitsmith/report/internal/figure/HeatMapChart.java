package gaitsmith.report.internal.figure;

import java.awt.Color;
import java.awt.Paint;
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

/** A heat map as a chart of JFreeChart's. */
final class HeatMapChart {

  static final int WIDTH = 540;

  /** Roughly what the y axis takes of the width, apart from its labels. */
  private static final int MARGINS = 60;

  /** Beyond these, only every second or third place on an axis has a label. */
  private static final int MOST_LABELLED_COLUMNS = 10;

  private static final int MOST_LABELLED_ROWS = 24;

  private record Paints(HeatMap.Scale scale) implements PaintScale {
    @Override
    public double getLowerBound() {
      return scale.least();
    }

    @Override
    public double getUpperBound() {
      return scale.most();
    }

    @Override
    public Paint getPaint(double value) {
      return new Color(scale.colourAt(scale.share(value)));
    }
  }

  /** The dataset's z is a cell's colour, since a failure's does not follow from its value. */
  private record Colours() implements PaintScale {
    @Override
    public double getLowerBound() {
      return 0;
    }

    @Override
    public double getUpperBound() {
      return 0xFFFFFF;
    }

    @Override
    public Paint getPaint(double colour) {
      return new Color((int) colour);
    }
  }

  private HeatMapChart() {}

  static JFreeChart of(HeatMap map) {
    HeatMap.Scale scale = map.scale();
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        0,
        new double[][] {
          map.cells().stream().mapToDouble(HeatMap.Cell::column).toArray(),
          map.cells().stream().mapToDouble(HeatMap.Cell::row).toArray(),
          map.cells().stream().mapToDouble(scale::colour).toArray()
        });
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(new Colours());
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
    if (map.hasFailures()) {
      TextTitle key = new TextTitle("× failed", SvgWriter.SMALL_FONT);
      key.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(key);
    }
    if (map.hasKey()) {
      chart.addSubtitle(legend(map, scale));
    }
    return chart;
  }

  private static SymbolAxis axis(Axis quantity, List<String> labels, int most) {
    SymbolAxis axis =
        SvgWriter.styled(new SymbolAxis(quantity.label(), labels.toArray(String[]::new)));
    axis.setRange(-0.5, labels.size() - 0.5);
    axis.setTickUnit(new NumberTickUnit(Math.ceil((double) labels.size() / most)));
    axis.setGridBandsVisible(false);
    return axis;
  }

  private static void label(HeatMap map, HeatMap.Scale scale, XYPlot area) {
    double cellWidth = (WIDTH - MARGINS - widest(map.rows().stream())) / map.columns().size();
    boolean room =
        map.rows().size() <= MOST_LABELLED_ROWS
            && widest(map.cells().stream().map(HeatMap.Cell::label)) < cellWidth;
    for (HeatMap.Cell cell : map.cells()) {

      String text = room ? cell.label() : cell.sign();
      if (!text.isEmpty()) {
        XYTextAnnotation label = new XYTextAnnotation(text, cell.column(), cell.row());
        label.setFont(SvgWriter.SMALL_FONT);
        label.setPaint(new Color(scale.ink(cell)));
        area.addAnnotation(label);
      }
    }
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(SvgWriter.SMALL_FONT::width).max().orElse(0);
  }

  private static PaintScaleLegend legend(HeatMap map, HeatMap.Scale scale) {
    NumberAxis axis = SvgWriter.numberAxis(map.quantity());
    axis.setRange(scale.least(), scale.most());
    PaintScaleLegend legend = new PaintScaleLegend(new Paints(scale), axis);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setSubdivisionCount(32);
    legend.setStripWidth(10);
    legend.setMargin(4, 90, 0, 60);
    return legend;
  }
}
