package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Reads the plant, with its sensors' offsets and seeded noise. Allocates nothing on a tick. */
final class Instruments {
  private static final Leg[] LEGS = Leg.values();

  /** A low-cost robot's noise: on the joints, with none on the forces; and on the base. */
  private static final Noise JOINT_NOISE = new Noise(2e-4, 0.02, 0, 0);

  private static final BaseNoise IMU_NOISE = new BaseNoise(1e-3, 0.01, 1e-3, 0.01, 0.1, 0.03);

  /** The same on a foot's force, in weights; and on a drive's torque, as a share of its limit. */
  private static final double FORCE_NOISE = 0.01;

  private static final double TORQUE_NOISE = 0.003;

  /** What a controller that is given the state sees. */
  final Measurement measurement;

  final Hardware hardware;
  private final Plant plant;
  private final Noise noise;
  private final BaseNoise base;
  private final double level;
  private final double gravity;
  private final Random random;
  private final double[] bias = new double[3];
  private final double[] gyroBias;
  private final double[] mounting;
  private final double[] wrench = new double[Measurement.WRENCH];

  Instruments(WholeBodyModel model, Plant plant, Scenario scenario, double gravity) {
    this.plant = plant;
    measurement = new Measurement(model);
    measurement.drives().period = 1 / scenario.controlRate();
    hardware = scenario.hardware();
    noise = scenario.settings().noise();
    base = scenario.baseNoise();
    level = hardware.get(HardwareFigure.NOISE);
    this.gravity = gravity;
    // Random's first values are nearly the same for seeds that are close, unless they are mixed.
    random = new Random(new SplittableRandom(noise.seed()).nextLong());
    Arrays.setAll(bias, axis -> draw(base.accelerometerBias(), IMU_NOISE.accelerometerBias()));
    gyroBias = hardware.draw(HardwareFigure.GYRO_BIAS, scenario.seed(), 3);
    mounting = hardware.draw(HardwareFigure.IMU_OFFSET, scenario.seed(), 3);
  }

  void read(double time, Command command) {
    measurement.setTime(time);
    measurement.command()[0] = command.forward();
    measurement.command()[1] = command.leftward();
    measurement.command()[2] = command.turnRate();
    if (plant.camera != null) {
      plant.camera.look(time, plant.state);
      measurement.setHeightMap(plant.camera.map);
    }
    RobotState state = measurement.state();
    state.set(plant.state);
    double[] specificForce = measurement.specificForce();
    Vectors.copy(plant.acceleration, specificForce);
    specificForce[2] += gravity;
    Rotations.toBody(plant.state.q, ANGULAR, specificForce);
    for (int axis = 0; axis < 3; axis++) {
      state.q[axis] += draw(base.position(), IMU_NOISE.position());
      state.v[axis] += draw(base.velocity(), IMU_NOISE.velocity());
      state.v[ANGULAR + axis] += gyroBias[axis] + draw(base.gyro(), IMU_NOISE.gyro());
      specificForce[axis] += bias[axis] + draw(base.accelerometer(), IMU_NOISE.accelerometer());
    }
    Rotations.turn(state.q, ANGULAR, attitudeError(0), attitudeError(1), attitudeError(2));
    for (int i = JOINTS; i < state.q.length; i++) {
      state.q[i] += plant.zeros[i - JOINTS] + draw(noise.position(), JOINT_NOISE.position());
      state.v[i] += draw(noise.velocity(), JOINT_NOISE.velocity());
    }
    for (Leg leg : LEGS) {
      for (int i = 0; i < wrench.length; i++) {
        wrench[i] = plant.feet[leg.index()].wrench(i);
        wrench[i] += i < 3 ? draw(noise.force(), FORCE_NOISE * plant.weight) : 0;
      }
      measurement.setWrench(leg, wrench);
    }
    if (!hardware.has(HardwareFigure.FOOT_SENSORS)) {
      measurement.clearWrenches();
    }
  }

  /** Fills in what each joint's drive reports. */
  void readTorques(double[] torque) {
    plant.motors.measure(torque);
    for (int joint = 0; joint < torque.length; joint++) {
      double limit = plant.motors.jointLimits()[joint];
      torque[joint] += draw(0, Double.isFinite(limit) ? TORQUE_NOISE * limit : 0);
    }
  }

  private double attitudeError(int axis) {
    return mounting[axis] + draw(base.attitude(), IMU_NOISE.attitude());
  }

  /** The scenario's noise and the hardware's together. */
  private double draw(double asked, double usual) {
    double deviation = level > 0 ? Math.hypot(asked, level * usual) : asked;
    return deviation > 0 ? deviation * random.nextGaussian() : 0;
  }
}
