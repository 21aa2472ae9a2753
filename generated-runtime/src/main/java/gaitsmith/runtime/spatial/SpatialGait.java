package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.Bounds;
import gaitsmith.runtime.model.Gait;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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
  /** The settings of the walk that a gait stands in for. It is of no use once one has changed. */
  public static final List<GaitSetting> SHAPED_BY =
      List.of(
          GaitSetting.HEIGHT,
          GaitSetting.LEG_LENGTH,
          GaitSetting.CROUCH,
          GaitSetting.STEP_TIME,
          GaitSetting.STEP_LENGTH,
          GaitSetting.DOUBLE_SUPPORT,
          GaitSetting.WIDTH,
          GaitSetting.LIFT,
          GaitSetting.LONGEST_STEP,
          GaitSetting.HIP_HEIGHT,
          GaitSetting.TORSO_PITCH);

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
    Set<String> moved = new HashSet<>(singleSupport.curves().keySet());
    moved.removeAll(GaitOutput.keys(GaitOutput.BALANCE));
    moved.forEach(doubleSupport::curve);
    doubleSupport.curves().keySet().forEach(singleSupport::curve);
  }

  /** Whether it has curves for a joint. */
  public boolean moves(String joint) {
    return Stream.of(Leg.values())
        .anyMatch(leg -> singleSupport.curves().containsKey(GaitOutput.jointKey(leg, joint)));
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
