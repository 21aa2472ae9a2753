package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * Leads the joints gently to a pose, on a path of least jerk, and holds them there. It needs only
 * the encoders, and takes the robot to hang as it would stand.
 */
final class PoseHolder implements Stateful {
  /** In rad/s, the peak speed of the joint that has furthest to go. */
  private static final double SPEED = 1;

  /** In seconds, so that a short way is gentle too. */
  private static final double SHORTEST = 0.5;

  /** A least-jerk path's peak speed over its mean. */
  private static final double PEAK_OVER_MEAN = 1.875;

  /** In weights: what a hanging foot may seem to bear. */
  private static final double LOAD_NOISE = 0.02;

  private final RobotState pose;
  private final RobotState hanging;
  private final WholeBodyTerms terms;
  private final ServoGains gains;
  private final FrameRows[] soles;
  private final double gravity;
  private final int baseSize;
  private final double[] start;
  private double time;
  private double duration;

  PoseHolder(WholeBodyModel model, Rig rig, RobotState pose, ServoGains gains) {
    this.pose = new RobotState(model);
    this.pose.set(pose);
    this.gains = gains;
    hanging = new RobotState(model);
    Vectors.copy(pose.q, hanging.q);
    terms = new WholeBodyTerms(model);
    baseSize = Gearing.baseSize(model);
    soles = new FrameRows[] {terms.frame(rig.left().frame()), terms.frame(rig.right().frame())};
    gravity = rig.gravity();
    start = new double[pose.q.length - baseSize];
  }

  /** The furthest that any of some joints is from the pose. */
  double error(double[] angles, int[] joints) {
    double furthest = 0;
    for (int joint : joints) {
      furthest = Math.max(furthest, Math.abs(angles[joint] - pose.q[baseSize + joint]));
    }
    return furthest;
  }

  /** Sets out from these angles. */
  void start(double[] angles) {
    Vectors.copy(angles, start);
    time = 0;
    duration = SHORTEST;
    for (int joint = 0; joint < start.length; joint++) {
      double distance = Math.abs(pose.q[baseSize + joint] - start[joint]);
      duration = Math.max(duration, PEAK_OVER_MEAN * distance / SPEED);
    }
  }

  /** One tick. The torques are those that carry the limbs' own weight. */
  void write(Drives drives, double seconds, JointCommand command) {
    time = Math.min(duration, time + seconds);
    double phase = time / duration;
    double share = phase * phase * phase * (10 - 15 * phase + 6 * phase * phase);
    double rate = 30 * phase * phase * (1 - phase) * (1 - phase) / duration;
    command.clear();
    for (int joint = 0; joint < start.length; joint++) {
      double distance = pose.q[baseSize + joint] - start[joint];
      command.q[joint] = start[joint] + share * distance;
      command.v[joint] = rate * distance;
      command.kp[joint] = gains.stiffness(joint, drives);
      command.kd[joint] = gains.damping(joint, drives);
    }
    System.arraycopy(command.q, 0, hanging.q, baseSize, start.length);
    terms.model().evaluate(hanging, terms);
    System.arraycopy(terms.force, baseSize, command.torque, 0, start.length);
  }

  /**
   * After {@link #write}, once in its pose: bears the feet's loads, so that soft legs do not fold.
   */
  void bear(Measurement measurement, JointCommand command) {
    for (int side = 0; side < soles.length && time == duration; side++) {
      double load = measurement.wrench(side == 0 ? Leg.LEFT : Leg.RIGHT)[2];
      double push = Math.max(0, load - LOAD_NOISE * terms.totalMass() * gravity);
      for (int joint = 0; joint < start.length; joint++) {
        command.torque[joint] -= push * soles[side].jacobian(2, baseSize + joint);
      }
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(start);
    time = snapshot.exchange(time);
    duration = snapshot.exchange(duration);
  }
}
