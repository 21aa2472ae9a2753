package gaitsmith.report.internal.figure;

/**
 * A quantity's name and unit.
 *
 * @param unit empty for a pure number
 */
public record Axis(String name, String unit) {
  public static final Axis TIME = new Axis("Time", "s");
  public static final Axis STEP = new Axis("Step", "");

  /** The share of a cell's runs that succeeded. */
  public static final Axis SUCCESS = new Axis("Share that succeeded", "");

  public String label() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
