package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What an app asks of a walker in 3D, besides a velocity. An order stands until it is given again,
 * and NaN withdraws it. Lengths are in metres and angles in radians. Nothing allocates.
 */
public final class Orders {
  /** How many frames can be given a place at once: two hands. */
  public static final int REACHES = 2;

  private static final List<String> WHOLE_BODY =
      List.of("lower", "roll", "pitch", "goal_x", "goal_y", "goal_yaw");
  private static final List<String> REACH = List.of("frame", "x", "y", "z", "yaw", "pitch", "roll");

  private static final int LOWER = 0;
  private static final int LEAN = 1;
  private static final int GOAL = 3;
  private static final int POSTURE = WHOLE_BODY.size() + REACHES * REACH.size();

  /** No order is as large, so such a number is taken for none. */
  private static final double LARGEST = 1e6;

  private final double[] numbers;

  /** None, for a robot with this many joints. */
  public Orders(int joints) {
    numbers = new double[POSTURE + joints];
    clear();
  }

  /** The name of each of the {@link #numbers}. */
  public static List<String> names(List<String> joints) {
    List<String> names = new ArrayList<>(WHOLE_BODY);
    for (int reach = 1; reach <= REACHES; reach++) {
      for (String part : REACH) {
        names.add("reach" + reach + "_" + part);
      }
    }
    joints.forEach(joint -> names.add("posture_" + joint));
    return names;
  }

  /** All of them as a log keeps them, and not a copy. */
  public double[] numbers() {
    return numbers;
  }

  /** Withdraws them all. */
  public void clear() {
    Arrays.fill(numbers, Double.NaN);
  }

  /** Copies another's, for the same robot. */
  public void set(Orders other) {
    Vectors.copy(other.numbers, numbers);
  }

  private double get(int index) {
    return Math.abs(numbers[index]) < LARGEST ? numbers[index] : Double.NaN;
  }

  /** Lowers the centre of mass by so much. */
  public void setLower(double metres) {
    numbers[LOWER] = metres;
  }

  public double lower() {
    return get(LOWER);
  }

  /** Leans the trunk to the right, and forwards. */
  public void setLean(double roll, double pitch) {
    numbers[LEAN] = roll;
    numbers[LEAN + 1] = pitch;
  }

  /** The roll for axis 0, and the pitch for axis 1. */
  public double lean(int axis) {
    return get(LEAN + Objects.checkIndex(axis, 2));
  }

  /** Walks to a place in the frame of the controller's pose, whatever velocity is commanded. */
  public void setGoal(double x, double y, double yaw) {
    numbers[GOAL] = x;
    numbers[GOAL + 1] = y;
    numbers[GOAL + 2] = yaw;
  }

  /** Its x, y or yaw. */
  public double goal(int axis) {
    return get(GOAL + Objects.checkIndex(axis, 3));
  }

  /** Holds a joint outside the legs at an angle. Joints count from 0, after the base. */
  public void setPosture(int joint, double angle) {
    numbers[POSTURE + Objects.checkIndex(joint, numbers.length - POSTURE)] = angle;
  }

  public double posture(int joint) {
    return get(POSTURE + joint);
  }

  /**
   * Brings a frame to a place, by the joints outside the legs.
   *
   * @param reach which of the {@link #REACHES} this is
   * @param frame its index in the model's frames
   * @param pose x, y and z in the base's axes; then, if they matter, its yaw, pitch and roll
   */
  public void setReach(int reach, int frame, double[] pose) {
    Vectors.requireLength("pose", pose, pose.length > 3 ? 6 : 3);
    clearReach(reach);
    numbers[start(reach)] = frame;
    System.arraycopy(pose, 0, numbers, start(reach) + 1, pose.length);
  }

  public void clearReach(int reach) {
    Arrays.fill(numbers, start(reach), start(reach) + REACH.size(), Double.NaN);
  }

  /** The index of a reach's frame; negative if it is not ordered. */
  public int reachFrame(int reach) {
    double frame = get(start(reach));
    return Double.isNaN(frame + reach(reach, 0) + reach(reach, 1) + reach(reach, 2))
        ? -1
        : (int) frame;
  }

  /** One number of a reach's pose. */
  public double reach(int reach, int part) {
    return get(start(reach) + 1 + Objects.checkIndex(part, 6));
  }

  private static int start(int reach) {
    return WHOLE_BODY.size() + Objects.checkIndex(reach, REACHES) * REACH.size();
  }
}
