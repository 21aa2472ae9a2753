package gaitsmith.runtime.onboard;

import gaitsmith.runtime.spatial.GaitSetting;
import java.util.function.ToDoubleFunction;

/**
 * What a description says of a robot's wire and sensors. See the same names in {@link GaitSetting}.
 */
public record Electronics(
    double delay,
    double servoRate,
    double gyroNoise,
    double accelerometerNoise,
    double orientationNoise,
    double kinematicNoise) {

  /** Those of a description that says nothing. */
  public static final Electronics USUAL = of(setting -> setting.usualValue(1, 1));

  static Electronics of(ToDoubleFunction<GaitSetting> settings) {
    return new Electronics(
        settings.applyAsDouble(GaitSetting.DELAY),
        settings.applyAsDouble(GaitSetting.SERVO_RATE),
        settings.applyAsDouble(GaitSetting.GYRO_NOISE),
        settings.applyAsDouble(GaitSetting.ACCELEROMETER_NOISE),
        settings.applyAsDouble(GaitSetting.ORIENTATION_NOISE),
        settings.applyAsDouble(GaitSetting.KINEMATIC_NOISE));
  }
}
