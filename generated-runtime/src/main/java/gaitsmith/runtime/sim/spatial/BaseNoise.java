package gaitsmith.runtime.sim.spatial;

/**
 * Standard deviations of the Gaussian noise on each axis of what a floating base measures. The
 * joints, the forces and the seed are in {@link gaitsmith.runtime.sim.Noise}.
 *
 * @param position in m
 * @param velocity in m/s
 * @param attitude in rad
 * @param gyro in rad/s
 * @param accelerometer in m/s²
 * @param accelerometerBias in m/s², drawn once for each run
 */
public record BaseNoise(
    double position,
    double velocity,
    double attitude,
    double gyro,
    double accelerometer,
    double accelerometerBias) {
  public static final BaseNoise NONE = new BaseNoise(0, 0, 0, 0, 0, 0);

  /** Checks the deviations. */
  public BaseNoise {
    for (double deviation :
        new double[] {position, velocity, attitude, gyro, accelerometer, accelerometerBias}) {
      if (!(deviation >= 0 && Double.isFinite(deviation))) {
        throw new IllegalArgumentException("noise levels must be finite and not negative");
      }
    }
  }
}
