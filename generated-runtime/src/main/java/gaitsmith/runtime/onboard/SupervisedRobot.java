package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Sensors.Channel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a {@link Supervisor} works out once from a robot in its pose. */
final class SupervisedRobot {
  /**
   * After these HotSpot has compiled all of a tick once. More would only hurry its second compiler,
   * which works in the background and leaves the slowest ticks as they are.
   */
  private static final int REHEARSAL_TICKS = 4000;

  private static final int TICKS_PER_RUN = 500;

  /** In N. */
  final double weight;

  /** By leg, and then of both: the joints that move one foot and not the other. */
  final int[][] legs;

  final int[] legJoints;

  /** The vertical, in the IMU's axes. */
  final double[] imuUp = new double[3];

  private final WholeBodyModel model;
  private final double gravity;
  private final double[] angles;

  SupervisedRobot(WholeBodyModel model, Rig rig, RobotState pose) {
    this.model = model;
    gravity = rig.gravity();
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(pose, terms);
    weight = terms.totalMass() * gravity;
    int base = Gearing.baseSize(model);
    angles = Arrays.copyOfRange(pose.q, base, pose.q.length);
    legs = new int[2][];
    for (Leg leg : Leg.values()) {
      FrameRows own = terms.frame(rig.sole(leg).frame());
      FrameRows other = terms.frame(rig.sole(leg.other()).frame());
      legs[leg.index()] =
          IntStream.range(0, angles.length)
              .filter(joint -> own.isMovedBy(base + joint) && !other.isMovedBy(base + joint))
              .toArray();
    }
    legJoints = Arrays.stream(legs).flatMapToInt(Arrays::stream).toArray();
    Optional<FrameRows> imu = rig.imu().map(terms::frame);
    Arrays.setAll(
        imuUp, axis -> imu.map(frame -> frame.rotation(2, axis)).orElse(axis == 2 ? 1.0 : 0.0));
  }

  /** Ticks through short made-up runs that stand and then step, with each kind of sensor. */
  void rehearse(Supervisor supervisor) {
    Sensors sample = new Sensors(model);
    JointCommand command = new JointCommand(model);
    for (int tick = 0; tick < REHEARSAL_TICKS; tick++) {
      int age = tick % TICKS_PER_RUN;
      int run = tick / TICKS_PER_RUN;
      if (age == 0) {
        supervisor.reset();
        sample.clear(Channel.TORQUES);
      }
      sample.setTime(age * Drives.USUAL_PERIOD);
      sample.write(Channel.COMMAND)[0] = age < TICKS_PER_RUN / 5 ? 0 : 0.1;
      sample.set(Channel.JOINT_POSITIONS, angles);
      for (int joint = 0; joint < angles.length; joint++) {
        sample.write(Channel.JOINT_VELOCITIES)[joint] = 0.02 * Math.sin(tick + joint);
        if (run % 2 == 0) {
          sample.write(Channel.TORQUES)[joint] = command.plainTorque(joint);
        }
      }
      for (int axis = 0; axis < 3; axis++) {
        sample.write(Channel.GYRO)[axis] = 0.01 * Math.sin(tick + axis);
        sample.write(Channel.ACCELEROMETER)[axis] = gravity * imuUp[axis];
      }
      for (int foot = 0; foot < 2; foot++) {
        sample.write(Channel.FORCES)[3 * foot + 2] =
            run % 8 == 7 ? 0 : weight * (1 + Math.sin(0.02 * age + foot * Math.PI)) / 2;
      }
      supervisor.tick(sample, command);
    }
  }
}
