package gaitsmith.design.internal;

import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.model.RobotModel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A {@link GaitCost} as a sum of squares, scaled by the robot. */
final class Cost {
  /** |P| is rounded off below this share of the usual power, so that it has a slope. */
  private static final double ROUNDED = 0.1;

  /** What the torques still cost beside another cost. Without it, they would have no bound. */
  private static final double MINOR = 0.2;

  private final GaitCost kind;
  private final double workShare;
  private final double torque;
  private final double power;
  private final double acceleration;
  private final int inputs;

  /** B, by rows. */
  private final double[] input;

  /** By motor: what its torque is multiplied by before it is priced. */
  private final double[] gears;

  /**
   * For a robot of this weight in N and height in m, at a speed.
   *
   * @param minorWork what the work still costs beside another cost
   */
  Cost(
      RobotModel model,
      GaitCost kind,
      double minorWork,
      double weight,
      double height,
      double gravity,
      double speed) {
    this.kind = kind;
    workShare = kind == GaitCost.WORK ? 1 : minorWork;
    torque = 0.1 * weight * height;
    power = 0.1 * weight * speed;
    acceleration = 3 * gravity / height;
    inputs = model.actuators().size();
    input = new double[model.coordinates().size() * inputs];
    model.inputMatrix(input);
    gears = new double[inputs];
    Arrays.fill(gears, 1);
  }

  /** Prices each torque at its joints, so that a gear does not make it cheap beside the rest. */
  Cost atTheJoints() {
    Arrays.fill(gears, 0);
    for (int k = 0; k < input.length; k++) {
      gears[k % inputs] = Math.hypot(gears[k % inputs], input[k]);
    }
    return this;
  }

  /** Adds the cost at one point, with each entry weighted. Only the angles' accelerations count. */
  void add(
      IntToDoubleFunction u,
      double[] v,
      double[] a,
      int firstAngle,
      double weight,
      Residuals residuals) {
    for (int j = 0; j < inputs; j++) {
      residuals.minimise(
          (kind == GaitCost.TORQUE ? 1 : MINOR) * gears[j] * u.applyAsDouble(j) / torque * weight);
      if (workShare > 0) {
        double scaled = u.applyAsDouble(j) * motorSpeed(j, v) / power;
        double size = Math.sqrt(scaled * scaled + ROUNDED * ROUNDED);
        residuals.minimise(workShare * scaled / Math.sqrt(size) * weight);
      }
    }
    for (int i = firstAngle; i < a.length && kind == GaitCost.ACCELERATION; i++) {
      residuals.minimise(a[i] / acceleration * weight);
    }
  }

  /** An entry of Bᵀ v. */
  private double motorSpeed(int motor, double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += input[i * inputs + motor] * v[i];
    }
    return sum;
  }
}
