package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * What each joint's drive is told at one tick. Its own loop then gives
 *
 * <pre>τ = torque + kp (q − its angle) + kd (v − its speed)</pre>
 *
 * <p>without the wire's delay, and a drive that takes only a torque gets the {@link #plainTorque}.
 * All is at the joints, in the order of the model's coordinates after its base's: rad and N·m, or m
 * and N. Keep one and overwrite it on each tick. Nothing allocates after construction.
 */
public final class JointCommand implements Stateful {
  public final double[] q;
  public final double[] v;
  public final double[] torque;
  public final double[] kp;
  public final double[] kd;

  /**
   * By coordinate, the base's too: the acceleration that the command is expected to give. The next
   * state is predicted from it. Zero if the controller does not say.
   */
  public final double[] acceleration;

  /** Scratch, for a controller that answers in motor torques. */
  final double[] motorTorques;

  private final double[] plain;
  private final Gearing gearing;

  /** No torque and no gains, for a robot whose base is floating or planar. */
  public JointCommand(RobotModel model) {
    gearing = new Gearing(model);
    int joints = gearing.joints();
    q = new double[joints];
    v = new double[joints];
    torque = new double[joints];
    kp = new double[joints];
    kd = new double[joints];
    plain = new double[joints];
    acceleration = new double[model.coordinates().size()];
    motorTorques = new double[model.actuators().size()];
  }

  /** The torque for a drive with no loop of its own. Its feedback suits the wire's delay. */
  public double plainTorque(int joint) {
    return plain[joint];
  }

  /** Fills in the plain torques on the motors' side of their gears, in the actuators' order. */
  public void plainMotorTorques(double[] motors) {
    gearing.toMotors(plain, motors);
  }

  /** Sets the plain torques, from the motors' side. */
  public void setPlainMotorTorques(double[] motors) {
    gearing.toJoints(motors, plain);
  }

  /** What a drive's own loop gives at some angle and speed, before its limit. */
  public double servoTorque(int joint, double angle, double speed) {
    return torque[joint] + kp[joint] * (q[joint] - angle) + kd[joint] * (v[joint] - speed);
  }

  /** Asks for these torques of the motors, u, and for nothing else. */
  public void setMotorTorques(double[] motors) {
    clear();
    gearing.toJoints(motors, torque);
    System.arraycopy(torque, 0, plain, 0, plain.length);
  }

  /** Asks for nothing. */
  public void clear() {
    Arrays.fill(q, 0);
    Arrays.fill(v, 0);
    Arrays.fill(torque, 0);
    Arrays.fill(kp, 0);
    Arrays.fill(kd, 0);
    Arrays.fill(plain, 0);
    Arrays.fill(acceleration, 0);
  }

  /** Copies another command for the same robot. */
  public void set(JointCommand other) {
    Vectors.requireLength("the other command's q", other.q, q.length);
    Vectors.copy(other.q, q);
    Vectors.copy(other.v, v);
    Vectors.copy(other.torque, torque);
    Vectors.copy(other.kp, kp);
    Vectors.copy(other.kd, kd);
    Vectors.copy(other.plain, plain);
    Vectors.copy(other.acceleration, acceleration);
  }

  /** Whether every number is. */
  public boolean isFinite() {
    return Vectors.allFinite(q, v)
        && Vectors.allFinite(kp, kd)
        && Vectors.allFinite(torque, plain)
        && Vectors.allFinite(acceleration);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(q);
    snapshot.exchange(v);
    snapshot.exchange(torque);
    snapshot.exchange(kp);
    snapshot.exchange(kd);
    snapshot.exchange(plain);
    snapshot.exchange(acceleration);
  }
}
