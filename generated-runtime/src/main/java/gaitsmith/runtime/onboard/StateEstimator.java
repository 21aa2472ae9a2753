package gaitsmith.runtime.onboard;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a robot's sensors into what its controller needs: the base's pose and velocity, the feet's
 * forces in world axes, and which foot is in stance. It uses each optional channel where a sample
 * has it, and estimates the rest. For a floating or a planar base.
 *
 * <p>Start it with the robot at rest on the floor. The world's origin is then under the root link;
 * position, and without an orientation also yaw, drift slowly. Nothing allocates after
 * construction.
 */
public final class StateEstimator {
  private static final Leg[] LEGS = Leg.values();

  /** A foot that bears this share of the robot's weight is on the floor. */
  private static final double LOADED = 0.25;

  /** In m/s: of a foot's velocity from the encoders and the gyro, under the whole weight. */
  private static final double KINEMATIC_NOISE = 0.03;

  /** In seconds: one sample of the IMU speaks for no more than this. */
  private static final double LONGEST_SAMPLE = 0.005;

  private final WholeBodyModel model;
  private final Rig rig;
  private final int baseSize;
  private final InertialFilter filter;
  private final ContactObserver observer;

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
  private final double[] offset = new double[3];
  private final double[] motion = new double[3];
  private final double[] arm = new double[3];
  private final double[] velocity = new double[3];
  private final double[] wrench = new double[Measurement.WRENCH];
  private final double[] loads = new double[LEGS.length];
  private final Touchdown touchdown = new Touchdown();
  private boolean started;
  private double weight;

  /** An estimator that computes with the given model instance. */
  public StateEstimator(WholeBodyModel model, Rig rig) {
    this.model = model;
    this.rig = rig;
    baseSize = Rig.baseSize(model);
    filter = new InertialFilter(rig.gravity());
    observer = new ContactObserver(model, rig);
    joints = new RobotState(model);
    relative = new WholeBodyTerms(model);
    imu = rig.imu().map(relative::frame).orElse(null);
    for (Leg leg : LEGS) {
      Sole sole = rig.sole(leg);
      soles[leg.index()] = relative.frame(sole.frame());
      contacts[leg.index()] = new PointRows(soles[leg.index()]);
      centres[leg.index()] = sole.centre();
      sizes[leg.index()] = Math.hypot(sole.halfLength(), sole.halfWidth());
    }
  }

  /** Makes the next sample the first. */
  public void reset() {
    started = false;
    touchdown.reset();
    Arrays.fill(loads, 0);
  }

  /** A foot's estimated velocity along the world's x (0) or y (1); zero while it is in the air. */
  public double slip(Leg leg, int axis) {
    return filter.slip(leg.index(), Objects.checkIndex(axis, 2));
  }

  /**
   * Takes in one sample, which must be finite.
   *
   * @param seconds since the last one that was taken in
   * @param torque what the motors have been giving since then
   * @param measurement receives the state, the forces and the stance leg, but not the time
   */
  public void update(Sensors sensors, double seconds, double[] torque, Measurement measurement) {
    int count = joints.q.length - baseSize;
    System.arraycopy(sensors.get(Channel.JOINT_POSITIONS), 0, joints.q, baseSize, count);
    System.arraycopy(sensors.get(Channel.JOINT_VELOCITIES), 0, joints.v, baseSize, count);
    if (!started) {
      model.evaluate(joints, relative);
      weight = relative.mass[0] * rig.gravity();
    }
    model.evaluateFrames(joints, relative);
    if (sensors.has(Channel.POSITION)
        && sensors.has(Channel.VELOCITY)
        && sensors.has(Channel.ORIENTATION)) {
      adopt(sensors);
    } else {
      estimate(sensors, seconds);
    }
    writeState(measurement.state());
    writeForces(sensors, started ? seconds : 0, torque, measurement);
    for (Leg leg : LEGS) {
      filter.setFriction(leg.index(), measurement.wrench(leg)[0], measurement.wrench(leg)[1]);
    }
    measurement.setStance(touchdown.stance(loads));
    started = true;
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

  private void estimate(Sensors sensors, double seconds) {
    if (started) {
      filter.predict(sensors.get(Channel.GYRO), sensors.get(Channel.ACCELEROMETER), seconds);
      filter.doubt(Math.max(0, seconds - LONGEST_SAMPLE));
    } else {
      start(sensors);
    }
    if (sensors.has(Channel.ORIENTATION)) {
      filter.correctOrientation(sensors.get(Channel.ORIENTATION));
    }
    findRootAttitude(sensors);
    for (int foot = 0; foot < LEGS.length; foot++) {
      correctByFoot(foot);
    }
    filter.applyCorrection();
    findRootAttitude(sensors);
  }

  private void start(Sensors sensors) {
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
      motion[i] = own + Attitude.cross(i, spin, offset);
    }
    for (int i = 0; i < 3; i++) {
      arm[i] = Attitude.times(rotation, i, offset);
      velocity[i] = Attitude.times(rotation, i, motion);
    }
  }

  private void correctByFoot(int foot) {
    if (loads[foot] < LOADED) {
      filter.lift(foot);
      return;
    }
    // A sole that rocks on its edge moves its middle.
    double turning = 0;
    for (int i = 0; i < 3; i++) {
      double rate = spin[i] + soles[foot].rate(ANGULAR + i);
      turning += rate * rate;
    }
    double variance =
        KINEMATIC_NOISE * KINEMATIC_NOISE / Math.min(1, loads[foot])
            + turning * sizes[foot] * sizes[foot];
    relate(contact(foot));
    filter.correctFoot(foot, arm, velocity, variance);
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

  private void writeForces(
      Sensors sensors, double seconds, double[] torque, Measurement measurement) {
    boolean measured = sensors.has(Channel.FORCES) || sensors.has(Channel.SOLE_FORCES);
    if (measured) {
      observer.reset();
    } else {
      observer.update(measurement.state(), torque, seconds);
    }
    for (int foot = 0; foot < LEGS.length; foot++) {
      for (int i = 0; i < 3; i++) {
        motion[i] = 0;
        for (int j = 0; j < 3; j++) {
          motion[i] += soles[foot].rotation(i, j) * sensors.get(Channel.SOLE_FORCES)[3 * foot + j];
        }
      }
      for (int i = 0; i < 3; i++) {
        double sensed =
            sensors.has(Channel.FORCES)
                ? sensors.get(Channel.FORCES)[3 * foot + i]
                : Attitude.times(rotation, i, motion);
        wrench[i] = measured ? sensed : observer.force(foot, i);
      }
      measurement.setWrench(LEGS[foot], wrench);
      loads[foot] = wrench[2] / weight;
    }
  }
}
