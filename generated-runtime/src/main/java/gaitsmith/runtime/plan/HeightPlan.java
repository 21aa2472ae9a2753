package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.Surface;

/** Lowers the body as far as a long step needs, so that no knee is ever quite straight. */
final class HeightPlan implements Stateful {
  /** A leg has room for this multiple of the distance that its foot is expected to be away. */
  private static final double REACH_MARGIN = 1.1;

  /** The share of its crouch that a leg keeps at its longest, so that it can still lift a foot. */
  private static final double KNEE_RESERVE = 0.9;

  /** In units of ω, how fast the body is lowered for a long step, and raised after it. */
  private static final double SINK_RATE = 3;

  private static final double RISE_RATE = 0.7;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double CENTRE_PER_HIP = 0.85;

  private final Units units;
  private final double legLength;
  private final double crouch;
  private final double wantedDrop;

  /** How far the centre of mass is below its standing height. */
  private double drop;

  HeightPlan(SpatialSetup setup) {
    units = Units.of(setup);
    legLength = setup.get(GaitSetting.LEG_LENGTH);
    crouch = setup.get(GaitSetting.CROUCH);
    double hipHeight = setup.get(GaitSetting.HIP_HEIGHT);
    wantedDrop = hipHeight > 0 ? CENTRE_PER_HIP * (legLength - crouch - hipHeight) : 0;
  }

  /** Takes the seconds until the stance foot leaves the floor, when both legs are longest. */
  void update(Body body, Surface floor, double ahead, double seconds, References references) {
    double[] centre = body.pendulum.centre;
    double[] velocity = body.pendulum.velocity;
    double halfStep = 0;
    if (references.support == Support.LEFT || references.support == Support.RIGHT) {
      double[] stance = body.feet[references.stance].position;
      double[] foothold = references.feet[1 - references.stance].foothold;
      double x = centre[0] + velocity[0] * ahead;
      double y = centre[1] + velocity[1] * ahead;
      halfStep =
          REACH_MARGIN
              * Math.max(
                  Math.hypot(stance[0] - x, stance[1] - y),
                  Math.hypot(foothold[0] - x, foothold[1] - y));
    }
    double longest = legLength - KNEE_RESERVE * crouch;
    double reachable =
        Math.sqrt(Math.max(longest * longest / 4, longest * longest - halfStep * halfStep));
    double needed = Math.max(wantedDrop, legLength - crouch - reachable);
    double dropRate = units.omega() * (needed - drop) * (needed > drop ? SINK_RATE : RISE_RATE);
    drop += dropRate * seconds;
    references.height = floor.height(centre[0], centre[1]) + units.height() - drop;
    references.heightRate =
        floor.gradient(0, centre[0], centre[1]) * velocity[0]
            + floor.gradient(1, centre[0], centre[1]) * velocity[1]
            - dropRate;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    drop = snapshot.exchange(drop);
  }
}
