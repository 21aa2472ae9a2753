package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/** One place at which a foot may meet something: a point of the foot, a normal, and the gap. */
final class Touch {
  final PointRows point;
  final ContactFrame contact = new ContactFrame();

  /** In metres, along the normal. Infinite if there is nothing to meet. */
  double gap = Double.POSITIVE_INFINITY;

  /** Its slip's speed after the last step in which it bore a load. */
  double speed;

  Touch(FrameRows frame) {
    point = new PointRows(frame);
  }

  /** The axis of one of its rows, which start with the normal. */
  double[] axis(int row) {
    return contact.axes[(ContactFrame.NORMAL + row) % ImpulseSolver.CONTACT_ROWS];
  }

  /** Whether it is on top of the ground, and not against a side. */
  boolean isUnderfoot() {
    return axis(0)[2] > 0.5;
  }

  /** Fills in its rows' Jacobian and the normal's target. Returns whether it can act at all. */
  boolean writeRows(ImpulseSolver solver, int row, double seconds) {
    solver.target[row] = ImpulseSolver.closingRate(gap, seconds);
    if (gap == Double.POSITIVE_INFINITY) {
      Arrays.fill(solver.impulse, row, row + ImpulseSolver.CONTACT_ROWS, 0);
      return false;
    }
    for (int k = 0; k < ImpulseSolver.CONTACT_ROWS; k++) {
      Arrays.fill(solver.jacobian[row + k], 0);
      for (int axis = 0; axis < 3; axis++) {
        if (axis(k)[axis] != 0) {
          point.addJacobianRow(axis, axis(k)[axis], solver.jacobian[row + k], 0);
        }
      }
    }
    return true;
  }
}
