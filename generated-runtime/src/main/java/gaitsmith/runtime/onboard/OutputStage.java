package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;

/**
 * The last step of a tick: it keeps a command within the motors' limits, and finds its plain
 * torque.
 */
final class OutputStage {
  private final Gearing gearing;
  private final ServoGains gains;
  private final double[] limits;
  private final double[] joints;
  private final double[] motors;

  OutputStage(RobotModel model, double[] limits, ServoGains gains) {
    gearing = new Gearing(model);
    this.gains = gains;
    this.limits = limits;
    joints = new double[gearing.joints()];
    motors = new double[limits.length];
    Vectors.requireLength("the rig's torque limits", limits, model.actuators().size());
  }

  /** Asks each drive only to slow its joint down. */
  void damp(Drives drives, JointCommand command) {
    command.clear();
    for (int joint = 0; joint < joints.length; joint++) {
      command.kd[joint] = gains.damping(joint, drives);
    }
  }

  /**
   * Completes a command.
   *
   * @param share of the gains that are safe round the wire, how much the plain torque has
   * @param angles where the joints will be when it acts, and their speeds; NaN if that is unknown
   */
  void finish(JointCommand command, Drives drives, double share, double[] angles, double[] speeds) {
    limit(command.torque);
    gearing.toJoints(motors, command.torque);
    if (share == 0) {
      command.setPlainMotorTorques(motors);
      return;
    }
    for (int joint = 0; joint < joints.length; joint++) {
      double wire = share * gains.wireShare(joint, drives);
      double spring = wire * wire * command.kp[joint] * (command.q[joint] - angles[joint]);
      double damper = wire * command.kd[joint] * (command.v[joint] - speeds[joint]);
      joints[joint] = command.torque[joint] + orZero(spring) + orZero(damper);
    }
    limit(joints);
    command.setPlainMotorTorques(motors);
  }

  private static double orZero(double torque) {
    return Double.isNaN(torque) ? 0 : torque;
  }

  /** Leaves in {@link #motors} the nearest that they can come to some torques at the joints. */
  private void limit(double[] torque) {
    gearing.toMotors(torque, motors);
    clamp(motors);
  }

  /** Cuts each motor's torque to its limit. */
  void clamp(double[] torque) {
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] = Vectors.clamp(torque[motor], -limits[motor], limits[motor]);
    }
  }
}
