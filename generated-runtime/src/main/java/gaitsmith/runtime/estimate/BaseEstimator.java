package gaitsmith.runtime.estimate;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The root link's pose and velocity, from the IMU and the legs, unless a sample gives them.
 * Position, and without an orientation also yaw, drift slowly. Allocates nothing after
 * construction.
 */
final class BaseEstimator implements Stateful {
  private static final Leg[] LEGS = Leg.values();

  /** In seconds: one sample of the IMU speaks for no more than this. */
  private static final double LONGEST_SAMPLE = 0.005;

  private final WholeBodyModel model;
  private final Rig rig;
  private final int baseSize;
  final InertialFilter filter;

  /** The joints on a base that is still at the origin, which gives all that is relative to it. */
  private final RobotState joints;

  private final WholeBodyTerms relative;
  private final @Nullable FrameRows imu;
  private final FrameRows[] soles = new FrameRows[LEGS.length];
  private final PointRows[] contacts = new PointRows[LEGS.length];
  private final Sole.Point[] centres = new Sole.Point[LEGS.length];
  private final double[] sizes = new double[LEGS.length];

  /** The root link's rotation, and its angular velocity in its own axes. */
  private final double[] rotation = new double[9];

  private final double[] spin = new double[3];
  private final double[] lastOrientation = new double[4];
  private final double[] offset = new double[3];
  private final double[] motion = new double[3];
  private final double[] arm = new double[3];
  private final double[] velocity = new double[3];

  BaseEstimator(WholeBodyModel model, Rig rig) {
    this.model = model;
    this.rig = rig;
    baseSize = Gearing.baseSize(model);
    filter = new InertialFilter(rig.gravity(), rig.electronics());
    joints = new RobotState(model);
    relative =
        WholeBodyTerms.forTicks(
            model,
            Stream.concat(Stream.of(rig.left().frame(), rig.right().frame()), rig.imu().stream())
                .toList());
    imu = rig.imu().map(relative::frame).orElse(null);
    for (Leg leg : LEGS) {
      Sole sole = rig.sole(leg);
      soles[leg.index()] = relative.frame(sole.frame());
      contacts[leg.index()] = new PointRows(soles[leg.index()]);
      centres[leg.index()] = sole.centre();
      sizes[leg.index()] = Math.hypot(sole.halfLength(), sole.halfWidth());
    }
  }

  /** Takes the first sample, of a robot at rest. */
  void start(Sensors sensors, RobotState state) {
    readJoints(sensors);
    if (givesState(sensors)) {
      adopt(sensors);
    } else {
      startFilter(sensors);
    }
    writeState(state);
  }

  /** Takes a later one, with the contacts and the carried share of the one before. */
  void update(
      Sensors sensors, ContactDetector feet, double carried, double seconds, RobotState state) {
    readJoints(sensors);
    if (givesState(sensors)) {
      adopt(sensors);
    } else {
      estimate(sensors, feet, carried, seconds);
    }
    writeState(state);
  }

  private void readJoints(Sensors sensors) {
    int count = joints.q.length - baseSize;
    System.arraycopy(sensors.get(Channel.JOINT_POSITIONS), 0, joints.q, baseSize, count);
    System.arraycopy(sensors.get(Channel.JOINT_VELOCITIES), 0, joints.v, baseSize, count);
    model.evaluateFrames(joints, relative);
  }

  private static boolean givesState(Sensors sensors) {
    return sensors.has(Channel.POSITION)
        && sensors.has(Channel.VELOCITY)
        && sensors.has(Channel.ORIENTATION);
  }

  /** Takes the whole state as it is given. The filter can go on from there. */
  private void adopt(Sensors sensors) {
    filter.attitude.set(sensors.get(Channel.ORIENTATION));
    filter.reset();
    findRootAttitude(sensors);
    relate(null);
    for (int i = 0; i < 3; i++) {
      filter.position[i] = sensors.get(Channel.POSITION)[i] - arm[i];
      filter.setVelocity(i, sensors.get(Channel.VELOCITY)[i] - velocity[i]);
    }
  }

  private void estimate(Sensors sensors, ContactDetector feet, double carried, double seconds) {
    for (int foot = 0; foot < LEGS.length; foot++) {
      filter.setFriction(foot, feet.force(foot)[0], feet.force(foot)[1]);
    }
    filter.predict(sensors.get(Channel.GYRO), sensors.get(Channel.ACCELEROMETER), seconds);
    filter.skip(Math.max(0, seconds - LONGEST_SAMPLE));
    double[] orientation = sensors.get(Channel.ORIENTATION);
    // An IMU that is slower than the loop repeats a reading, which is then out of date.
    if (sensors.has(Channel.ORIENTATION) && !Arrays.equals(orientation, lastOrientation)) {
      filter.correctOrientation(orientation);
      Vectors.copy(orientation, lastOrientation);
    }
    findRootAttitude(sensors);
    for (int foot = 0; foot < LEGS.length; foot++) {
      if (feet.isBearing(foot)) {
        correctByFoot(foot, feet.load(foot));
      } else {
        filter.lift(foot);
      }
    }
    if (carried > 0) {
      filter.correctHanging();
    }
    filter.applyCorrection();
    findRootAttitude(sensors);
  }

  private void startFilter(Sensors sensors) {
    if (sensors.has(Channel.ORIENTATION)) {
      filter.attitude.set(sensors.get(Channel.ORIENTATION));
    } else {
      filter.attitude.setUpright(sensors.get(Channel.ACCELEROMETER));
    }
    filter.reset();

    findRootAttitude(sensors);
    relate(null);
    filter.position[0] = -arm[0];
    filter.position[1] = -arm[1];
    filter.position[2] = Double.NEGATIVE_INFINITY;
    for (int foot = 0; foot < LEGS.length; foot++) {
      relate(contact(foot));
      filter.position[2] = Math.max(filter.position[2], -arm[2]);
    }
  }

  private double imuRotation(int row, int column) {
    return imu != null ? imu.rotation(row, column) : row == column ? 1 : 0;
  }

  /** The root's R and ω from the IMU's, less what the joints between them add. */
  private void findRootAttitude(Sensors sensors) {
    double[] gyro = sensors.get(Channel.GYRO);
    for (int i = 0; i < 3; i++) {
      spin[i] = imu != null ? -imu.rate(ANGULAR + i) : 0;
      for (int j = 0; j < 3; j++) {
        spin[i] += imuRotation(i, j) * (gyro[j] - filter.gyroBias(j));
        rotation[3 * i + j] = 0;
        for (int k = 0; k < 3; k++) {
          rotation[3 * i + j] += filter.attitude.matrix[3 * i + k] * imuRotation(j, k);
        }
      }
    }
  }

  /** The point under the middle of a sole's spheres. */
  private PointRows contact(int foot) {
    double radius = rig.sole(LEGS[foot]).radius();
    contacts[foot].place(centres[foot].x(), centres[foot].y(), radius);
    for (int i = 0; i < 3; i++) {
      contacts[foot].arm[i] -= radius * rotation[6 + i];
    }
    return contacts[foot];
  }

  /** Fills {@link #arm} and {@link #velocity} of a point, or of the root, from the IMU. */
  private void relate(@Nullable PointRows point) {
    for (int i = 0; i < 3; i++) {
      offset[i] = (point != null ? point.position(i) : 0) - (imu != null ? imu.value(i) : 0);
    }
    for (int i = 0; i < 3; i++) {
      double own = (point != null ? point.velocity(i) : 0) - (imu != null ? imu.rate(i) : 0);
      motion[i] = own + Vectors.cross(i, spin, offset);
    }
    for (int i = 0; i < 3; i++) {
      arm[i] = Attitude.times(rotation, i, offset);
      velocity[i] = Attitude.times(rotation, i, motion);
    }
  }

  private void correctByFoot(int foot, double load) {
    // A sole that rocks on its edge moves its middle.
    double turning = 0;
    for (int i = 0; i < 3; i++) {
      double rate = spin[i] + soles[foot].rate(ANGULAR + i);
      turning += rate * rate;
    }
    double noise = rig.electronics().kinematicNoise();
    double variance = noise * noise / Math.min(1, load) + turning * sizes[foot] * sizes[foot];
    relate(contact(foot));
    filter.correctFoot(foot, arm, velocity, variance);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    filter.exchange(snapshot);
    snapshot.exchange(lastOrientation);
  }

  private void writeState(RobotState state) {
    state.set(joints);
    relate(null);
    for (int i = 0; i < 3; i++) {
      arm[i] += filter.position[i];
      velocity[i] += filter.velocity(i);
    }
    if (state.isFloating()) {
      state.setPosition(arm[0], arm[1], arm[2]);
      state.setVelocity(velocity[0], velocity[1], velocity[2]);
      Rotations.toAngles(rotation, state.q, RobotState.ANGULAR);
      state.setAngularVelocity(spin[0], spin[1], spin[2]);
    } else {
      // The plane is the robot's own, whichever way the world's x has drifted.
      state.q[0] = rotation[4] * arm[0] - rotation[1] * arm[1];
      state.q[1] = arm[2];
      state.q[2] = Math.atan2(-rotation[6], rotation[8]);
      state.v[0] = rotation[4] * velocity[0] - rotation[1] * velocity[1];
      state.v[1] = velocity[2];
      state.v[2] = spin[1];
    }
  }
}
