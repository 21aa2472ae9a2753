package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.HeightMap;
import org.jspecify.annotations.Nullable;

/** Turns the simulator's measurements, in order, into what a robot's own sensors would read. */
final class RawSensors {
  private static final Leg[] LEGS = Leg.values();

  private final WholeBodyModel model;
  private final WholeBodyTerms terms;
  private final FrameRows[] soles = new FrameRows[LEGS.length];
  private final @Nullable FrameRows imu;
  private final double[] world = new double[3];
  private final double[] rotation = new double[9];
  private final double[] angles = new double[3];

  /** The IMU's velocity less the root link's, at the last tick. */
  private final double[] relativeVelocity = new double[3];

  private double lastTime = Double.NaN;
  private int mapsSeen;

  RawSensors(WholeBodyModel model, SpatialSetup setup) {
    this.model = model;
    terms = WholeBodyTerms.forTicks(model, setup.mainFrames());
    imu = setup.imu().map(terms::frame).orElse(null);
    for (Leg leg : LEGS) {
      soles[leg.index()] = terms.frame(setup.sole(leg).frame());
    }
  }

  void read(Instruments instruments, Sensors sensors) {
    Measurement measurement = instruments.measurement;
    RobotState state = measurement.state();
    model.evaluateFrames(state, terms);
    int joints = state.q.length - JOINTS;
    sensors.setTime(measurement.time());
    System.arraycopy(state.q, JOINTS, sensors.write(Channel.JOINT_POSITIONS), 0, joints);
    System.arraycopy(state.v, JOINTS, sensors.write(Channel.JOINT_VELOCITIES), 0, joints);
    System.arraycopy(state.v, ANGULAR, sensors.write(Channel.GYRO), 0, 3);
    sensors.set(Channel.ACCELEROMETER, measurement.specificForce());
    state.orientation(sensors.write(Channel.ORIENTATION));
    if (imu != null) {
      moveImuTo(imu, measurement, sensors);
    }
    for (Leg leg : LEGS) {
      if (measurement.hasWrench(leg)) {
        double[] forces = sensors.write(Channel.SOLE_FORCES);
        intoFrame(soles[leg.index()], measurement.wrench(leg), forces, 3 * leg.index());
      }
    }
    if (instruments.hardware.has(HardwareFigure.TORQUE_SENSORS)) {
      instruments.readTorques(sensors.write(Channel.TORQUES));
    }
    sensors.set(Channel.COMMAND, measurement.command());
    HeightMap map = measurement.heightMap();
    if (map != null && map.serial() != mapsSeen) {
      sensors.heightMap().set(map);
      mapsSeen = map.serial();
    }
    lastTime = measurement.time();
  }

  /** From the root link: f′ = R′ᵀ (R f + d/dt (v′ − v)). */
  private void moveImuTo(FrameRows frame, Measurement measurement, Sensors sensors) {
    RobotState state = measurement.state();
    System.arraycopy(measurement.specificForce(), 0, world, 0, 3);
    Rotations.toWorld(state.q, ANGULAR, world);
    double seconds = measurement.time() - lastTime;
    for (int axis = 0; axis < 3; axis++) {
      double relative = frame.rate(axis) - state.v[axis];
      world[axis] += seconds > 0 ? (relative - relativeVelocity[axis]) / seconds : 0;
      relativeVelocity[axis] = relative;
    }
    intoFrame(frame, world, sensors.write(Channel.ACCELEROMETER), 0);

    for (int axis = 0; axis < 3; axis++) {
      world[axis] = frame.rate(FrameRows.ANGULAR + axis);
    }
    intoFrame(frame, world, sensors.write(Channel.GYRO), 0);

    frame.rotation(rotation);
    Rotations.toAngles(rotation, angles, 0);
    Rotations.toQuaternion(angles, 0, sensors.write(Channel.ORIENTATION));
  }

  /** Rᵀ v. */
  private static void intoFrame(FrameRows frame, double[] vector, double[] result, int first) {
    for (int i = 0; i < 3; i++) {
      result[first + i] = 0;
      for (int j = 0; j < 3; j++) {
        result[first + i] += frame.rotation(j, i) * vector[j];
      }
    }
  }

  void exchange(Snapshot snapshot) {
    snapshot.exchange(relativeVelocity);
    lastTime = snapshot.exchange(lastTime);
  }
}
