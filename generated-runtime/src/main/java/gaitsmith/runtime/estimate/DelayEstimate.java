package gaitsmith.runtime.estimate;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * Finds the wire's delay from its echo: a drive's measured torque is that of some earlier command.
 * It scores each age, both for drives that close their own loops and for those that take the plain
 * torque, and believes the best.
 */
final class DelayEstimate implements Stateful {
  /** In seconds, how long a mismatch counts. */
  private static final double MEMORY = 0.5;

  /** As a share of the limit: a larger mismatch counts no more, so a clipped torque says little. */
  private static final double MOST_MISMATCH = 0.03;

  /** A rival must have under this share of the believed age's mismatch. */
  private static final double HYSTERESIS = 0.9;

  /** The joints take turns, which bounds the work of a tick. */
  private static final int JOINTS_PER_TICK = 4;

  /** In seconds. */
  private static final double LONGEST_DELAY = 0.05;

  private final double[] scales;
  private final double[] plainScores = new double[CommandHistory.LENGTH];
  private final double[] servoScores = new double[CommandHistory.LENGTH];
  private int joint;

  /** Takes the torque that is large for each joint; zero for one without a motor. */
  DelayEstimate(double[] scales) {
    this.scales = scales;
  }

  void update(Sensors sensors, CommandHistory sent, double seconds, Drives drives) {
    int ages = (int) Math.min(CommandHistory.LENGTH, LONGEST_DELAY / drives.period + 1);
    double kept = 1 - seconds / MEMORY;
    for (int age = 0; age < ages; age++) {
      plainScores[age] *= kept;
      servoScores[age] *= kept;
    }
    for (int turn = 0; turn < JOINTS_PER_TICK; turn++) {
      joint = (joint + 1) % scales.length;
      if (scales[joint] > 0) {
        score(sensors, sent, ages);
      }
    }
    int believed = CommandHistory.inFlight(drives);
    double best = HYSTERESIS * (drives.servoed ? servoScores : plainScores)[believed];
    for (int age = 0; age < ages; age++) {
      if (plainScores[age] < best || servoScores[age] < best) {
        best = Math.min(plainScores[age], servoScores[age]);
        drives.delay = age * drives.period;
        drives.servoed = servoScores[age] < plainScores[age];
      }
    }
  }

  private void score(Sensors sensors, CommandHistory sent, int ages) {
    double echo = sensors.get(Channel.TORQUES)[joint];
    double angle = sensors.get(Channel.JOINT_POSITIONS)[joint];
    double speed = sensors.get(Channel.JOINT_VELOCITIES)[joint];
    double perTorque = 1 / (MOST_MISMATCH * scales[joint]);
    for (int age = 0; age < ages; age++) {

      plainScores[age] += cost(perTorque * (echo - sent.plainTorque(age, joint)));
      servoScores[age] += cost(perTorque * (echo - sent.servoTorque(age, joint, angle, speed)));
    }
  }

  private static double cost(double mismatch) {
    double square = mismatch * mismatch;
    return square < 1 ? square : 1;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(plainScores);
    snapshot.exchange(servoScores);
    joint = snapshot.exchange(joint);
  }
}
