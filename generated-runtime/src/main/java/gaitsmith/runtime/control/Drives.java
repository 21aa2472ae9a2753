package gaitsmith.runtime.control;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;

/**
 * What is known of a robot's drives and their wire, beyond its description. The arrays are by
 * coordinate, and add to what the description states. All zero is ideal hardware.
 */
public final class Drives implements Stateful {
  /** In kg·m², at the joint. */
  public final double[] rotorInertia;

  /** In N·m. */
  public final double[] dryFriction;

  /** In N·m·s/rad. */
  public final double[] viscousFriction;

  /** Seconds from a sample until the command that answers it begins to act. */
  public double delay;

  /** Seconds between samples. */
  public double period = USUAL_PERIOD;

  /** Whether the drives have been seen to close the loops that they are given. */
  public boolean servoed;

  /** In seconds, the time between samples until some have come: 500 Hz. */
  public static final double USUAL_PERIOD = 0.002;

  /** Ideal drives, for a robot with this many coordinates. */
  public Drives(int size) {
    rotorInertia = new double[size];
    dryFriction = new double[size];
    viscousFriction = new double[size];
  }

  /**
   * In seconds, the age of the sample behind a torque, at the middle of the tick for which that is
   * held. No wire is quicker than one tick, whatever its echo shows.
   */
  public double latency() {
    return Math.max(delay, period) + period / 2;
  }

  /**
   * The force that a joint's friction is expected to take, stated and learnt.
   *
   * @param intended the velocity that decides the dry friction, which a stuck joint has yet to
   *     reach
   */
  public double loss(int coordinate, JointSettings stated, double velocity, double intended) {
    return (stated.damping() + viscousFriction[coordinate]) * velocity
        + (stated.friction() + dryFriction[coordinate]) * JointSettings.slidingSign(intended);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(rotorInertia);
    snapshot.exchange(dryFriction);
    snapshot.exchange(viscousFriction);
    delay = snapshot.exchange(delay);
    period = snapshot.exchange(period);
    servoed = snapshot.exchange(servoed);
  }
}
