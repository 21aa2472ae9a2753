package gaitsmith.runtime.plan;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.spatial.SpatialSetup;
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

  /** A joint pitches a sole if the cosine between their axes is above this. */
  private static final double ALIGNED = 0.9;

  /** In heights: a step down from which any ankle needs it. */
  private static final double DEEP_STEP = 0.2;

  private final double omega;

  /** By foot: the ankle's coordinate, or −1; the sign in which it bends; and where that ends. */
  private final int[] ankles = {-1, -1};

  private final double[] signs = new double[2];
  private final double[] stops = new double[2];

  /** Takes the body in its standing pose. The ankle is the pitch joint nearest to the sole. */
  HeelRise(SpatialSetup setup, Body standing) {
    omega = setup.omega();
    for (int side = 0; side < 2; side++) {
      Foot foot = standing.feet[side];
      double nearest = Double.POSITIVE_INFINITY;
      for (int i : foot.movers) {
        double pitching = foot.frame.jacobian(FrameRows.ANGULAR + 1, i);
        double distance = Math.hypot(foot.frame.jacobian(0, i), foot.frame.jacobian(2, i));
        if (i >= JOINTS
            && foot.reach[0] > 0
            && Math.abs(pitching) > ALIGNED
            && distance < nearest) {
          Range range = setup.joint(standing.terms.model().coordinates().get(i)).range();
          nearest = distance;
          ankles[side] = i;
          signs[side] = -Math.signum(pitching);
          stops[side] = pitching > 0 ? range.lower() : range.upper();
        }
      }
    }
  }

  /** From 0 to 1: how far a step that rises by this much is one that needs the toe. */
  static double need(double rise, Units units) {
    return Vectors.clamp(-rise / (DEEP_STEP * units.height()), 0, 1);
  }

  /** Takes whether the body would still get to its next foothold from the stance foot's toe. */
  void update(Body body, boolean affordable, double seconds, References references) {
    for (int side = 0; side < 2; side++) {
      FootReference wanted = references.feet[side];
      Motion heel = wanted.relief;
      heel.rate = -LEVELLING_RATE * omega * heel.value;
      boolean walking = references.support != Support.STANDING;
      boolean behind = walking && (side != references.stance || affordable || wanted.relieved);
      if (references.confined && ankles[side] >= 0 && (behind || !wanted.isOnFloor())) {
        double left = signs[side] * (stops[side] - body.state.q[ankles[side]]);
        heel.rate = Math.max(heel.rate, RISE_RATE * omega * (RESERVE - left));
      }
      double next = Vectors.clamp(heel.value + heel.rate * seconds, 0, MOST_RISE);
      heel.rate = next == heel.value ? 0 : heel.rate;
      // A swing is planned for the sole's lowest point, so its middle rises with the heel.
      wanted.position[2] += body.feet[side].reach[0] * (next - heel.value);
      heel.value = next;
      wanted.relieved = wanted.isOnFloor() && behind && heel.value > 0 && references.confined;
    }
  }
}
