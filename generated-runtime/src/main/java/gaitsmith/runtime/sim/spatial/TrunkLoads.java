package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.List;

/**
 * The pushes, the harness, and the masses that the description lacks. They act at the trunk's point
 * where the centre of mass starts.
 */
final class TrunkLoads {
  /** In units of ω: the natural frequency of the robot on its rope, and in the steadying hands. */
  private static final double HARNESS_FREQUENCY = 5;

  /** In heights: the radius of gyration for which those hands are sized. */
  private static final double GYRATION = 0.15;

  private final WholeBodyTerms terms;
  private final FrameRows trunk;
  private final PointRows point;
  private final double[] place = new double[3];
  private final double[] row;
  private final Push[] pushes;
  private final int[] pushed;
  private final Harness[] harnesses;
  private final double mass;
  private final double payload;
  private final double gravity;
  private final double omega;
  private final double standingHeight;
  private final double[] upright = new double[3];
  private final double[] up = new double[3];

  /** How far the centre of mass is from the model's, in the trunk's axes. */
  private final double[] offset;

  /** Takes terms that were evaluated at the start, on the floor. */
  TrunkLoads(WholeBodyTerms terms, SpatialSetup setup, Scenario scenario) {
    this.terms = terms;
    trunk = terms.frame(setup.trunk());
    point = new PointRows(trunk);
    for (int axis = 0; axis < 3; axis++) {
      upright[axis] = trunk.rotation(2, axis);
      for (int k = 0; k < 3; k++) {
        place[axis] += trunk.rotation(k, axis) * (terms.centreOfMass().value(k) - trunk.value(k));
      }
    }
    row = new double[terms.size()];
    pushes = scenario.settings().pushes().toArray(Push[]::new);
    List<String> coordinates = terms.model().coordinates();
    pushed = Arrays.stream(pushes).mapToInt(push -> indexOf(push, coordinates)).toArray();
    harnesses = scenario.harnesses().toArray(Harness[]::new);
    Hardware hardware = scenario.hardware();
    mass = terms.totalMass();
    payload = scenario.payload() + hardware.get(HardwareFigure.EXTRA_MASS) * mass;
    double height = setup.get(GaitSetting.HEIGHT);
    offset = hardware.draw(HardwareFigure.CENTRE_OFFSET, scenario.seed(), 3, 0, height);
    gravity = setup.gravity();
    omega = setup.omega();
    standingHeight = terms.centreOfMass().value(2);
  }

  private static int indexOf(Push push, List<String> coordinates) {
    if (!coordinates.contains(push.coordinate())) {
      throw new IllegalArgumentException(
          "no coordinate '" + push.coordinate() + "' to push; there are " + coordinates);
    }
    return coordinates.indexOf(push.coordinate());
  }

  /** How far above the floor the robot starts. */
  double firstLift() {
    return Arrays.stream(harnesses)
        .filter(harness -> harness.holds(0))
        .mapToDouble(harness -> Math.max(0, harness.firstLift()))
        .sum();
  }

  /** Adds them to the terms, for the time step that starts at a time. */
  void apply(double time, double seconds) {
    if (Vectors.maxAbs(offset) > 0) {
      // Moving the whole mass from one side of the point to the other adds no inertia about it.
      carry(mass, 0.5);
      carry(-mass, -0.5);
    }
    carry(payload, 0);
    for (int k = 0; k < pushes.length; k++) {
      Push push = pushes[k];
      double overlap =
          Math.min(time + seconds, push.time() + push.duration()) - Math.max(time, push.time());
      if (overlap > 0) {
        push(pushed[k], push.force() * overlap / seconds);
      }
    }
    for (Harness harness : harnesses) {
      if (harness.holds(time)) {
        hold(standingHeight + harness.lift(time));
      }
    }
  }

  /** Clears D of the masses, since an evaluation does not write the model's zeros again. */
  void remove() {
    if (payload != 0 || Vectors.maxAbs(offset) > 0) {
      Arrays.fill(terms.mass, 0);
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

  /** Critically damped springs, on the point's height and on the trunk's tilt. */
  private void hold(double height) {
    double rate = HARNESS_FREQUENCY * omega;
    double whole = mass + payload;
    double rope =
        gravity + rate * rate * (height - point.position(2)) - 2 * rate * point.velocity(2);
    double radius = GYRATION * gravity / (omega * omega);
    for (int axis = 0; axis < 3; axis++) {
      up[axis] = 0;
      for (int k = 0; k < 3; k++) {
        up[axis] += trunk.rotation(axis, k) * upright[k];
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      push(axis, whole * (axis == 2 ? Math.max(0, rope) : -omega * point.velocity(axis)));
      double tilt = Vectors.cross(axis, Ground.UP, up);
      double turning = -rate * rate * tilt - 2 * rate * trunk.rate(FrameRows.ANGULAR + axis);
      push(JOINTS - 1 - axis, whole * radius * radius * turning);
    }
  }

  /** D += m JᵀJ and h += m Jᵀ (J̇ v + g), for a point mass at a share of the offset. */
  private void carry(double kilograms, double share) {
    point.place(
        place[0] + share * offset[0], place[1] + share * offset[1], place[2] + share * offset[2]);
    for (int axis = 0; kilograms != 0 && axis < 3; axis++) {
      Arrays.fill(row, 0);
      point.addJacobianRow(axis, 1, row, 0);
      double acceleration = point.bias(axis) + (axis == 2 ? gravity : 0);
      for (int i = 0; i < row.length; i++) {
        terms.force[i] += kilograms * row[i] * acceleration;
        for (int j = 0; row[i] != 0 && j < row.length; j++) {
          terms.mass[i * row.length + j] += kilograms * row[i] * row[j];
        }
      }
    }
  }
}
