package com.example.g1;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Mode;
import gaitsmith.runtime.onboard.Sensors.Channel;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The offsets and the CRCs here are those that Unitree's Python SDK gives. No network is used. */
class PilotTest {
  private static final int MODE_PR = 8;
  private static final int TICK = 12;
  private static final int QUATERNION_W = 16;
  private static final int ACCELEROMETER_Z = 52;
  private static final int LEFT_KNEE_FAULT = 72 + 3 * 56 + 36;
  private static final int BUTTONS = 2034;
  private static final int STICKS = 2036;
  private static final long MILLISECOND = 1_000_000;

  private final Pilot pilot = new Pilot(new G1(), G1.setup());
  private final LowState state = new LowState();
  private int now;

  /** Upright and at rest, with every joint at zero. */
  private void tick() {
    now += 2;
    state.struct.putInt(TICK, now).putFloat(QUATERNION_W, 1).putFloat(ACCELEROMETER_Z, 9.81f);
    state.seal();
    pilot.tick(state, now * MILLISECOND);
  }

  @Test
  void theCrcsAreUnitrees() {
    JointCommand joints = new JointCommand(new G1());
    joints.q[0] = 0.5;
    joints.v[0] = -1;
    joints.torque[0] = 2.25;
    joints.kp[0] = 100;
    joints.kd[0] = 2;
    LowCommand command = new LowCommand();
    command.setMachine((byte) 5);
    command.setMotor(3, joints, 0);
    assertEquals(0x7E940D48, command.crc());

    for (int i = 0; i < 2092; i++) {
      state.struct.put(i, (byte) (i % 251));
    }
    assertEquals(0xD6EC5875, state.crc());
  }

  @Test
  void itStartsByHoldingAndSendsNothingUntilAStateIsIntact() {
    pilot.tick(new LowState(), 0);
    assertFalse(pilot.hasHeard());
    tick();
    assertTrue(pilot.hasHeard());
    assertEquals(Mode.HOLDING, pilot.supervisor.mode());
  }

  @Test
  void theSticksAskForForwardLeftwardAndALeftTurn() {
    state.struct.putFloat(STICKS, -1).putFloat(STICKS + 4, -0.55f).putFloat(STICKS + 16, 9);
    tick();
    assertArrayEquals(new double[3], pilot.sensors.get(Channel.COMMAND));
    state.struct.putShort(BUTTONS, (short) 1);
    tick();
    assertArrayEquals(new double[] {0.5, 0.2, 0.3}, pilot.sensors.get(Channel.COMMAND), 1e-6);
  }

  @Test
  void aDrivesFaultStopsItAndIsNamed() {
    tick();
    state.struct.putInt(LEFT_KNEE_FAULT, 4);
    tick();
    assertEquals(Mode.STOPPED, pilot.supervisor.mode());
    assertTrue(pilot.fault().contains("left_knee_joint"), pilot.fault());
  }

  @Test
  void statesWhoseClockStandsAreASilence() {
    tick();
    pilot.tick(state, (now + 31) * MILLISECOND);
    assertEquals(Condition.STOP_ASKED, pilot.condition());
  }

  @Test
  void anglesOfTheAnklesMotorsAreNotTakenForTheJoints() {
    state.struct.put(MODE_PR, (byte) 1);
    tick();
    assertTrue(pilot.supervisor.isDamping());
    state.struct.put(MODE_PR, (byte) 0);
    tick();
    assertFalse(pilot.supervisor.isDamping());
  }

  @Test
  void aTickAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int block = 0; block < 10; block++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 100; i++) {
        tick();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  @Test
  void anotherRobotOrTheWrongImuIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Motors.slotsOf(List.of("left_knee_joint")));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Pilot(new G1(), G1.setup().withImu("imu_in_torso")));
  }
}
