package com.example.g1;

import gaitsmith.runtime.control.JointCommand;

/** What the robot takes on {@code rt/lowcmd}. A slot that is never set stays switched off. */
final class LowCommand extends Message {
  private static final Layout LAYOUT = new Layout();
  private static final int MODES = LAYOUT.add(2, Byte.BYTES); // mode_pr, mode_machine
  private static final int[] ENABLES = new int[SLOTS];
  private static final int[] TARGETS = new int[SLOTS];

  static {
    for (int slot = 0; slot < SLOTS; slot++) {
      LAYOUT.pad();
      ENABLES[slot] = LAYOUT.add(1, Byte.BYTES); // mode
      TARGETS[slot] = LAYOUT.add(5, Float.BYTES); // q, dq, tau, kp, kd
      LAYOUT.add(1, Integer.BYTES); // reserve
    }
    LAYOUT.add(5, Integer.BYTES); // reserve, crc
  }

  /** With mode_pr 0, so that the ankles and the waist are told their pitch and roll. */
  LowCommand() {
    super("unitree_hg::msg::dds_::LowCmd_", LAYOUT);
  }

  void setMachine(byte machine) {
    struct.put(MODES + 1, machine);
  }

  /** Switches a slot's motor on, with one joint's part of a command. */
  void setMotor(int slot, JointCommand command, int joint) {
    struct.put(ENABLES[slot], (byte) 1);
    struct
        .position(TARGETS[slot])
        .putFloat((float) command.q[joint])
        .putFloat((float) command.v[joint])
        .putFloat((float) command.torque[joint])
        .putFloat((float) command.kp[joint])
        .putFloat((float) command.kd[joint]);
  }
}
