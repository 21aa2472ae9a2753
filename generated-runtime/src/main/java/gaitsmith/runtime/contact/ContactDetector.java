package gaitsmith.runtime.contact;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * Says which feet are on the floor, from the forces on them. Loads are in weights of the robot, and
 * the left foot is 0. Allocates nothing.
 */
public final class ContactDetector implements Stateful {
  /** A foot with this load has met the floor: it is well above a force sensor's noise. */
  public static final double TOUCHING = 0.08;

  /** A foot with this load is planted, so its motion and its force are the floor's doing. */
  public static final double BEARING = 0.3;

  /** In seconds: how long a whole weight is remembered, since contact forces chatter. */
  private static final double MEMORY = 0.02;

  private final double[][] forces = new double[2][3];
  private final double[] recentLoads = {1, 1};

  /** Takes the floor's force on one foot in world axes, and the robot's weight, both in N. */
  public void update(int foot, double[] force, double weight, double seconds) {
    for (int axis = 0; axis < 3; axis++) {
      forces[foot][axis] = force[axis] / weight;
    }
    recentLoads[foot] = Math.max(load(foot), recentLoads[foot] - seconds / MEMORY);
  }

  /** In world axes, and not a copy. */
  public double[] force(int foot) {
    return forces[foot];
  }

  /** The upward part of that. */
  public double load(int foot) {
    return forces[foot][2];
  }

  /** Its load, or what is left of a larger one that it has just had. */
  public double recentLoad(int foot) {
    return Math.max(0, recentLoads[foot]);
  }

  public boolean isTouching(int foot) {
    return load(foot) > TOUCHING;
  }

  public boolean isBearing(int foot) {
    return load(foot) >= BEARING;
  }

  /** Whether a foot has more load than the other. */
  public boolean isHeavier(int foot) {
    return load(foot) > load(1 - foot);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(forces);
    snapshot.exchange(recentLoads);
  }
}
