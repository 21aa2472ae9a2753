package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.Leg;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/**
 * The curves of a {@link SpatialGait}, for a step on the left foot. Places are in metres from the
 * middle of that sole, with x forward and y to the left. Angles are in radians.
 */
public enum GaitOutput {
  /** The centre of mass. */
  COM_X,
  COM_Y,
  COM_Z,
  /** The trunk's attitude, Rz(yaw) Ry(pitch) Rx(roll). */
  TRUNK_ROLL,
  TRUNK_PITCH,
  TRUNK_YAW,
  /** The middle of the other sole's front edge. */
  TOE_X,
  TOE_Y,
  TOE_Z,
  /** The other foot's turn about that edge. Positive lifts the heel. */
  HEEL_ANGLE,
  /** The capture point and the centre of pressure that follow from the rest, on one foot alone. */
  CAPTURE_X,
  CAPTURE_Y,
  PRESSURE_X,
  PRESSURE_Y;

  /** Those that both parts of a step have. */
  public static final List<GaitOutput> MOTION = List.copyOf(EnumSet.range(COM_X, HEEL_ANGLE));

  /** The rest. */
  public static final List<GaitOutput> BALANCE =
      List.of(CAPTURE_X, CAPTURE_Y, PRESSURE_X, PRESSURE_Y);

  /** The names of some outputs' curves. */
  public static List<String> keys(List<GaitOutput> outputs) {
    return outputs.stream().map(GaitOutput::key).toList();
  }

  /** Its place in {@link #MOTION}. */
  public int index() {
    return MOTION.indexOf(this);
  }

  /** The name of its curve. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name of a joint's curve, in a step on one foot. */
  public static String jointKey(Leg stance, String joint) {
    return (stance == Leg.LEFT ? "on_left." : "on_right.") + joint;
  }

  /** What it is multiplied by in a step on the right foot. */
  public int mirrorSign() {
    return switch (this) {
      case COM_Y, TRUNK_ROLL, TRUNK_YAW, TOE_Y, CAPTURE_Y, PRESSURE_Y -> -1;
      default -> 1;
    };
  }
}
