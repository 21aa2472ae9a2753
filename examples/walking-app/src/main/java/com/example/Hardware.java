package com.example;

import gaitsmith.runtime.control.Measurement;

/** The robot's sensors and motors. Arrays follow {@link Scout}'s order. */
public interface Hardware {
  /**
   * Waits for a tick, and fills in the time, the state, the accelerometer and the feet's forces.
   */
  void read(Measurement measurement);

  /** Holds these torques until the next tick. */
  void write(double[] torque);
}
