package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.spatial.Support;

/**
 * Rolls a stance foot onto its toe when its ankle can bend no further, as on the way down a stair.
 * Where footholds are free, a quick step serves better. A swinging foot hangs its toe for the same
 * reason.
 */
final class HeelRise {
  /** In radians: the heel starts to rise with this much of the ankle's range left. */
  private static final double RESERVE = 0.1;

  /** In units of ω: how fast it wins that back, and how fast a swinging foot levels itself. */
  private static final double RISE_RATE = 8;

  private static final double LEVELLING_RATE = 3;

  /** In radians. */
  private static final double MOST_RISE = 0.6;

  /** In heights: a step down from which any ankle needs it. */
  private static final double DEEP_STEP = 0.2;

  private final double omega;

  HeelRise(Units units) {
    omega = units.omega();
  }

  /** From 0 to 1: how far a step that rises by this much is one that needs the toe. */
  static double need(double rise, Units units) {
    return Vectors.clamp(-rise / (DEEP_STEP * units.height()), 0, 1);
  }

  /** Takes whether the body would still get to its next foothold from the stance foot's toe. */
  void update(Body body, boolean affordable, double seconds, References references) {
    boolean cramped = references.confined || references.lower > 0;
    for (int side = 0; side < 2; side++) {
      FootReference wanted = references.feet[side];
      Motion heel = wanted.relief;
      heel.rate = wanted.relieved ? 0 : -LEVELLING_RATE * omega * heel.value;
      boolean walking = references.support != Support.STANDING;
      boolean behind = walking && (side != references.stance || affordable || wanted.relieved);

      if (cramped && (behind || !wanted.isOnFloor())) {

        heel.rate = Math.max(heel.rate, RISE_RATE * omega * (RESERVE - body.ankleRoom(side)));
      }
      double next = Vectors.clamp(heel.value + heel.rate * seconds, 0, MOST_RISE);
      heel.rate = next == heel.value ? 0 : heel.rate;
      // A swing is planned for the sole's lowest point, so its middle rises with the heel.
      wanted.position[2] += body.feet[side].reach[0] * (next - heel.value);
      heel.value = next;
      wanted.relieved = wanted.isOnFloor() && behind && heel.value > 0 && cramped;
    }
  }
}
