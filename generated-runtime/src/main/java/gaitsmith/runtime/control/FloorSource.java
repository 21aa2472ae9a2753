package gaitsmith.runtime.control;

/** Which floor the controller believes in. */
public enum FloorSource {
  /** The one given to {@link WalkingController#setFloor}; the simulator gives each patch's. */
  TOLD,
  /** Always the one that the gait was designed for. */
  DESIGNED,
  /** A smooth floor fitted to the measured force and slip. */
  ESTIMATED
}
