package com.example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlLoopTest {
  /** One tick of the simulator, in place of the robot. */
  private static final class SimulatedHardware implements Hardware {
    private final Sensors sensors;
    private final JointCommand drives;

    SimulatedHardware(Sensors sensors, JointCommand drives) {
      this.sensors = sensors;
      this.drives = drives;
    }

    @Override
    public double awaitSample() {
      return sensors.time();
    }

    @Override
    public void readEncoders(double[] positions, double[] velocities) {
      read(Channel.JOINT_POSITIONS, positions);
      read(Channel.JOINT_VELOCITIES, velocities);
    }

    @Override
    public void readImu(double[] gyro, double[] accelerometer) {
      read(Channel.GYRO, gyro);
      read(Channel.ACCELEROMETER, accelerometer);
    }

    @Override
    public boolean readTorques(double[] torques) {
      read(Channel.TORQUES, torques);
      return sensors.has(Channel.TORQUES);
    }

    @Override
    public boolean readFootForces(double[] forces) {
      read(Channel.SOLE_FORCES, forces);
      return sensors.has(Channel.SOLE_FORCES);
    }

    private void read(Channel channel, double[] numbers) {
      System.arraycopy(sensors.get(channel), 0, numbers, 0, numbers.length);
    }

    @Override
    public void write(JointCommand command) {
      drives.set(command);
    }
  }

  @Test
  void theLoopStandsWalksACurveAndStopsAndItsLogReplays(@TempDir Path folder) throws IOException {
    Path log = folder.resolve("flight.log");
    Scenario scenario =
        Scenario.of(Command.stand(1), new Command(6, 0.5, 0, 0.3), Command.stand(4));
    try (ControlLoop loop = new ControlLoop(log)) {
      OnBoard.ServoProgram app =
          (sensors, drives) -> {
            double[] command = sensors.get(Channel.COMMAND);
            loop.steer(command[0], command[1], command[2]);
            return loop.tick(new SimulatedHardware(sensors, drives));
          };
      OnBoard.Result result =
          OnBoard.withServos(new Scout(), Scout.setup(), loop.supervisor(), app)
              .walk(scenario, tick -> {});
      assertTrue(result.run().completed(), result.toString());
      assertTrue(result.conditions().keySet().stream().allMatch(Condition::isControlled));
      List<Progress> progress = result.run().progress();
      assertEquals(0.5, progress.get(1).forward(), 0.05);
      assertEquals(0.3, progress.get(1).turnRate(), 0.05);
      assertEquals(0, progress.get(2).forward(), 0.02);
    }
    assertEquals(11 * 500, replay(log));
  }

  /** Returns how many ticks a supervisor that was never warmed up repeats exactly. */
  private static long replay(Path file) throws IOException {
    Supervisor fresh = Supervisor.of(new Scout(), Scout.setup());
    double[] torque = new double[Scout.INPUTS];
    try (FlightLog log = FlightLog.open(file)) {
      while (log.next()) {
        fresh.tick(log.sensors(), torque);
        assertArrayEquals(log.torque(), torque, "tick " + log.tick());
      }
      return log.tick() + 1;
    }
  }

  @Test
  void theGeneratorIsNotOnTheClassPath() {
    for (String name :
        List.of("org.matheclipse.core.expression.F", "com.palantir.javapoet.JavaFile")) {
      assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
    }
  }
}
