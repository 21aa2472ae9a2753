package com.example;

import gaitsmith.runtime.control.Measurement;

/** The robot's sensors and motors. Arrays follow {@link Scout}'s order. */
public interface Hardware {
  /** Waits for the next tick, and fills in the time, the state and the force on each foot. */
  void read(Measurement measurement);

  /** Holds these torques until the next tick. */
  void write(double[] torque);
}
