package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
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
    List<Double> torqueLimits,
    Electronics electronics) {
  /** A joint whose motor has no limit is scaled by the robot's weight at this arm, in metres. */
  private static final double USUAL_ARM = 0.3;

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
        Gearing.jointNames(model).stream().map(setup::joint).toList(),
        model.actuators().stream().map(setup::torqueLimit).toList(),
        Electronics.of(setup::get));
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
        Gearing.jointNames(model).stream()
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
            .toList(),
        Electronics.USUAL);
  }

  public Sole sole(Leg leg) {
    return leg == Leg.LEFT ? left : right;
  }

  double[] motorLimits() {
    return torqueLimits.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** By joint, a torque that is large for it: its limit, which is zero without a motor. */
  public double[] torqueScales(WholeBodyModel model) {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(new RobotState(model), terms);
    double usual = terms.totalMass() * gravity * USUAL_ARM;
    return Arrays.stream(new Gearing(model).jointLimits(motorLimits()))
        .map(limit -> Double.isFinite(limit) ? limit : usual)
        .toArray();
  }
}
