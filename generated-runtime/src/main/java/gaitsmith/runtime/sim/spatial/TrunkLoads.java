package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.List;

/** The pushes and the payload. They act at the trunk's point where the centre of mass starts. */
final class TrunkLoads {
  private final WholeBodyTerms terms;
  private final FrameRows trunk;
  private final PointRows point;
  private final double[] place = new double[3];
  private final double[] row;
  private final Push[] pushes;
  private final int[] pushed;
  private final double payload;
  private final double gravity;

  /** Takes terms that were evaluated at the start. */
  TrunkLoads(WholeBodyTerms terms, SpatialSetup setup, Scenario scenario) {
    this.terms = terms;
    trunk = terms.frame(setup.trunk());
    point = new PointRows(trunk);
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < 3; k++) {
        place[axis] += trunk.rotation(k, axis) * (terms.centreOfMass().value(k) - trunk.value(k));
      }
    }
    row = new double[terms.size()];
    pushes = scenario.settings().pushes().toArray(Push[]::new);
    List<String> coordinates = terms.model().coordinates();
    pushed = Arrays.stream(pushes).mapToInt(push -> indexOf(push, coordinates)).toArray();
    payload = scenario.payload();
    gravity = setup.gravity();
  }

  private static int indexOf(Push push, List<String> coordinates) {
    if (!coordinates.contains(push.coordinate())) {
      throw new IllegalArgumentException(
          "no coordinate '" + push.coordinate() + "' to push; there are " + coordinates);
    }
    return coordinates.indexOf(push.coordinate());
  }

  /** Adds them to the terms, for the time step that starts at a time. */
  void apply(double time, double seconds) {
    point.place(place[0], place[1], place[2]);
    for (int k = 0; k < pushes.length; k++) {
      Push push = pushes[k];
      double overlap =
          Math.min(time + seconds, push.time() + push.duration()) - Math.max(time, push.time());
      if (overlap > 0) {
        push(pushed[k], push.force() * overlap / seconds);
      }
    }
    for (int axis = 0; payload > 0 && axis < 3; axis++) {
      carry(axis);
    }
  }

  private void push(int coordinate, double force) {
    if (coordinate < ANGULAR) {
      point.addJacobianRow(coordinate, -force, terms.force, 0);
    } else if (coordinate < JOINTS) {
      // Yaw, pitch and roll are about z, y and x.
      trunk.addJacobianRow(FrameRows.ANGULAR + JOINTS - 1 - coordinate, -force, terms.force, 0);
    } else {
      terms.force[coordinate] -= force;
    }
  }

  /** D += m JᵀJ and h += m Jᵀ (J̇ v + g), for one row of the point's Jacobian. */
  private void carry(int axis) {
    Arrays.fill(row, 0);
    point.addJacobianRow(axis, 1, row, 0);
    double acceleration = point.bias(axis) + (axis == 2 ? gravity : 0);
    for (int i = 0; i < row.length; i++) {
      terms.force[i] += payload * row[i] * acceleration;
      for (int j = 0; row[i] != 0 && j < row.length; j++) {
        terms.mass[i * row.length + j] += payload * row[i] * row[j];
      }
    }
  }
}
