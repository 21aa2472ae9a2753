package gaitsmith.runtime.model;

/**
 * A robot with what it needs to walk: feet, a phase, outputs and a slip constraint.
 *
 * <p>Coordinates are taken in the floor's frame, x along it and z off it, with the description's
 * stance leg on the floor.
 */
public interface WalkingModel extends RobotModel {
  @Override
  WalkingModel copy();

  /** The sizes and names that the other methods' arrays follow. */
  WalkerLayout layout();

  /**
   * All that one control tick needs, from one factorisation of D.
   *
   * @param slope the floor's tilt in radians, positive downhill
   */
  void stance(double[] q, double[] v, double slope, Curves curves, StanceTerms terms);

  /** R(q), (rows + 1) × n: row i gives {@link StanceTerms#rate} i = R v, and the last gives θ̇. */
  void rowJacobian(double[] q, Curves curves, double[] jacobian);

  /** The heights and distances that {@link Landmarks} lists. */
  void landmarks(double[] q, double[] v, double[] landmarks);

  /** Exchanges the legs' entries of q, v or q̈. */
  void swapLegs(double[] values, double[] swapped);

  /** Exchanges the legs' entries of u. */
  void swapInputs(double[] torque, double[] swapped);

  /** The relabelling at touchdown: the leg swap, then the description's reset formulas. */
  void reset(double[] q, double[] v, double[] nextQ, double[] nextV);
}
