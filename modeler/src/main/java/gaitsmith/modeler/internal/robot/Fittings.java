package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a robot's file says beside its links and joints.
 *
 * @param freeRoot the joint that lets the root link move in the world
 * @param held joints that are held at a value
 * @param damped whether the format counts damping as part of the dynamics
 */
public record Fittings(
    Optional<FreeRoot> freeRoot,
    List<Motor> motors,
    List<Loop> loops,
    List<BallJoint> balls,
    Map<String, Double> held,
    double gravity,
    boolean damped,
    Hints hints) {
  public static final double EARTH_GRAVITY = 9.81;
  public static final Fittings NONE = on(Optional.empty(), new Hints(List.of(), Map.of()));

  /**
   * Its armature and damping act on each translation and on the angular velocity.
   *
   * @param rpy how the file turns the root link at the start
   */
  public record FreeRoot(
      Location where, Base base, double[] rpy, double armature, double damping) {}

  /**
   * A motor, whose limit is at its shaft and may be infinite.
   *
   * @param defect why no walker can use it as the file has it; its limit is then zero
   */
  public record Motor(
      Location where,
      String name,
      String joint,
      double gear,
      double limit,
      Optional<String> defect) {
    Motor within(double other) {
      return new Motor(where, name, joint, gear, other, defect);
    }
  }

  /** The three joints that make a ball joint, and the damping of its angular velocity. */
  public record BallJoint(Location where, String yaw, String pitch, String roll, double damping) {}

  /**
   * What plays no part in the dynamics, and guides a new description.
   *
   * @param imus those among the file's sensors, in its order
   * @param standing the joints' values in the pose that the file gives for standing
   */
  public record Hints(List<Imu> imus, Map<String, Double> standing) {}

  /** An IMU at a pose in a link's frame. */
  public record Imu(String link, Pose pose) {}

  static Fittings on(Optional<FreeRoot> root, Hints hints) {
    return new Fittings(
        root, List.of(), List.of(), List.of(), Map.of(), EARTH_GRAVITY, false, hints);
  }

  public Fittings withLoops(List<Loop> others) {
    return new Fittings(freeRoot, motors, others, balls, held, gravity, damped, hints);
  }
}
