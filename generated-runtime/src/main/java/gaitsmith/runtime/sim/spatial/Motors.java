package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * The wire and the drives. A command comes whole ticks late, though the first acts at once. A drive
 * then follows it within its torque–speed curve, with a lag, and not quite as strongly as it
 * thinks.
 */
final class Motors {
  private final Hardware hardware;
  private final Gearing gearing;
  private final double[] limits;
  private final double[] jointLimits;
  private final double[] speedLimits;
  private final double[] strengths;
  private final double[] zeros;
  private final JointCommand[] queue;
  private final double[] joints;
  private final double[] motors;

  /** By motor: the torque that its drive believes that it gives. */
  private final double[] currents;

  private int next = -1;

  /** Takes each encoder's error. */
  Motors(WholeBodyModel model, SpatialSetup setup, Scenario scenario, double[] zeros) {
    hardware = scenario.hardware();
    this.zeros = zeros;
    gearing = new Gearing(model);
    limits = setup.torqueLimits(model);
    jointLimits = gearing.jointLimits(limits);
    speedLimits =
        Gearing.jointNames(model).stream()
            .mapToDouble(name -> setup.joint(name).speedLimit())
            .toArray();
    strengths = hardware.draw(HardwareFigure.STRENGTH_ERROR, scenario.seed(), limits.length);
    long late = Math.round(hardware.get(HardwareFigure.DELAY) * scenario.controlRate());
    queue = new JointCommand[scenario.settings().delay() + (int) late + 1];
    Arrays.setAll(queue, i -> new JointCommand(model));
    joints = new double[gearing.joints()];
    motors = new double[limits.length];
    currents = new double[limits.length];
  }

  /** Takes this tick's command. */
  void send(JointCommand command) {
    if (next < 0) {
      for (JointCommand slot : queue) {
        slot.set(command);
      }
      next = 0;
    }
    queue[next].set(command);
    next = (next + 1) % queue.length;
  }

  /** Fills in each motor's true torque for one time step. */
  void drive(RobotState state, double seconds, double[] torque) {
    JointCommand acting = queue[next];
    boolean servos = hardware.has(HardwareFigure.SERVOS);
    double corner = hardware.get(HardwareFigure.CORNER_SPEED);
    double noLoad = hardware.get(HardwareFigure.NO_LOAD_SPEED);
    for (int j = 0; j < joints.length; j++) {
      double speed = state.v[JOINTS + j];
      joints[j] =
          servos
              ? acting.servoTorque(j, state.q[JOINTS + j] + zeros[j], speed)
              : acting.plainTorque(j);
      double pace = Math.abs(speed) / speedLimits[j];
      if (joints[j] * speed > 0 && pace > corner && noLoad > corner) {
        double most = pace < noLoad ? jointLimits[j] * (noLoad - pace) / (noLoad - corner) : 0;
        joints[j] = Vectors.clamp(joints[j], -most, most);
      }
    }
    gearing.toMotors(joints, motors);
    double lag = hardware.get(HardwareFigure.LAG);
    double kept = lag > 0 ? Math.exp(-seconds / lag) : 0;
    for (int motor = 0; motor < motors.length; motor++) {
      double wanted = Vectors.clamp(motors[motor], -limits[motor], limits[motor]);
      currents[motor] = wanted + kept * (currents[motor] - wanted);
      torque[motor] = (1 + strengths[motor]) * currents[motor];
    }
  }

  /** Fills in, by joint, the torque that the drives believe that they last gave. */
  void measure(double[] torque) {
    gearing.toJoints(currents, torque);
  }

  /** By joint: the most that its motors give it. */
  double[] jointLimits() {
    return jointLimits;
  }

  /** The commands are by their age, so that snapshots of different ticks compare. */
  void exchange(Snapshot snapshot) {
    next = snapshot.exchange(next < 0) ? -1 : Math.max(0, next);
    for (int k = 0; k < queue.length; k++) {
      queue[(Math.max(0, next) + k) % queue.length].exchange(snapshot);
    }
    snapshot.exchange(currents);
  }
}
