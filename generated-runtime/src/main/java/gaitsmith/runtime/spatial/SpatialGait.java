package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.Bounds;
import gaitsmith.runtime.model.Gait;
import java.util.List;

/**
 * A designed step in 3D: a Bézier for each {@link GaitOutput}, and for each joint that swings. The
 * phase is the time since a landing, in seconds. The next step is its mirror image.
 *
 * @param speed in m/s
 * @param friction the least μ on which its feet hold
 * @param doubleSupport while the trailing foot rolls onto its toe and gives up its load
 * @param singleSupport from that foot's lift-off until it lands
 */
public record SpatialGait(double speed, double friction, Gait doubleSupport, Gait singleSupport) {
  /** Checks that the two parts join, and have the curves that every robot needs. */
  public SpatialGait {
    Bounds.require("a gait's speed", speed, 1e-3, 100);
    Bounds.require("a gait's friction", friction, 0, 10);
    if (doubleSupport.phaseStart() != 0 || doubleSupport.phaseEnd() != singleSupport.phaseStart()) {
      throw new IllegalArgumentException(
          "double support must start at 0 s, and end where single support starts");
    }
    GaitOutput.MOTION.forEach(output -> doubleSupport.curve(output.key()));
    List.of(GaitOutput.values()).forEach(output -> singleSupport.curve(output.key()));
  }

  /** Whether it has curves for a joint. */
  public boolean moves(String joint) {
    return singleSupport.curves().containsKey(GaitOutput.jointKey(Leg.LEFT, joint));
  }

  /** From one landing to the next, in seconds. */
  public double stepTime() {
    return singleSupport.phaseEnd();
  }

  /** In metres. */
  public double stepLength() {
    return speed * stepTime();
  }

  /** Between the soles' middles, in metres. */
  public double width() {
    return -singleSupport.curve(GaitOutput.TOE_Y.key()).value(1);
  }
}
