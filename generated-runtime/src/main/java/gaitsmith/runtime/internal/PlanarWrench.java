package gaitsmith.runtime.internal;

import java.util.Arrays;

/** Converts between a planar foot's λ = (along, off, pitch) and a wrench of six entries. */
public final class PlanarWrench {
  /** By contact row: force x, force z, moment y. */
  private static final int[] PLACES = {0, 2, 4};

  private PlanarWrench() {}

  public static void toForce(double[] wrench, double[] force) {
    for (int row = 0; row < force.length; row++) {
      force[row] = wrench[PLACES[row]];
    }
  }

  public static void toWrench(double[] force, double[] wrench) {
    Arrays.fill(wrench, 0);
    for (int row = 0; row < force.length; row++) {
      wrench[PLACES[row]] = force[row];
    }
  }
}
