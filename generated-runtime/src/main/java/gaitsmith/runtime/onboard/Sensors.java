package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.HeightMap;
import java.util.Arrays;

/**
 * One sample of a robot's sensors, with what its operator asks for. Keep one and overwrite it on
 * each tick; a value stays until it is set again or cleared. Nothing allocates after construction.
 */
public final class Sensors implements Stateful {
  /** The parts of a sample, in SI units. The first five are required. */
  public enum Channel {
    /** When the sample was taken, on any clock that runs forwards. */
    TIME(1),
    /** The joints' positions, in the order of the model's coordinates after its base's. */
    JOINT_POSITIONS(0),
    JOINT_VELOCITIES(0),
    /** The IMU's angular velocity, in its own axes. */
    GYRO(3),
    /** Its specific force, in its own axes: 9.81 upwards at rest. */
    ACCELEROMETER(3),
    /** Its orientation, as a quaternion (w, x, y, z), if it gives one. */
    ORIENTATION(4),
    /** The floor's force on the left foot, then on the right, in world axes. */
    FORCES(6),
    /** The same, each in the axes of its sole's frame, as a foot's own sensor reads it. */
    SOLE_FORCES(6),
    /** The root link's position in the world, from a simulator or motion capture. */
    POSITION(3),
    /** Its velocity in the world, likewise. */
    VELOCITY(3),
    /** Forward and leftward speed, and turn rate. Zero if it is absent. */
    COMMAND(3),

    /** By joint: the torque that its drive believes that it gives, at the joint. */
    TORQUES(0),

    /** By joint: any number but zero if its drive reports a fault, such as overheating. */
    MOTOR_FAULTS(0),

    /** Ends a stop, at the tick on which it turns from 0 to 1. */
    RESET(1),

    /** Any number but zero stops it at once, even on a sample that is old or bad. */
    STOP(1);

    private final int length;

    Channel(int length) {
      this.length = length;
    }

    /** Its place in {@link #values()}, by which tables that each tick reads are kept. */
    @SuppressWarnings("EnumOrdinal")
    int place() {
      return ordinal();
    }

    /** Whether it has a number for each joint. */
    public boolean isByJoint() {
      return length == 0;
    }

    /** Whether every sample must have it. */
    public boolean isRequired() {
      return compareTo(ACCELEROMETER) <= 0;
    }
  }

  static final Channel[] CHANNELS = Channel.values();

  /** By the channel's place in its list. */
  private final double[][] values = new double[CHANNELS.length][];

  private final boolean[] present = new boolean[CHANNELS.length];
  private final Orders orders;
  private final HeightMap heightMap = new HeightMap();

  /** A sample with no channel set. */
  public Sensors(RobotModel model) {
    this(model.coordinates().size() - Gearing.baseSize(model));
  }

  Sensors(int joints) {
    orders = new Orders(joints);
    for (Channel channel : CHANNELS) {
      values[channel.place()] = new double[channel.isByJoint() ? joints : channel.length];
    }
  }

  public boolean has(Channel channel) {
    return present[channel.place()];
  }

  /** A channel's numbers, not a copy; zero if it is absent. */
  public double[] get(Channel channel) {
    return values[channel.place()];
  }

  /** Marks a channel as present, and returns its array to write into. */
  public double[] write(Channel channel) {
    present[channel.place()] = true;
    return get(channel);
  }

  /** Copies a channel's numbers in. */
  public void set(Channel channel, double[] numbers) {
    Vectors.requireLength(channel.name(), numbers, get(channel).length);
    System.arraycopy(numbers, 0, write(channel), 0, numbers.length);
  }

  /** Says that a channel was not measured. */
  public void clear(Channel channel) {
    present[channel.place()] = false;
    Arrays.fill(get(channel), 0);
  }

  /** What else the robot is asked for. Write into it. */
  public Orders orders() {
    return orders;
  }

  /** The ground as cameras see it. Fill it at each tick that has a new map, or never if blind. */
  public HeightMap heightMap() {
    return heightMap;
  }

  /** Copies the channels and the orders of another sample of the same robot. */
  public void set(Sensors other) {
    orders.set(other.orders);
    for (Channel channel : CHANNELS) {
      set(channel, other);
    }
  }

  /** Copies one channel of it. */
  void set(Channel channel, Sensors other) {
    set(channel, other.get(channel));
    present[channel.place()] = other.has(channel);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    for (Channel channel : CHANNELS) {
      snapshot.exchange(get(channel));
      present[channel.place()] = snapshot.exchange(has(channel));
    }
  }

  public double time() {
    return get(Channel.TIME)[0];
  }

  public void setTime(double seconds) {
    write(Channel.TIME)[0] = seconds;
  }
}
