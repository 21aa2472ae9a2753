package com.example;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import java.io.IOException;
import java.nio.file.Path;

/** Sensors to a command for each drive, once a tick, without allocating. Use it from one thread. */
public final class ControlLoop implements AutoCloseable {
  /** Where {@code gaitsmith replay} finds the robot, if it is run from the app's folder. */
  private static final String DESCRIPTION = "src/main/gaitsmith/scout.yaml";

  private final Scout robot = new Scout();
  private final Supervisor supervisor = Supervisor.of(robot, Scout.setup());
  private final Sensors sensors = new Sensors(robot);
  private final JointCommand command = new JointCommand(robot);
  private final FlightRecorder recorder;

  /**
   * Takes a few seconds, for the JVM to compile the tick. Call it before the motors are on.
   *
   * @param log a new file, which receives every tick
   */
  public ControlLoop(Path log) throws IOException {
    supervisor.warmUp();
    recorder = new FlightRecorder(log, supervisor, DESCRIPTION, "");
    recorder.onFailure(e -> System.err.println("The flight log has stopped: " + e.getMessage()));
  }

  /** To read the estimated state, and the mode; and to reset it after a stop. */
  public Supervisor supervisor() {
    return supervisor;
  }

  /** Asks for speeds in m/s, in the robot's own heading, and a turn to the left in rad/s. */
  public void steer(double forward, double leftward, double turnRate) {
    double[] velocity = sensors.write(Channel.COMMAND);
    velocity[0] = forward;
    velocity[1] = leftward;
    velocity[2] = turnRate;
  }

  /** One tick. The drives get a command that is safe, whatever the condition. */
  public Condition tick(Hardware hardware) {
    sensors.setTime(hardware.awaitSample());
    hardware.readEncoders(
        sensors.write(Channel.JOINT_POSITIONS), sensors.write(Channel.JOINT_VELOCITIES));
    hardware.readImu(sensors.write(Channel.GYRO), sensors.write(Channel.ACCELEROMETER));
    if (!hardware.readTorques(sensors.write(Channel.TORQUES))) {
      sensors.clear(Channel.TORQUES);
    }
    if (!hardware.readFootForces(sensors.write(Channel.SOLE_FORCES))) {
      sensors.clear(Channel.SOLE_FORCES);
    }
    Condition condition = supervisor.tick(sensors, command);
    hardware.write(command);
    recorder.record(sensors);
    return condition;
  }

  /** Finishes the log. */
  @Override
  public void close() throws IOException {
    recorder.close();
  }
}
