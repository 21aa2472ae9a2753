package gaitsmith.runtime.contact;

/**
 * λt = −μ λn tanh(v / speed).
 *
 * @param speed the slip speed in m/s over which friction builds up
 */
public record SmoothFloor(double mu, double speed) implements Floor {
  /** Checks that both are positive. */
  public SmoothFloor {
    if (!(mu > 0 && speed > 0 && Double.isFinite(mu + speed))) {
      throw new IllegalArgumentException(
          "a smooth floor needs mu > 0 and speed > 0, not mu = " + mu + ", speed = " + speed);
    }
  }

  @Override
  public double friction(double slipSpeed) {
    // tanh through exp, which HotSpot compiles inline; Math.tanh is a native call on JDK 17.
    double x = slipSpeed / speed;
    if (x < 1e-3) {
      return mu * x * (1 - x * x / 3 * (1 - 0.4 * x * x));
    }
    double decay = Math.exp(-2 * x);
    return mu * (1 - decay) / (1 + decay);
  }

  @Override
  public double staticFriction() {
    return 0;
  }

  @Override
  public double frictionLimit() {
    return mu;
  }
}
