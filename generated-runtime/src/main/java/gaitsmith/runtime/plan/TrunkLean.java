package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.PitchJoints;
import gaitsmith.runtime.internal.Vectors;

/**
 * Leans the trunk forward while the knees are at their limit, as people do who are loaded or on
 * stairs. That moves the hips back, and the knees towards the line of the floor's force.
 */
final class TrunkLean {
  /** The share of its limit from which a knee is overloaded. */
  private static final double OVERLOAD = 0.95;

  /**
   * In radians, and in radians times ω: how far it leans, how fast, and how fast it rises again.
   */
  private static final double MOST_LEAN = 0.4;

  private static final double LEANING_RATE = 0.15;
  private static final double RISING_RATE = 0.015;

  private final double omega;

  TrunkLean(Units units) {
    omega = units.omega();
  }

  void update(Body body, double seconds, References references) {
    PitchJoints leg = body.legs[references.stance];
    boolean overloaded = leg.knee >= 0 && body.efforts[leg.knee] > OVERLOAD;
    double lean =
        leg.kneeWay * references.lean
            + (overloaded ? LEANING_RATE : -RISING_RATE) * omega * seconds;
    references.lean = leg.kneeWay * Vectors.clamp(lean, 0, MOST_LEAN);
  }
}
