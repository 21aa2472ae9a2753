package gaitsmith.runtime.onboard;

import gaitsmith.runtime.onboard.Sensors.Channel;

/** The likely cause of samples that disagree with each other, or with a robot at rest. */
enum Miswiring {
  NONE(Channel.TIME, ""),
  TIME_UNIT(
      Channel.TIME, "samples are over 50 ms apart: is the time in milliseconds, not seconds?"),
  ACCELEROMETER_UNIT(Channel.ACCELEROMETER, "the accelerometer reads 1: is it in g, not m/s²?"),
  ACCELEROMETER_SIGN(
      Channel.ACCELEROMETER,
      "the accelerometer points down: is it negated? At rest it must read 9.81 upwards"),
  QUATERNION_ORDER(
      Channel.ORIENTATION, "the orientation seems to be x, y, z, w: it must be w, x, y, z"),
  QUATERNION_OR_HEADING(
      Channel.ORIENTATION,
      "the orientation may be x, y, z, w, or the IMU may face backwards: a small turn will tell"),
  IMU_AXES(
      Channel.ORIENTATION,
      "the orientation and the accelerometer disagree on which way is up: do they share axes?"),
  GYRO(
      Channel.GYRO,
      "the gyro and the orientation disagree on a turn: is it in rad/s, and in the IMU's axes?"),
  FORCE_SIGN(
      Channel.FORCES, "the feet's forces point down: are they negated? They act on the feet");

  private final Channel signal;
  private final String words;

  Miswiring(Channel signal, String words) {
    this.signal = signal;
    this.words = words;
  }

  Channel signal() {
    return signal;
  }

  String words() {
    return words;
  }
}
