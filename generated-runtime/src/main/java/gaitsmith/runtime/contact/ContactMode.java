package gaitsmith.runtime.contact;

/** How the stance foot moves along the floor. */
public enum ContactMode {
  STUCK,
  SLIDING_FORWARD,
  SLIDING_BACKWARD,
  /** On a floor that never sticks, where the force is smooth through v = 0. */
  CREEPING;

  /** The mode at a foot velocity, taking speeds up to {@code restSpeed} as rest. */
  public static ContactMode of(Floor floor, double velocity, double restSpeed) {
    if (!floor.sticks()) {
      return CREEPING;
    }
    if (!floor.slides() || Math.abs(velocity) <= restSpeed) {
      return STUCK;
    }
    return velocity > 0 ? SLIDING_FORWARD : SLIDING_BACKWARD;
  }
}
