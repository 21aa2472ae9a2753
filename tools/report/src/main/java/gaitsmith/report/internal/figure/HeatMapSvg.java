package gaitsmith.report.internal.figure;

import static gaitsmith.report.internal.files.Text.number;

import java.awt.geom.Rectangle2D;
import java.util.stream.Stream;

/** Draws a heat map in an SVG file. */
final class HeatMapSvg {
  private static final int KEY_STEPS = 32;
  private static final int KEY_STEP_WIDTH = 6;

  private HeatMapSvg() {}

  /** Returns the height that it takes. */
  static double draw(HeatMap map, Svg svg) {
    int columns = map.columns().size();
    int rows = map.rows().size();
    double left = 2 * Svg.LINE + widest(map.rows().stream());
    Rectangle2D area =
        new Rectangle2D.Double(
            left, 2 * Svg.LINE, Svg.WIDTH - left - Svg.LINE, Math.min(440, 32 * rows));
    double width = area.getWidth() / columns;
    double height = area.getHeight() / rows;
    boolean room =
        height >= Svg.LINE && widest(map.cells().stream().map(HeatMap.Cell::label)) < width;
    HeatMap.Scale scale = map.scale();
    for (HeatMap.Cell cell : map.cells()) {
      double x = left + cell.column() * width;
      double y = area.getMaxY() - (cell.row() + 1) * height;
      svg.box(x, y, width, height, scale.colour(cell));
      svg.text(
          x + width / 2,
          y + height / 2,
          room ? cell.label() : cell.sign(),
          "fill=\"" + Palette.hex(scale.ink(cell)) + "\"");
    }
    double labelWidth = widest(map.columns().stream()) + Svg.LETTER;
    for (int i = 0; i < columns; i += (int) Math.ceil(labelWidth / width)) {
      svg.text(left + (i + 0.5) * width, area.getMaxY() + 12, map.columns().get(i), "");
    }
    for (int i = 0; i < rows; i += (int) Math.ceil(Svg.LINE / height)) {
      svg.text(
          left - 6, area.getMaxY() - (i + 0.5) * height, map.rows().get(i), "text-anchor=\"end\"");
    }
    svg.axes(area, map.x(), map.y());
    key(map, svg, area.getMaxY() + 3 * Svg.LINE);
    return area.getMaxY() + 5 * Svg.LINE;
  }

  private static double widest(Stream<String> texts) {
    return Svg.LETTER * texts.mapToInt(String::length).max().orElse(0);
  }

  private static void key(HeatMap map, Svg svg, double y) {
    if (map.hasKey()) {
      HeatMap.Scale scale = map.scale();
      double left = (Svg.WIDTH - KEY_STEPS * KEY_STEP_WIDTH) / 2.0;
      for (int i = 0; i < KEY_STEPS; i++) {
        svg.box(
            left + i * KEY_STEP_WIDTH,
            y - 5,
            KEY_STEP_WIDTH,
            10,
            scale.colourAt((i + 0.5) / KEY_STEPS));
      }
      svg.text(left - 6, y, number(scale.least(), 4), "text-anchor=\"end\"");
      svg.text(Svg.WIDTH - left + 6, y, number(scale.most(), 4), "text-anchor=\"start\"");
      svg.text(Svg.WIDTH / 2.0, y + Svg.LINE, map.quantity().label(), "");
    }
    if (map.hasFailures()) {
      svg.box(Svg.WIDTH - 90, y - Svg.LINE / 2.0, 72, Svg.LINE, Palette.FAILED);
      svg.text(Svg.WIDTH - 54, y, "× failed", "");
    }
  }
}
