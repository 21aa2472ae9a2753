package gaitsmith.runtime.onboard;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/** The torques that slow each motor down, as hard as is stable at the control rate. */
final class JointDamper {
  /** A motor whose limb hangs free loses its speed over this many ticks. */
  private static final double TICKS = 10;

  private final int baseSize;
  private final double[] input;

  /** By motor: 1 / (bᵀ D⁻¹ b), the inertia that it feels with every other joint loose. */
  private final double[] inertias;

  /** Takes the pose in which the inertias are measured. */
  JointDamper(WholeBodyModel model, RobotState pose) {
    baseSize = Rig.baseSize(model);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(pose, terms);
    MassFactors factors = new MassFactors(terms.size());
    factors.factor(terms);
    input = terms.input;
    inertias = new double[terms.inputs()];
    double[] column = new double[terms.size()];
    for (int motor = 0; motor < inertias.length; motor++) {
      int own = motor;
      Arrays.setAll(column, i -> input[i * inertias.length + own]);
      factors.solve(column);
      double mobility = 0;
      for (int i = 0; i < column.length; i++) {
        mobility += input[i * inertias.length + motor] * column[i];
      }
      inertias[motor] = 1 / mobility;
    }
  }

  /** Takes the joints' velocities, and the seconds between ticks. */
  void damp(double[] velocities, double period, double[] torque) {
    for (int motor = 0; motor < torque.length; motor++) {
      double speed = 0;
      for (int joint = 0; joint < velocities.length; joint++) {
        speed += input[(baseSize + joint) * torque.length + motor] * velocities[joint];
      }
      torque[motor] = -speed * inertias[motor] / (TICKS * period);
    }
  }
}
