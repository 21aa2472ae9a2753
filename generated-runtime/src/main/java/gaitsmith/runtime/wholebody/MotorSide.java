package gaitsmith.runtime.wholebody;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The state as the motors see it, with every stiff spring at rest. Feedback of a velocity from
 * beyond a spring would drive that spring's vibration; from before it, it damps it.
 */
public final class MotorSide {
  /** In m², settles the joints that no loop moves. */
  private static final double DAMPING = 1e-8;

  private final RobotState state;

  private final RowBlock loops;
  private final int[] springs;

  /** The joints that have neither a motor nor a stiff spring, and so follow the loops. */
  private final int[] idlers;

  private final double[] row;
  private final SkylineMatrix normal;
  private final double[] change;
  private final SparseCholesky cholesky;

  /** Takes terms that were evaluated. */
  public MotorSide(WholeBodyTerms terms, JointRoles roles) {
    state = new RobotState(terms.model());
    loops = terms.loops();
    springs = IntStream.range(0, terms.size()).filter(roles::isStiff).toArray();
    idlers =
        IntStream.range(RobotState.JOINTS, terms.size())
            .filter(i -> !roles.isStiff(i) && !roles.isDriven(i))
            .toArray();
    row = new double[idlers.length];
    normal = new SkylineMatrix(idlers.length);
    change = new double[idlers.length];
    cholesky = new SparseCholesky(idlers.length);
  }

  /** Moves a body that has stiff springs to that state. */
  public void relaxSprings(Body body) {
    if (springs.length > 0) {
      update(body.state);
      body.moveTermsTo(state);
    }
  }

  /** Takes the state that the terms were evaluated at. The idlers make up for the springs. */
  private void update(RobotState measured) {
    normal.clear();
    Arrays.fill(change, 0);
    for (int k = 0; k < loops.size(); k++) {
      double opening = 0;
      for (int spring : springs) {
        opening += loops.jacobian(k, spring) * measured.v[spring];
      }
      for (int a = 0; a < idlers.length; a++) {
        row[a] = loops.jacobian(k, idlers[a]);
        for (int b = 0; b <= a; b++) {
          normal.add(a, b, row[a] * row[b] + (a == b ? DAMPING : 0));
        }
      }
      Vectors.addScaled(opening, row, change);
    }
    if (cholesky.factor(normal, 0) < 0) {
      cholesky.solve(change);
    }
    state.set(measured);
    for (int a = 0; a < idlers.length; a++) {
      state.v[idlers[a]] += change[a];
    }
    for (int spring : springs) {
      state.v[spring] = 0;
    }
  }
}
