package gaitsmith.runtime.body;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;

/**
 * Which joints have a motor, and which have only a stiff spring. A spring's force cannot be changed
 * within a tick, so the controller plans as if that joint were locked (Apgar and others, 2018).
 */
public final class JointRoles {
  private static final double NUDGE = 1e-4;

  private final boolean[] driven;
  private final boolean[] stiff;

  /**
   * A spring is stiff if the robot's weight, at an arm of its height, bends it by under a radian.
   */
  public JointRoles(WholeBodyModel model, SpatialSetup setup) {
    RobotState state = new RobotState(model);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(state, terms);
    double[] force = terms.force.clone();
    double leastStiffness = terms.totalMass() * setup.gravity() * setup.get(GaitSetting.HEIGHT);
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

  public boolean isDriven(int coordinate) {
    return driven[coordinate];
  }

  public boolean isStiff(int coordinate) {
    return stiff[coordinate];
  }
}
