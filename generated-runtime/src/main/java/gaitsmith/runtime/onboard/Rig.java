package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;
import java.util.Optional;

/**
 * What the on-board code knows of a robot, beyond its model.
 *
 * @param imu the frame that the IMU's axes are; the root link's if it is empty
 * @param joints in the order of the model's coordinates after its base's
 * @param torqueLimits in the order of its actuators; infinite where there is none
 */
public record Rig(
    Optional<String> imu,
    Sole left,
    Sole right,
    double gravity,
    List<JointSettings> joints,
    List<Double> torqueLimits) {
  private static final List<String> PLANAR_BASE = List.of("base_x", "base_z", "base_pitch");

  /** Copies the lists. */
  public Rig {
    joints = List.copyOf(joints);
    torqueLimits = List.copyOf(torqueLimits);
  }

  /** A walker's in 3D. */
  public static Rig of(WholeBodyModel model, SpatialSetup setup) {
    return new Rig(
        setup.imu(),
        setup.sole(Leg.LEFT),
        setup.sole(Leg.RIGHT),
        setup.gravity(),
        jointNames(model).stream().map(setup::joint).toList(),
        model.actuators().stream().map(setup::torqueLimit).toList());
  }

  /** A planar walker's, on Earth. Its soles' frames must be among the model's. */
  public static Rig of(
      WholeBodyModel model, Setup setup, Optional<String> imu, Sole left, Sole right) {
    JointSettings free = JointSettings.FREE;
    return new Rig(
        imu,
        left,
        right,
        9.81,
        jointNames(model).stream()
            .map(
                name ->
                    new JointSettings(
                        0,
                        setup.jointLimits().getOrDefault(name, free.range()),
                        setup.speedLimits().getOrDefault(name, free.speedLimit()),
                        0,
                        0))
            .toList(),
        model.actuators().stream()
            .map(name -> setup.torqueLimits().getOrDefault(name, Double.POSITIVE_INFINITY))
            .toList());
  }

  Sole sole(Leg leg) {
    return leg == Leg.LEFT ? left : right;
  }

  private static List<String> jointNames(RobotModel model) {
    return model.coordinates().subList(baseSize(model), model.coordinates().size());
  }

  /** How many of the coordinates are the base's. */
  static int baseSize(RobotModel model) {
    if (model instanceof WholeBodyModel whole && whole.isFloating()) {
      return RobotState.JOINTS;
    }
    if (!model.coordinates().stream().limit(PLANAR_BASE.size()).toList().equals(PLANAR_BASE)) {
      throw new IllegalArgumentException(
          "a walker's base must be floating or planar, with nothing of it locked");
    }
    return PLANAR_BASE.size();
  }
}
