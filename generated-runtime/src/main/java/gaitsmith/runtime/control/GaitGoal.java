package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Bounds;
import java.util.Locale;

/**
 * What the design of a gait may be asked for. Lengths are in metres, times in seconds and angles in
 * radians. A walk takes no notice of them.
 */
public enum GaitGoal {
  /** From one touchdown to the next. */
  STEP_TIME(0.02, 100),
  /** From where one foot lands to where the other does. */
  STEP_LENGTH(1e-3, 100),
  /** The farthest that a foot lands from the other. */
  LONGEST_STEP(1e-3, 100),
  /** How high the swing foot rises at mid-step, at least. */
  LIFT(1e-4, 100),
  /** The stance hip's mean height above the floor. */
  HIP_HEIGHT(1e-3, 100),
  /** The least angle of the stance leg's shin from the line of its thigh. */
  KNEE_BEND(0, 3),
  /** The base's mean pitch. Positive leans forward. */
  TORSO_PITCH(-1.6, 1.6);

  private final double least;
  private final double most;

  GaitGoal(double least, double most) {
    this.least = least;
    this.most = most;
  }

  void requireValid(double value) {
    Bounds.require(name().toLowerCase(Locale.ROOT), value, least, most);
  }
}
