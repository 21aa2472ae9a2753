package gaitsmith.runtime.control;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.HeightMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Controller} is given at one tick, in physical coordinates: the left knee's
 * entry is the left knee's whichever leg is in stance. Only the time and the state are required.
 *
 * <p>Keep one and overwrite it on each tick, in any order. A value stays until it is set again or
 * cleared. Nothing allocates after construction.
 */
public final class Measurement implements Stateful {
  /** The length of a wrench: force (x, y, z) in N, then moment (x, y, z) in N·m. */
  public static final int WRENCH = 6;

  private static final int LEGS = 2;

  private final RobotState state;
  private final double[][] wrenches = new double[LEGS][WRENCH];
  private final boolean[] hasWrench = new boolean[LEGS];
  private final double[] specificForce = new double[3];
  private final double[] command = new double[3];
  private final RobotState predicted;
  private final Drives drives;
  private final Orders orders;
  private boolean hasPrediction;
  private double carriedShare;
  private double time;
  private double forceRatio = Double.NaN;
  private @Nullable Leg stance;
  private @Nullable ContactMode contactMode;
  private @Nullable Patch ground;
  private @Nullable HeightMap heightMap;

  /** A measurement at time zero, of a robot at rest with every coordinate at zero. */
  public Measurement(RobotModel model) {
    state = new RobotState(model);
    predicted = new RobotState(model);
    drives = new Drives(state.q.length);
    orders = new Orders(Math.max(0, state.q.length - RobotState.JOINTS));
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
   * What the operator asks for, in the robot's own heading: forward and leftward in m/s, and a turn
   * to the left in rad/s. All zero means stand, or step in place on feet that cannot stand. Write
   * into it.
   */
  public double[] command() {
    return command;
  }

  /** What else a walker in 3D is asked for. Write into it. */
  public Orders orders() {
    return orders;
  }

  /** The state at the time when the answer will act; the {@link #state} itself unless predicted. */
  public RobotState predicted() {
    return hasPrediction ? predicted : state;
  }

  /** Returns the predicted state to write into, on this tick and on every later one. */
  public RobotState writePrediction() {
    hasPrediction = true;
    return predicted;
  }

  /** What has been learnt of the drives. Write into it. */
  public Drives drives() {
    return drives;
  }

  /** The share of the weight that something other than the feet holds up, such as a rope. */
  public double carriedShare() {
    return carriedShare;
  }

  public void setCarriedShare(double share) {
    carriedShare = share;
  }

  /** The latest map of the ground, which was made at the tick when it was new; null if blind. */
  public @Nullable HeightMap heightMap() {
    return heightMap;
  }

  /** Takes one that {@link HeightMap#isWellFormed}, and does not copy it. */
  public void setHeightMap(@Nullable HeightMap map) {
    heightMap = map;
  }

  /** Whether the time, both states, the command and the wrenches are. */
  public boolean isFinite() {
    return Double.isFinite(time)
        && Vectors.allFinite(state.q, state.v)
        && Vectors.allFinite(predicted.q, predicted.v)
        && Vectors.allFinite(command)
        && Vectors.allFinite(wrenches[0], wrenches[1]);
  }

  /** Keeps what an estimator writes. */
  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(state.q);
    snapshot.exchange(state.v);
    snapshot.exchange(wrenches);
    drives.exchange(snapshot);
    carriedShare = snapshot.exchange(carriedShare);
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
