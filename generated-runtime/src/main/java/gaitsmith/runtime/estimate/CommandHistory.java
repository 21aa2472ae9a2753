package gaitsmith.runtime.estimate;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/** The last commands that were sent, one for each sample. Before the first there were none. */
public final class CommandHistory implements Stateful {
  /** Enough for the longest delay, 50 ms, at 1 kHz. */
  static final int LENGTH = 52;

  private final JointCommand[] ring = new JointCommand[LENGTH];
  private int newest;

  /** For one robot. */
  public CommandHistory(RobotModel model) {
    Arrays.setAll(ring, i -> new JointCommand(model));
  }

  /** Copies in the answer to a sample. */
  public void add(JointCommand command) {
    newest = (newest + 1) % LENGTH;
    ring[newest].set(command);
  }

  /** The command that was sent this many samples before the newest. */
  JointCommand get(int age) {
    return ring[age <= newest ? newest - age : newest - age + LENGTH];
  }

  /** How many commands are on their way to the drives, when a new sample is taken. */
  static int inFlight(Drives drives) {
    return (int) Math.min(Math.round(drives.delay / drives.period), LENGTH - 1);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    for (int age = 0; age < LENGTH; age++) {
      get(age).exchange(snapshot);
    }
  }
}
