package gaitsmith.runtime.contact;

import gaitsmith.runtime.internal.Tanh;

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
    return mu * Tanh.of(slipSpeed / speed);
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
