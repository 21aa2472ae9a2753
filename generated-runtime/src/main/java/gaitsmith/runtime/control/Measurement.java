package gaitsmith.runtime.control;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Controller} is given at one tick, in physical coordinates: the left knee's
 * entry is the left knee's whichever leg is in stance. Only the time and the state are required.
 *
 * <p>Keep one and overwrite it on each tick, in any order. A value stays until it is set again or
 * cleared. Nothing allocates after construction.
 */
public final class Measurement {
  /** The length of a wrench: force (x, y, z) in N, then moment (x, y, z) in N·m. */
  public static final int WRENCH = 6;

  private static final int LEGS = 2;

  private final RobotState state;
  private final double[][] wrenches = new double[LEGS][WRENCH];
  private final boolean[] hasWrench = new boolean[LEGS];
  private final double[] specificForce = new double[3];
  private double time;
  private double forceRatio = Double.NaN;
  private @Nullable Leg stance;
  private @Nullable ContactMode contactMode;
  private @Nullable Patch ground;

  /** A measurement at time zero, of a robot at rest with every coordinate at zero. */
  public Measurement(RobotModel model) {
    state = new RobotState(model);
  }

  /** Seconds, on any clock that does not run backwards. */
  public double time() {
    return time;
  }

  public void setTime(double seconds) {
    time = seconds;
  }

  /** The positions and velocities. Write into it. */
  public RobotState state() {
    return state;
  }

  /**
   * What an accelerometer reads, in m/s² and in its own axes: 9.81 upwards at rest. Write into it.
   * Only a state estimator needs it.
   */
  public double[] specificForce() {
    return specificForce;
  }

  /** Whether a leg's wrench was measured. */
  public boolean hasWrench(Leg leg) {
    return hasWrench[leg.index()];
  }

  /** A leg's wrench, not a copy; zero unless it {@link #hasWrench}. */
  public double[] wrench(Leg leg) {
    return wrenches[leg.index()];
  }

  /**
   * Copies what the floor exerts on a leg's foot: the force, then the moment about the origin of
   * the foot's frame, both in world axes.
   */
  public void setWrench(Leg leg, double[] wrench) {
    Vectors.requireLength("wrench", wrench, WRENCH);
    System.arraycopy(wrench, 0, wrenches[leg.index()], 0, WRENCH);
    hasWrench[leg.index()] = true;
  }

  /** Says that neither leg's wrench was measured. */
  public void clearWrenches() {
    for (int leg = 0; leg < LEGS; leg++) {
      Arrays.fill(wrenches[leg], 0);
      hasWrench[leg] = false;
    }
  }

  /** The leg on the floor; null leaves the controller to find out. */
  public @Nullable Leg stance() {
    return stance;
  }

  public void setStance(@Nullable Leg leg) {
    stance = leg;
  }

  /** How the stance foot moves; null leaves the controller to find out. */
  public @Nullable ContactMode contactMode() {
    return contactMode;
  }

  public void setContactMode(@Nullable ContactMode mode) {
    contactMode = mode;
  }

  /** The ground under the stance foot, for a controller that is told it; null if unknown. */
  public @Nullable Patch ground() {
    return ground;
  }

  public void setGround(@Nullable Patch patch) {
    ground = patch;
  }

  /** A planar stance foot's λt / λn, where that is known without a wrench; otherwise NaN. */
  public double forceRatio() {
    return forceRatio;
  }

  public void setForceRatio(double ratio) {
    forceRatio = ratio;
  }
}
