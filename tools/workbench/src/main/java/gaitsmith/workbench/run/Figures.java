package gaitsmith.workbench.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What a run asked of the robot, over every tick before any fall.
 *
 * @param motors in the order of the actuators
 * @param work the joints' positive work over weight and distance, which is the mechanical cost of
 *     transport; NaN for a walk too short to tell
 * @param effort the RMS length of the joints' torque vector, over weight and height; likewise
 * @param designedShare the mean share of a designed gait in a settled walk in 3D; otherwise NaN
 */
public record Figures(
    Extremes extremes, List<MotorDuty> motors, double work, double effort, double designedShare) {
  /** The motor with the largest torque, unless none exerted any. */
  public Optional<MotorDuty> strongest() {
    return motors.stream()
        .filter(motor -> motor.shaft().peakTorque() > 0)
        .max(Comparator.comparingDouble(motor -> motor.shaft().peakTorque()));
  }

  /** The largest figure of any motor's shaft; 0 if there are no motors. */
  public double largest(ToDoubleFunction<Duty> figure) {
    return motors.stream().map(MotorDuty::shaft).mapToDouble(figure).max().orElse(0);
  }
}
