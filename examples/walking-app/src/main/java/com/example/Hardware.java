package com.example;

import gaitsmith.runtime.control.Leg;

/** The robot's sensors and motors. Arrays follow {@link Strider}'s order, whichever leg is down. */
public interface Hardware {
  /** Waits for the next tick, fills in the state, and returns the leg that is on the floor. */
  Leg read(double[] q, double[] v);

  /** Holds these torques until the next tick. */
  void write(double[] torque);
}
