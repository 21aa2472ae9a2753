package gaitsmith.runtime.sim.spatial;

/** An impulse on one joint, which stays within bounds. */
final class JointRow {
  final int coordinate;

  /** The row's rate is the joint's times this, 1 or −1. */
  double sign;

  /** The rate that the row has while its impulse is strictly within its bounds. */
  double target = Double.NEGATIVE_INFINITY;

  double least;
  double most = Double.POSITIVE_INFINITY;

  /** The last step's, and then this one's. */
  double impulse;

  JointRow(int coordinate, double sign) {
    this.coordinate = coordinate;
    this.sign = sign;
  }

  boolean wouldAct(double[] velocity) {
    return impulse != 0 || least < 0 || sign * velocity[coordinate] < target;
  }
}
