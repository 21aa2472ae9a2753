package gaitsmith.runtime.onboard;

/** What a {@link Supervisor} is doing with its robot. */
public enum Mode {
  /** It goes gently to its pose and stays there: while it hangs, or its sensors are in doubt. */
  HOLDING,

  /** It is balanced, on feet that stay where they are. */
  STANDING,

  /** It is balanced, and steps. */
  WALKING,

  /** It is only damped, after a fall or a lasting fault, until a reset. */
  STOPPED;

  /** Whether the controller is in charge. */
  public boolean isBalancing() {
    return this == STANDING || this == WALKING;
  }
}
