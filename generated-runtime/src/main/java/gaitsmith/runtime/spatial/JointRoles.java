package gaitsmith.runtime.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;

/**
 * Which joints have a motor, and which have only a stiff spring. A spring's force cannot be changed
 * within a tick, so the controller plans as if that joint were locked (Apgar and others, 2018).
 */
final class JointRoles {
  private static final double NUDGE = 1e-4;

  private final boolean[] driven;
  private final boolean[] stiff;

  /**
   * A spring is stiff if the robot's weight, at an arm of its height, bends it by under a radian.
   */
  JointRoles(WholeBodyModel model, SpatialSetup setup) {
    RobotState state = new RobotState(model);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(state, terms);
    double[] force = terms.force.clone();
    double leastStiffness = terms.mass[0] * setup.gravity() * setup.get(GaitSetting.HEIGHT);
    driven = new boolean[terms.size()];
    stiff = new boolean[terms.size()];
    for (int i = JOINTS; i < terms.size(); i++) {
      for (int motor = 0; motor < terms.inputs(); motor++) {
        driven[i] |= terms.input[i * terms.inputs() + motor] != 0;
      }
      if (!driven[i]) {
        state.q[i] = NUDGE;
        model.evaluate(state, terms);
        state.q[i] = 0;
        stiff[i] = terms.force[i] - force[i] > leastStiffness * NUDGE;
      }
    }
  }

  boolean isDriven(int coordinate) {
    return driven[coordinate];
  }

  boolean isStiff(int coordinate) {
    return stiff[coordinate];
  }
}
