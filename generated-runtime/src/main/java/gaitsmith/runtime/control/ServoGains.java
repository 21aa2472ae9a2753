package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;

/**
 * The stiffest gains that each joint's own loop safely takes. A loop is stable while kd / I stays
 * well under its rate, where I = 1 / (D⁻¹)ⱼⱼ is the least inertia that the joint can feel: that
 * with every other joint loose. So a light foot gets soft gains until its rotor's inertia is known.
 */
public final class ServoGains {
  /** kd / I, as a share of the loop's rate in Hz. Three coupled joints then still have margin. */
  private static final double LOOP_BANDWIDTH = 0.15;

  /** In s/rad: kd is at most this share of the torque limit, or the encoder's noise is heard. */
  private static final double MOST_DAMPING = 0.04;

  /** In 1/rad: kp is at most this multiple of the limit, so that a leg gives way to a knock. */
  private static final double MOST_STIFFNESS = 1.5;

  private final int baseSize;
  private final double bandwidth;
  private final double[] inertias;
  private final double[] limits;

  /**
   * Sizes the gains in one pose.
   *
   * @param servoRate of the drives' own loops, in Hz
   */
  public ServoGains(WholeBodyModel model, RobotState pose, double[] motorLimits, double servoRate) {
    baseSize = Gearing.baseSize(model);
    bandwidth = LOOP_BANDWIDTH * servoRate;
    limits = new Gearing(model).jointLimits(motorLimits);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(pose, terms);
    MassFactors factors = new MassFactors(terms);
    factors.factor();
    inertias = new double[limits.length];
    for (int joint = 0; joint < inertias.length; joint++) {
      double[] column = new double[terms.size()];
      column[baseSize + joint] = 1;
      factors.solve(column);
      inertias[joint] = 1 / column[baseSize + joint];
    }
  }

  private double inertia(int joint, Drives drives) {
    return inertias[joint] + drives.rotorInertia[baseSize + joint];
  }

  /** kd, in N·m·s/rad. Zero for a joint without a motor. */
  public double damping(int joint, Drives drives) {
    return Math.min(bandwidth * inertia(joint, drives), MOST_DAMPING * limits[joint]);
  }

  /** kp, in N·m/rad: at most what gives a damping ratio of 0.7. */
  public double stiffness(int joint, Drives drives) {
    double damping = damping(joint, drives);
    return Math.min(
        damping * damping / (2 * inertia(joint, drives)), MOST_STIFFNESS * limits[joint]);
  }

  /**
   * The share of kd, and the root of the share of kp, that stays stable when the loop goes round
   * the wire instead. Its rate is then one over the latency.
   */
  public double wireShare(int joint, Drives drives) {
    double most = LOOP_BANDWIDTH / drives.latency() * inertia(joint, drives);
    return most / Math.max(most, damping(joint, drives));
  }
}
