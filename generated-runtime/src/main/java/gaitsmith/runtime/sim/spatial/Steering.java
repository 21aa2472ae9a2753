package gaitsmith.runtime.sim.spatial;

/** Hands each command of a schedule to a controller, as it begins. */
@FunctionalInterface
public interface Steering {
  /** For a controller that takes no commands. */
  Steering NONE = (forward, leftward, turnRate) -> {};

  /** Takes the numbers of a {@link Command}. */
  void setCommand(double forward, double leftward, double turnRate);
}
