package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.sim.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Reads the plant into a measurement, with seeded noise. Allocates nothing after construction. */
final class Sensors {
  private static final Leg[] LEGS = Leg.values();

  private final Plant plant;
  private final Noise noise;
  private final BaseNoise base;
  private final double gravity;
  private final Random random;
  private final double[] bias = new double[3];
  private final double[] wrench = new double[Measurement.WRENCH];

  Sensors(Plant plant, Scenario scenario, double gravity) {
    this.plant = plant;
    noise = scenario.settings().noise();
    base = scenario.baseNoise();
    this.gravity = gravity;
    // Random's first values are nearly the same for seeds that are close, unless they are mixed.
    random = new Random(new SplittableRandom(noise.seed()).nextLong());
    Arrays.setAll(bias, axis -> draw(base.accelerometerBias()));
  }

  void read(double time, Measurement measurement) {
    measurement.setTime(time);
    RobotState state = measurement.state();
    state.set(plant.state);
    readAccelerometer(measurement.specificForce());
    for (int axis = 0; axis < 3; axis++) {
      state.q[axis] += draw(base.position());
      state.v[axis] += draw(base.velocity());
      state.v[ANGULAR + axis] += draw(base.gyro());
      measurement.specificForce()[axis] += bias[axis] + draw(base.accelerometer());
    }
    Rotations.turn(
        state.q, ANGULAR, draw(base.attitude()), draw(base.attitude()), draw(base.attitude()));
    for (int i = JOINTS; i < state.q.length; i++) {
      state.q[i] += draw(noise.position());
      state.v[i] += draw(noise.velocity());
    }
    for (Leg leg : LEGS) {
      for (int i = 0; i < wrench.length; i++) {
        wrench[i] = plant.feet[leg.index()].wrench(i) + (i < 3 ? draw(noise.force()) : 0);
      }
      measurement.setWrench(leg, wrench);
    }
  }

  /** Rᵀ (a + g), undoing the yaw, the pitch and the roll in turn. */
  private void readAccelerometer(double[] reading) {
    System.arraycopy(plant.acceleration, 0, reading, 0, 3);
    reading[2] += gravity;
    turnBack(reading, 0, 1, plant.state.q[ANGULAR]);
    turnBack(reading, 2, 0, plant.state.q[ANGULAR + 1]);
    turnBack(reading, 1, 2, plant.state.q[ANGULAR + 2]);
  }

  private static void turnBack(double[] vector, int first, int second, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double along = cos * vector[first] + sin * vector[second];
    vector[second] = cos * vector[second] - sin * vector[first];
    vector[first] = along;
  }

  private double draw(double deviation) {
    return deviation > 0 ? deviation * random.nextGaussian() : 0;
  }
}
