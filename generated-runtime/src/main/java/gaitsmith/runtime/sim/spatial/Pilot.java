package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Status;

/** What answers each tick of a run: a bare controller, or a program on board. */
interface Pilot {
  /** Before the first tick. */
  default void reset() {}

  /** The command is untouched unless the status has torque. */
  Status answer(Instruments instruments, JointCommand command);
}
