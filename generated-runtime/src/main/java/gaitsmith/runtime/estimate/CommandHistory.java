package gaitsmith.runtime.estimate;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * The last commands that were sent, one for each sample. Before the first there were none. An age
 * counts samples back from the newest.
 */
public final class CommandHistory implements Stateful {
  /** Enough for the longest delay, 50 ms, at 1 kHz. */
  static final int LENGTH = 52;

  /** What is kept of a joint, side by side. Its own loop gives bias − kp angle − kd speed. */
  private static final int PLAIN = 0;

  private static final int BIAS = 1;
  private static final int KP = 2;
  private static final int KD = 3;
  private static final int KEPT = 4;

  private final double[][] torques;
  private final double[][] accelerations;
  private int newest;

  /** For one robot. */
  public CommandHistory(RobotModel model) {
    torques = new double[LENGTH][KEPT * Gearing.jointNames(model).size()];
    accelerations = new double[LENGTH][model.coordinates().size()];
  }

  /** Copies in the answer to a sample. */
  public void add(JointCommand command) {
    newest = (newest + 1) % LENGTH;
    double[] kept = torques[newest];
    for (int joint = 0; joint < command.q.length; joint++) {
      kept[KEPT * joint + PLAIN] = command.plainTorque(joint);
      kept[KEPT * joint + BIAS] = command.servoTorque(joint, 0, 0);
      kept[KEPT * joint + KP] = command.kp[joint];
      kept[KEPT * joint + KD] = command.kd[joint];
    }
    Vectors.copy(command.acceleration, accelerations[newest]);
  }

  private int place(int age) {
    return age <= newest ? newest - age : newest - age + LENGTH;
  }

  /** As {@link JointCommand#plainTorque}. */
  double plainTorque(int age, int joint) {
    return torques[place(age)][KEPT * joint + PLAIN];
  }

  /** As {@link JointCommand#servoTorque}. */
  double servoTorque(int age, int joint, double angle, double speed) {
    double[] kept = torques[place(age)];
    int at = KEPT * joint;
    return kept[at + BIAS] - kept[at + KP] * angle - kept[at + KD] * speed;
  }

  /** As {@link JointCommand#acceleration}, and not a copy. */
  double[] acceleration(int age) {
    return accelerations[place(age)];
  }

  /** How many commands are on their way to the drives, when a new sample is taken. */
  static int inFlight(Drives drives) {
    return (int) Math.min(Math.round(drives.delay / drives.period), LENGTH - 1);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    for (int age = 0; age < LENGTH; age++) {
      snapshot.exchange(torques[place(age)]);
      snapshot.exchange(acceleration(age));
    }
  }
}
