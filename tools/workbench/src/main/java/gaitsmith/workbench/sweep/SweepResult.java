package gaitsmith.workbench.sweep;

import java.util.List;

/**
 * What a sweep's file holds after a run.
 *
 * @param name of the robot
 * @param rows in the grid's order; the points of other shards may have none
 * @param points how many the whole grid has
 * @param computed how many rows this run added
 */
public record SweepResult(
    String name,
    List<Quantity> axes,
    List<Quantity> measures,
    List<SweepRow> rows,
    int points,
    int computed) {
  /** How many rows are failures. */
  public long failed() {
    return rows.stream().filter(SweepRow::failed).count();
  }
}
