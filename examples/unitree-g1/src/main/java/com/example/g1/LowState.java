package com.example.g1;

/** What the robot sends on {@code rt/lowstate}, in SI units. */
final class LowState extends Message {
  private static final Layout LAYOUT = new Layout();
  private static final int MODES;
  private static final int TICK;
  private static final int QUATERNION;
  private static final int GYROSCOPE;
  private static final int ACCELEROMETER;
  private static final int[] MOTIONS = new int[SLOTS];
  private static final int[] FAULTS = new int[SLOTS];
  private static final int REMOTE;

  static {
    LAYOUT.add(2, Integer.BYTES); // version
    MODES = LAYOUT.add(2, Byte.BYTES); // mode_pr, mode_machine
    TICK = LAYOUT.add(1, Integer.BYTES);
    QUATERNION = LAYOUT.add(4, Float.BYTES);
    GYROSCOPE = LAYOUT.add(3, Float.BYTES);
    ACCELEROMETER = LAYOUT.add(3, Float.BYTES);
    LAYOUT.add(3, Float.BYTES); // rpy
    LAYOUT.add(1, Short.BYTES); // temperature
    for (int slot = 0; slot < SLOTS; slot++) {
      LAYOUT.pad();
      LAYOUT.add(1, Byte.BYTES); // mode
      MOTIONS[slot] = LAYOUT.add(4, Float.BYTES); // q, dq, ddq, tau_est
      LAYOUT.add(2, Short.BYTES); // temperature
      LAYOUT.add(1, Float.BYTES); // vol
      LAYOUT.add(2, Integer.BYTES); // sensor
      FAULTS[slot] = LAYOUT.add(1, Integer.BYTES); // motorstate
      LAYOUT.add(4, Integer.BYTES); // reserve
    }
    REMOTE = LAYOUT.add(40, Byte.BYTES);
    LAYOUT.add(5, Integer.BYTES); // reserve, crc
  }

  /** A button of the hand controller, and its bit. */
  enum Button {
    R1(0),
    START(2),
    SELECT(3),
    B(9);

    private final int bit;

    Button(int bit) {
      this.bit = bit;
    }
  }

  /** An axis of its sticks, and its place among the floats. Up and to the right are positive. */
  enum Stick {
    LEFT_X(0),
    RIGHT_X(1),
    LEFT_Y(4);

    private final int index;

    Stick(int index) {
      this.index = index;
    }
  }

  LowState() {
    super("unitree_hg::msg::dds_::LowState_", LAYOUT);
  }

  /** Whether the ankles and the waist are given as pitch and roll, and not by their two motors. */
  boolean isByJoint() {
    return struct.get(MODES) == 0;
  }

  /** The kind of G1, which a command must echo. */
  byte machine() {
    return struct.get(MODES + 1);
  }

  /** The robot's clock, which wraps round. */
  int milliseconds() {
    return struct.getInt(TICK);
  }

  /** Fills in the readings of the IMU in the pelvis. The quaternion is w, x, y, z. */
  void readImu(double[] quaternion, double[] gyro, double[] accelerometer) {
    read(QUATERNION, quaternion);
    read(GYROSCOPE, gyro);
    read(ACCELEROMETER, accelerometer);
  }

  private void read(int first, double[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = real(first, i);
    }
  }

  double angle(int slot) {
    return real(MOTIONS[slot], 0);
  }

  double speed(int slot) {
    return real(MOTIONS[slot], 1);
  }

  double torque(int slot) {
    return real(MOTIONS[slot], 3);
  }

  /** Zero, or the drive's code for what is wrong. */
  int fault(int slot) {
    return struct.getInt(FAULTS[slot]);
  }

  boolean isPressed(Button button) {
    return (struct.getShort(REMOTE + 2) & 1 << button.bit) != 0;
  }

  /** From −1 to 1. */
  double deflection(Stick stick) {
    return real(REMOTE + 4, stick.index);
  }
}
