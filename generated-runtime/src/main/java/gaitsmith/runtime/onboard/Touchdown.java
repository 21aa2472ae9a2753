package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Leg;

/** Says which foot landed last, from the feet's loads. A planar controller needs to be told. */
final class Touchdown {
  /**
   * As shares of the robot's weight: a foot has landed above the first, once it was below the
   * second.
   */
  private static final double LANDED = 0.2;

  private static final double LIFTED = 0.08;

  private Leg stance = Leg.LEFT;
  private boolean otherHasLifted = true;

  void reset() {
    stance = Leg.LEFT;
    otherHasLifted = true;
  }

  Leg stance(double[] loads) {
    Leg other = stance.other();
    if (otherHasLifted && loads[other.index()] > LANDED) {
      stance = other;
      otherHasLifted = false;
    } else if (loads[other.index()] < LIFTED) {
      otherHasLifted = true;
    }
    return stance;
  }
}
