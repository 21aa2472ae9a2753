package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Status;

/** How a controller is joined to the {@link SimulatedRobot}. Times count from the run's start. */
sealed interface Feedback permits ContinuousFeedback, SampledFeedback {
  Controller controller();

  /** Loads x into the robot, and has it respond to the torque that is in force there. */
  Status drive(double time, double[] x);

  /** Whether each {@link #drive} evaluates this controller at the true state. */
  boolean evaluates(Controller other);

  /** Ticks a second, at each of which integration stops; zero if there are none. */
  double tickRate();

  /** Gives the controller the sensors' readings at x. */
  void tick(double time, double[] x);

  /** The legs have exchanged their names. */
  void mirror();
}
