package gaitsmith.design.internal;

import gaitsmith.runtime.control.GaitCost;

/** A {@link GaitCost} as a sum of squares, scaled by the robot. */
final class Cost {
  /** |P| is rounded off below this share of the usual power, so that it has a slope. */
  private static final double ROUNDED = 0.1;

  /** What the torques still cost beside another cost. Without it, they would have no bound. */
  private static final double MINOR = 0.2;

  private final Biped biped;
  private final double torque;
  private final double power;
  private final double acceleration;

  /** B, by rows. */
  private final double[] input;

  Cost(Biped biped, double speed) {
    this.biped = biped;
    torque = 0.1 * biped.mass * biped.gravity * biped.height;
    power = 0.1 * biped.mass * biped.gravity * speed;
    acceleration = 3 * biped.gravity / biped.height;
    input = new double[biped.size * biped.inputs];
    biped.model.inputMatrix(input);
  }

  /** Adds the cost at a point, whose loads are given, with each entry weighted. */
  void add(Motion motion, int point, Loads loads, double weight, Residuals residuals) {
    GaitCost kind = biped.setup.cost();
    for (int j = 0; j < biped.inputs; j++) {
      residuals.minimise((kind == GaitCost.TORQUE ? 1 : MINOR) * loads.torque(j) / torque * weight);
      if (kind == GaitCost.WORK) {
        double scaled = loads.torque(j) * motorSpeed(j, motion.v[point]) / power;
        residuals.minimise(scaled / Math.sqrt(Math.hypot(scaled, ROUNDED)) * weight);
      }
    }
    for (int i = Biped.BASE_Z + 1; i < biped.size && kind == GaitCost.ACCELERATION; i++) {
      residuals.minimise(motion.acceleration[point][i] / acceleration * weight);
    }
  }

  /** An entry of Bᵀ v. */
  private double motorSpeed(int motor, double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += input[i * biped.inputs + motor] * v[i];
    }
    return sum;
  }
}
