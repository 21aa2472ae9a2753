package gaitsmith.report.internal.figure;

import gaitsmith.report.internal.files.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Locale;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;

/** Draws a figure as SVG with JFreeChart, in one style. Its text stays text. */
public final class SvgWriter {
  static final Font FONT = new EstimatedFont(Font.PLAIN, 13);
  static final EstimatedFont SMALL_FONT = new EstimatedFont(Font.PLAIN, 12);
  private static final Font TITLE_FONT = new EstimatedFont(Font.BOLD, 14);

  static {
    // The workaround turns rotated text into outlines, for which it loads the system's fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private SvgWriter() {}

  /** An svg element, which is a whole file too. */
  public static String write(Figure figure) {
    if (figure instanceof Plot plot) {
      return plot.square() ? writeSquare(plot) : write(figure, PlotChart.of(plot), 720, 340);
    }
    HeatMap map = (HeatMap) figure;
    return write(
        figure,
        HeatMapChart.of(map),
        HeatMapChart.WIDTH,
        Math.min(560, 190 + 32 * map.rows().size()));
  }

  /** Lays the chart out once, to find the height at which the area inside its axes is square. */
  private static String writeSquare(Plot plot) {
    int width = 420;
    JFreeChart chart = PlotChart.of(plot);
    ChartRenderingInfo layout = new ChartRenderingInfo(null);
    chart.draw(
        new SvgGraphics(new StringBuilder()), new Rectangle2D.Double(0, 0, width, width), layout);
    Rectangle2D area = layout.getPlotInfo().getDataArea();
    return write(plot, chart, width, width + (int) Math.round(area.getWidth() - area.getHeight()));
  }

  private static String write(Figure figure, JFreeChart chart, int width, int height) {
    StringBuilder svg = new StringBuilder();
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%1$d\" height=\"%2$d\""
                + " viewBox=\"0 0 %1$d %2$d\" font-family=\"Helvetica, Arial, sans-serif\""
                + " text-anchor=\"middle\" stroke-linejoin=\"round\">",
            width,
            height));
    svg.append("\n<title>").append(Text.escape(figure.title())).append("</title>\n");
    chart.draw(new SvgGraphics(svg), new Rectangle2D.Double(0, 0, width, height));
    return svg.append("</svg>\n").toString();
  }

  static JFreeChart chart(Figure figure, XYPlot plot, boolean legend) {
    JFreeChart chart = new JFreeChart(figure.title(), TITLE_FONT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 2, 4, 10));
    if (legend) {
      chart.getLegend().setItemFont(SMALL_FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    }
    return chart;
  }

  static <T extends NumberAxis> T styled(T axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(SMALL_FONT);
    axis.setTickLabelInsets(new RectangleInsets(6, 6, 6, 6));
    return axis;
  }

  static NumberAxis numberAxis(Axis quantity) {
    NumberAxis axis = styled(new NumberAxis(quantity.label()));
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(new TickFormat());
    return axis;
  }

  /** The same in every locale, and without the rounding noise of a tick's value. */
  @SuppressWarnings("JdkObsolete") // NumberFormat asks for a StringBuffer.
  private static final class TickFormat extends NumberFormat {
    private static final long serialVersionUID = 1;

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      return text.append(Text.number(Math.abs(value) < 1e-14 ? 0 : value, 8));
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
      return format((double) value, text, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("ticks are only written");
    }
  }
}
