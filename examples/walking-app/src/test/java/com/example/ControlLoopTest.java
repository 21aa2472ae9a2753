package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Scout;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ControlLoopTest {
  /** One tick of the simulator, in place of the robot. */
  private static final class SimulatedHardware implements Hardware {
    private final Measurement sensors;
    private final double[] motors;

    SimulatedHardware(Measurement sensors, double[] motors) {
      this.sensors = sensors;
      this.motors = motors;
    }

    @Override
    public void read(Measurement measurement) {
      measurement.setTime(sensors.time());
      measurement.state().set(sensors.state());
      System.arraycopy(sensors.specificForce(), 0, measurement.specificForce(), 0, 3);
      measurement.setWrench(Leg.LEFT, sensors.wrench(Leg.LEFT));
      measurement.setWrench(Leg.RIGHT, sensors.wrench(Leg.RIGHT));
    }

    @Override
    public void write(double[] torque) {
      System.arraycopy(torque, 0, motors, 0, motors.length);
    }
  }

  @Test
  void theLoopStandsWalksACurveAndStops() {
    ControlLoop loop = new ControlLoop();
    Controller app =
        new Controller() {
          @Override
          public Status compute(Measurement measurement, double[] torque) {
            return loop.tick(new SimulatedHardware(measurement, torque));
          }

          @Override
          public void reset() {}
        };
    Scenario scenario =
        Scenario.of(Command.stand(1), new Command(6, 0.5, 0, 0.3), Command.stand(4));
    SpatialResult result =
        new SpatialSimulator(new Scout(), Scout.setup())
            .run(app, loop::steer, loop.standingPose(), scenario, tick -> {});
    assertTrue(result.admissible(), result.toString());
    assertEquals(0.5, result.progress().get(1).forward(), 0.05);
    assertEquals(0.3, result.progress().get(1).turnRate(), 0.05);
    assertEquals(0, result.progress().get(2).forward(), 0.02);
  }

  @Test
  void theGeneratorIsNotOnTheClassPath() {
    for (String name :
        List.of("org.matheclipse.core.expression.F", "com.palantir.javapoet.JavaFile")) {
      assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
    }
  }
}
