package gaitsmith.report.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The greatest of a run's values, as it stood at any time. */
public final class Extreme {
  /**
   * A value that passed all before it.
   *
   * @param owner whose value it is, as an index
   */
  public record Peak(double value, double time, int owner) {}

  private final List<Peak> peaks = new ArrayList<>();
  private double greatest = Double.NEGATIVE_INFINITY;

  /** NaN is passed over. */
  void add(double value, double time, int owner) {
    if (value > greatest) {
      greatest = value;
      peaks.add(new Peak(value, time, owner));
    }
  }

  /** Empty if there was no value before that time. */
  public Optional<Peak> before(double time) {
    return peaks.stream().filter(peak -> peak.time() < time).reduce((earlier, later) -> later);
  }
}
