package gaitsmith.report.internal.figure;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.escape;

import java.awt.geom.Rectangle2D;

/**
 * A figure as an SVG file, whose text stays text. It is laid out without measuring a font, so it is
 * the same on every machine, and on one that has no fonts.
 */
public final class Svg {
  static final int WIDTH = 720;

  /** In pixels: the height of a line of text, and about the width of a letter. */
  static final int LINE = 18;

  static final double LETTER = 6.6;

  private final StringBuilder body = new StringBuilder();

  private Svg() {}

  /** An svg element, which is a whole file too. */
  public static String of(Figure figure) {
    Svg svg = new Svg();
    svg.text(WIDTH / 2.0, 14, figure.title(), "font-size=\"14\" font-weight=\"bold\"");
    double height =
        figure instanceof Plot plot
            ? PlotSvg.draw(plot, svg)
            : HeatMapSvg.draw((HeatMap) figure, svg);
    return format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%1$d" height="%2$.0f" viewBox="0 0 %1$d %2$.0f" \
        font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" stroke-linejoin="round">
        <title>%3$s</title>
        <rect width="100%%" height="100%%" fill="#ffffff"/>
        %4$s</svg>
        """,
        WIDTH, height, escape(figure.title()), svg.body);
  }

  void add(String markup) {
    body.append(markup).append('\n');
  }

  /** Text whose middle is at this height. */
  void text(double x, double y, String text, String attributes) {
    add(
        format(
            "<text x=\"%.1f\" y=\"%.1f\" dy=\"4\" %s>%s</text>", x, y, attributes, escape(text)));
  }

  /** The names of the axes of an area that has its ticks' labels to its left and below it. */
  void axes(Rectangle2D area, Axis x, Axis y) {
    text(area.getCenterX(), area.getMaxY() + 2 * LINE - 4, x.label(), "");
    text(
        0, 0, y.label(), format("transform=\"translate(12 %.1f) rotate(-90)\"", area.getCenterY()));
  }

  void box(double x, double y, double width, double height, int colour) {
    add(
        format(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\"/>",
            x, y, width, height, Palette.hex(colour)));
  }
}
