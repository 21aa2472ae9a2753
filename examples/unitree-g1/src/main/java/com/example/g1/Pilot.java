package com.example.g1;

import com.example.g1.LowState.Button;
import com.example.g1.LowState.Stick;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialSetup;

/** From the robot's state to its command, through a supervisor. A tick allocates nothing. */
final class Pilot {
  /** In nanoseconds: with no usable state for this long, the joints are damped. */
  private static final long LONGEST_SILENCE = 30_000_000;

  /** What a stick asks for at its end: m/s forward, m/s leftward, and rad/s. */
  private static final double FORWARD = 0.5;

  private static final double LEFTWARD = 0.2;
  private static final double TURN = 0.6;

  /** A stick at rest is within this of its middle. */
  private static final double DEAD_ZONE = 0.1;

  /** Why the app, and not the supervisor, stops the robot. The log has the number. */
  enum Stop {
    NONE,
    BUTTON,
    SILENCE,
    BAD_CRC,
    EXIT
  }

  final Supervisor supervisor;
  final Sensors sensors;
  final LowCommand message = new LowCommand();

  private final JointCommand command;
  private final int[] slots;
  private Stop stop = Stop.NONE;
  private Condition condition = Condition.OK;
  private boolean heard;
  private boolean sensed;
  private long lastArrival;
  private int lastStamp;
  private long milliseconds;

  Pilot(WholeBodyModel model, SpatialSetup setup) {
    slots = Motors.slotsOf(Gearing.jointNames(model));
    if (setup.imu().filter(link -> !link.contains("torso")).isEmpty()) {
      throw new IllegalArgumentException(
          "rt/lowstate has the IMU in the pelvis; say 'imu: imu_in_pelvis' under 'walking'");
    }
    supervisor = Supervisor.of(model, setup);
    sensors = new Sensors(model);
    command = new JointCommand(model);
  }

  /** Whether the {@link #message} may be sent: only the robot can say which machine it is. */
  boolean hasHeard() {
    return heard;
  }

  /** One tick with a state that has just come. The time is {@link System#nanoTime}. */
  void tick(LowState state, long now) {
    if (!state.isIntact()) {
      tick(heard ? Stop.BAD_CRC : Stop.NONE);
      return;
    }
    heard = true;
    message.setMachine(state.machine());
    if (state.isByJoint() && (!sensed || state.milliseconds() != lastStamp)) {
      readSensors(state);
      readOrders(state);
      lastArrival = now;
    }
    if (state.isPressed(Button.B) || state.isPressed(Button.SELECT)) {
      tick(Stop.BUTTON);
    } else {
      tick(now);
    }
  }

  /** One tick without a new state. */
  void tick(long now) {
    tick(sensed && now - lastArrival > LONGEST_SILENCE ? Stop.SILENCE : Stop.NONE);
  }

  /** One tick that stops the robot for this reason, if it is one. */
  void tick(Stop reason) {
    stop = reason;
    sensors.write(Channel.STOP)[0] = reason.ordinal();
    condition = supervisor.tick(sensors, command);
    for (int joint = 0; joint < slots.length; joint++) {
      message.setMotor(slots[joint], command, joint);
    }
    message.seal();
  }

  private void readSensors(LowState state) {
    milliseconds += sensed ? state.milliseconds() - lastStamp : 1;
    lastStamp = state.milliseconds();
    sensed = true;
    sensors.setTime(milliseconds / 1000.0);
    state.readImu(
        sensors.write(Channel.ORIENTATION),
        sensors.write(Channel.GYRO),
        sensors.write(Channel.ACCELEROMETER));
    for (int joint = 0; joint < slots.length; joint++) {
      sensors.write(Channel.JOINT_POSITIONS)[joint] = state.angle(slots[joint]);
      sensors.write(Channel.JOINT_VELOCITIES)[joint] = state.speed(slots[joint]);
      sensors.write(Channel.TORQUES)[joint] = state.torque(slots[joint]);
      sensors.write(Channel.MOTOR_FAULTS)[joint] = state.fault(slots[joint]);
    }
  }

  /** The sticks count only while R1 is held, so a controller that is dropped asks for nothing. */
  private void readOrders(LowState state) {
    double[] velocity = sensors.write(Channel.COMMAND);
    boolean held = state.isPressed(Button.R1);
    velocity[0] = held ? FORWARD * share(state, Stick.LEFT_Y) : 0;
    velocity[1] = held ? -LEFTWARD * share(state, Stick.LEFT_X) : 0;
    velocity[2] = held ? -TURN * share(state, Stick.RIGHT_X) : 0;
    sensors.write(Channel.RESET)[0] = state.isPressed(Button.START) ? 1 : 0;
  }

  private static double share(LowState state, Stick stick) {
    double deflection = state.deflection(stick);
    double beyond = (Math.abs(deflection) - DEAD_ZONE) / (1 - DEAD_ZONE);
    return beyond > 0 ? Math.copySign(Math.min(beyond, 1), deflection) : 0;
  }

  Condition condition() {
    return condition;
  }

  /** The last tick's fault in words; empty if it had none. Allocates. */
  String fault() {
    return switch (condition == Condition.STOP_ASKED ? stop : Stop.NONE) {
      case NONE -> supervisor.fault();
      case BUTTON -> "B or select was pressed";
      case SILENCE -> "no new state has come for " + LONGEST_SILENCE / 1_000_000 + " ms";
      case BAD_CRC -> "a state's CRC was wrong";
      case EXIT -> "the app is ending";
    };
  }
}
