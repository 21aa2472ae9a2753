package gaitsmith.report.internal.figure;

import static gaitsmith.report.internal.files.Text.number;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A quantity over a grid.
 *
 * @param columns the labels along x
 * @param rows the labels along y, from the bottom up
 */
public record HeatMap(
    String id,
    String title,
    Axis x,
    List<String> columns,
    Axis y,
    List<String> rows,
    Axis quantity,
    List<Cell> cells)
    implements Figure {
  /**
   * One place of the grid.
   *
   * @param value NaN if there is none
   * @param failed whether it has the colour of failure, and a cross
   * @param text what it says, if there is room
   * @param note what it says when it is pointed at
   */
  public record Cell(int column, int row, double value, boolean failed, String text, String note) {
    /** A cell that shows its value. */
    public static Cell of(int column, int row, double value, boolean failed, String note) {
      return new Cell(
          column, row, value, failed, Double.isFinite(value) ? number(value, 3) : "", note);
    }

    /** The cross, if it failed. */
    public String sign() {
      return failed ? "×" : "";
    }

    String label() {
      return (sign() + " " + text).strip();
    }
  }

  /**
   * Colours for values.
   *
   * @param ofSuccess whether it runs from the colour of failure to blue, and is not viridis
   */
  public record Scale(double least, double most, boolean ofSuccess) {
    /** At a share of the way from the least to the most. */
    public int colourAt(double share) {
      return ofSuccess
          ? Palette.mix(Palette.FAILED, Palette.colour(0), share)
          : Palette.scale(share);
    }

    double share(double value) {
      return (value - least) / (most - least);
    }

    public int colour(Cell cell) {
      if (cell.failed()) {
        return Palette.FAILED;
      }
      return Double.isFinite(cell.value()) ? colourAt(share(cell.value())) : Palette.NO_VALUE;
    }

    /** Black or white, whichever can be read on the cell. */
    public int ink(Cell cell) {
      int colour = colour(cell);
      double brightness =
          0.3 * ((colour >> 16) & 255) + 0.59 * ((colour >> 8) & 255) + 0.11 * (colour & 255);
      return brightness < 125 ? 0xFFFFFF : 0;
    }
  }

  /** It spans the cells that succeeded: a fall's peak would flatten the rest. */
  public Scale scale() {
    DoubleSummaryStatistics range = succeeded().summaryStatistics();
    if (quantity.equals(Axis.SUCCESS) || range.getCount() == 0) {
      return new Scale(0, 1, true);
    }
    double leastSpan = Math.max(1e-9, 1e-3 * Math.abs(range.getMax()));
    double padding = Math.max(0, leastSpan - (range.getMax() - range.getMin())) / 2;
    return new Scale(range.getMin() - padding, range.getMax() + padding, false);
  }

  /** Whether the scale needs a key: the cells that succeeded are not all alike. */
  public boolean hasKey() {
    return succeeded().distinct().count() > 1;
  }

  public boolean hasFailures() {
    return cells.stream().anyMatch(Cell::failed);
  }

  private DoubleStream succeeded() {
    return cells.stream()
        .filter(cell -> !cell.failed())
        .mapToDouble(Cell::value)
        .filter(Double::isFinite);
  }
}
