package gaitsmith.runtime.estimate;

import gaitsmith.runtime.body.Pendulum;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * The mass that the model lacks, and how far the true centre of mass is from the model's. Both are
 * apparent: weak motors look like more mass, and an IMU or a joint whose zero is off moves the
 * centre. That is what the controller needs to know.
 */
public final class LoadEstimate implements Stateful {
  /** In units of ω³: the integral gain from an error in height to the missing weight. */
  private static final double MASS_GAIN = 2;

  /** As shares of the model's mass. */
  private static final double LEAST_EXTRA_MASS = -0.2;

  private static final double MOST_EXTRA_MASS = 0.4;

  /** In units of ω: how fast the capture point's model follows it, and the offset is learnt. */
  private static final double TRACKING_RATE = 2;

  private static final double OFFSET_RATE = 0.2;

  /** In heights: the largest offset that is believed. A larger surprise is a push. */
  private static final double MOST_OFFSET = 0.04;

  /** Forward and leftward of the model's centre of mass, in metres. */
  public final double[] offset = new double[2];

  private final Pendulum pendulum;

  /** The capture point, as the pendulum's equation has followed it. */
  private final double[] expected = new double[2];

  private double extraMass;
  private boolean started;

  /** Follows one pendulum. */
  public LoadEstimate(Pendulum pendulum) {
    this.pendulum = pendulum;
  }

  /** As a share of the model's mass. */
  public double extraMass() {
    return extraMass;
  }

  /** A body that stays below its reference is heavier than its model. */
  public void learnMass(References references, double seconds) {
    double sag = (references.height - pendulum.centre[2]) / pendulum.height;
    extraMass += MASS_GAIN * pendulum.omega * sag * seconds;
    extraMass = Vectors.clamp(extraMass, LEAST_EXTRA_MASS, MOST_EXTRA_MASS);
  }

  /**
   * A disturbance observer on ξ̇ = ω (ξ + offset − z), for the model's own capture point ξ.
   *
   * @param pressure z, as the last tick's forces had it
   */
  public void learnOffset(double[] pressure, References references, double seconds) {
    Heading heading = references.heading;
    double step = pendulum.frequency() * seconds;
    double most = MOST_OFFSET * pendulum.height;
    if (!started || !Vectors.allFinite(pressure)) {
      Vectors.copy(pendulum.capture, expected);
      started = true;
      return;
    }
    for (int axis = 0; axis < 2; axis++) {
      double surprise = TRACKING_RATE * heading.between(axis, pendulum.capture, expected);
      // On ice the feet slide, and the pendulum's equation fails.
      double rate = references.iciness > 0 ? 0 : OFFSET_RATE;
      offset[axis] += rate * step * Vectors.clamp(surprise, -most / 2, most / 2);
      offset[axis] = Vectors.clamp(offset[axis], -most, most);
    }
    for (int axis = 0; axis < 2; axis++) {
      double capture = pendulum.capture[axis];
      double falling = capture + heading.world(axis, offset[0], offset[1]) - pressure[axis];
      expected[axis] += step * (falling + TRACKING_RATE * (capture - expected[axis]));
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(offset);
    snapshot.exchange(expected);
    extraMass = snapshot.exchange(extraMass);
    started = snapshot.exchange(started);
  }
}
