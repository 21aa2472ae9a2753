package gaitsmith.report.internal.figure;

import java.util.List;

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
   * @param failed whether it is marked with a cross
   */
  public record Cell(int column, int row, double value, boolean failed) {}
}
