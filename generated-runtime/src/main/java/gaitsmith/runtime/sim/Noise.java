package gaitsmith.runtime.sim;

/**
 * Standard deviations of the Gaussian noise on what a sampled controller measures.
 *
 * @param position on each entry of q
 * @param velocity on each entry of v
 * @param force on each entry of λ
 * @param seed the same seed gives the same run
 */
public record Noise(double position, double velocity, double force, long seed) {
  public static final Noise NONE = new Noise(0, 0, 0, 0);

  /** Checks the deviations. */
  public Noise {
    if (!(position >= 0 && velocity >= 0 && force >= 0)
        || !Double.isFinite(position + velocity + force)) {
      throw new IllegalArgumentException("noise levels must be finite and not negative");
    }
  }

  boolean isSilent() {
    return position + velocity + force == 0;
  }
}
