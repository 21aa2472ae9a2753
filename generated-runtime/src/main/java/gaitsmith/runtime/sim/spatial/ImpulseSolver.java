package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.Twist;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import java.util.Arrays;
import java.util.List;

/**
 * The impulses p of one time step, for which v = v_free + D⁻¹ Jᵀ p obeys every contact's and joint
 * row's law. One takes part in the {@link Sweeps} once it bears a load or would be violated.
 * Allocates nothing after construction.
 */
final class ImpulseSolver {
  private final Mobility mobility;
  private final Twist[] twists;
  private final Cone[] cones;
  private final JointRow[] jointRows;
  private final Sweeps sweeps;

  /** By group of coordinates: their rates' rows, and the first one's port or −1. */
  private final RowTriple[] groups;

  private final int[] groupPorts;
  private final double[] free;

  /** By cone, and then by joint row. */
  private final boolean[] isActive;

  /** Takes the frames on which the contacts are. */
  ImpulseSolver(
      Mobility mobility, List<Twist> twists, List<Cone> cones, List<JointRow> jointRows, int size) {
    this.mobility = mobility;
    this.twists = twists.toArray(Twist[]::new);
    this.cones = cones.toArray(Cone[]::new);
    this.jointRows = jointRows.toArray(JointRow[]::new);
    sweeps = new Sweeps(mobility, this.cones.length, this.jointRows.length);
    MassFactors factors = mobility.factors;
    groups = new RowTriple[factors.groups()];
    for (int i = 0; i < size; i++) {
      groups[factors.placeOf(i) / RowTriple.ROWS] = factors.rowsOf(i);
    }
    groupPorts = new int[groups.length];
    free = new double[size];
    isActive = new boolean[cones.size() + jointRows.size()];
  }

  /**
   * Turns the free velocity into the velocity after the step, which the twists then follow.
   *
   * @return whether the sweeps converged
   */
  boolean solve(double[] velocity) {
    Vectors.copy(velocity, free);
    Arrays.fill(groupPorts, -1);
    Arrays.fill(isActive, false);
    sweeps.clear();
    boolean converged = true;
    while (activate(velocity)) {
      converged = sweeps.settle();
      Vectors.copy(free, velocity);
      mobility.pushPorts(sweeps.impulses, velocity);
    }
    return converged;
  }

  /** Returns whether any more takes part at this velocity. */
  private boolean activate(double[] velocity) {
    for (Twist twist : twists) {
      twist.follow(velocity);
    }
    boolean any = false;
    for (int c = 0; c < cones.length; c++) {
      if (!isActive[c] && cones[c].wouldAct()) {
        sweeps.add(cones[c], cones[c].open(mobility));
        isActive[c] = true;
        any = true;
      }
    }
    for (int j = 0; j < jointRows.length; j++) {
      JointRow row = jointRows[j];
      if (row.wouldAct(velocity) && !isActive[cones.length + j]) {
        sweeps.add(row, portOf(row.coordinate), velocity[row.coordinate]);
        isActive[cones.length + j] = true;
        any = true;
      }
    }
    return any;
  }

  private int portOf(int coordinate) {
    int place = mobility.factors.placeOf(coordinate);
    int group = place / RowTriple.ROWS;
    if (groupPorts[group] < 0) {
      groups[group].setGroupOf(coordinate);
      groupPorts[group] = mobility.open(groups[group]);
    }
    return groupPorts[group] + place % RowTriple.ROWS;
  }

  /** The impulses, from which the next step starts. */
  void exchange(Snapshot snapshot) {
    for (Cone cone : cones) {
      snapshot.exchange(cone.impulse);
    }
    for (JointRow row : jointRows) {
      row.impulse = snapshot.exchange(row.impulse);
    }
  }

  /**
   * The rate at which a gap may close in a step: all of it, which makes an impact plastic. What
   * rounding and curvature have let through is won back over a few steps.
   */
  static double closingRate(double gap, double seconds) {
    return (gap > 0 ? gap : 0.1 * gap) * (-1 / seconds);
  }
}
