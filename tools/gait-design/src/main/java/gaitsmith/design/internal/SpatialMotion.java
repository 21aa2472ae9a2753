package gaitsmith.design.internal;

import static gaitsmith.runtime.model.Curves.ORDERS;
import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;

/**
 * The state and the acceleration that give a 3D gait's outputs, with the left foot planted. There
 * are as many rows y(q) as coordinates, so Newton's method finds q, and then J v = ẏ and J a + J̇ v
 * = ÿ, with the generated J and J̇ v.
 */
final class SpatialMotion {
  private static final int ITERATIONS = 30;

  /** In m and rad, and the same for each second. Differences are taken of the result. */
  private static final double TOLERANCE = 1e-11;

  /** In radians, the most that a joint moves in one iteration, so that no knee turns inside out. */
  private static final double STRIDE = 0.2;

  private static final int ZERO = -1;

  final RobotState state;
  final double[] acceleration;

  /** The middle of what is planted, and the other foot's toe. Both are centres of spheres. */
  final PointRows stance;

  final PointRows toe;

  private final SpatialBiped biped;
  private final Body body;
  private final RowBlock centre;
  private final LuSystem system;
  private final RobotState move;
  private final int size;

  /** By order of derivative and row: what is wanted, less what the state gives with a = 0. */
  private final double[][] errors;

  private final double[] rotation = new double[9];
  private final double[][] turn = new double[ORDERS][3];
  private double[] outputs = new double[0];
  private int row;

  SpatialMotion(SpatialBiped biped) {
    this.biped = biped;
    body = biped.body;
    size = body.terms.size();
    centre = body.terms.centreOfMass();
    state = new RobotState(biped.model);
    move = new RobotState(biped.model);
    acceleration = new double[size];
    stance = new PointRows(body.feet[0].frame);
    toe = new PointRows(body.feet[1].frame);
    system = new LuSystem(size);
    errors = new double[ORDERS][size];
  }

  /**
   * Moves there from a guess, and says whether it could with every knee bent the right way.
   *
   * @param values of {@link GaitOutput#MOTION} and then the swings, each with two derivatives
   */
  boolean solve(double[] values, RobotState guess) {
    outputs = values;
    state.set(guess);
    for (int i = 0; i < ITERATIONS; i++) {
      body.moveTermsTo(state);
      writeRows();
      system.factorise();
      if (Vectors.maxAbs(errors[0]) < TOLERANCE && Vectors.maxAbs(errors[1]) < 10 * TOLERANCE) {
        Vectors.copy(errors[2], acceleration);
        system.solve(acceleration);
        return biped.knees.stream().allMatch(knee -> knee.bend(state.q) > 0);
      }
      system.solve(errors[0]);
      system.solve(errors[1]);
      move.set(state);
      Vectors.copy(errors[0], move.v);
      move.advance(Math.min(1, STRIDE / Vectors.maxAbs(move.v)));
      Vectors.copy(move.q, state.q);
      Vectors.addScaled(1, errors[1], state.v);
    }
    return false;
  }

  private double output(int index, int order) {
    return index == ZERO ? 0 : outputs[ORDERS * index + order];
  }

  private void writeRows() {
    row = 0;
    system.matrix.zero();
    for (int axis = 0; axis < 3; axis++) {
      centre.addJacobianRow(axis, 1, system.matrix.data, row * size);
      endRow(axis, centre.value(axis), centre.rate(axis), centre.bias(axis));
    }
    addAttitude(
        body.trunk,
        new boolean[] {true, true, true},
        GaitOutput.TRUNK_ROLL.index(),
        GaitOutput.TRUNK_PITCH.index(),
        GaitOutput.TRUNK_YAW.index());
    addFoot(body.feet[0], stance, 0, ZERO, ZERO);
    addFoot(
        body.feet[1], toe, biped.toe(), GaitOutput.TOE_X.index(), GaitOutput.HEEL_ANGLE.index());
    for (int joint : biped.free) {
      int index = ZERO;
      for (int k = 0; k < biped.swings.size(); k++) {
        index = biped.swings.get(k).coordinate() == joint ? GaitOutput.MOTION.size() + k : index;
      }
      system.matrix.set(row, joint, 1);
      endRow(
          index, state.q[joint] - (index == ZERO ? biped.standing.q[joint] : 0), state.v[joint], 0);
    }
  }

  private void endRow(int index, double value, double rate, double bias) {
    errors[0][row] = output(index, 0) - value;
    errors[1][row] = output(index, 1) - rate;
    errors[2][row++] = output(index, 2) - bias;
  }

  private void addFoot(Foot foot, PointRows point, double ahead, int first, int pitch) {
    Sole sole = foot.sole;
    double x = 0;
    double y = 0;
    for (Sole.Point corner : sole.points()) {
      x += corner.x() / sole.points().size();
      y += corner.y() / sole.points().size();
    }
    point.place(x + ahead, y - foot.side * biped.edge, sole.radius());
    for (int axis = 0; axis < 3; axis++) {
      point.addJacobianRow(axis, 1, system.matrix.data, row * size);
      endRow(
          first == ZERO ? ZERO : first + axis,
          point.position(axis) - (axis == 2 ? sole.radius() : 0),
          point.velocity(axis),
          point.bias(axis));
    }
    addAttitude(foot.frame, foot.turns, ZERO, pitch, ZERO);
  }

  /** Rz(yaw) Ry(pitch) Rx(roll), about those of the world's axes that can be held. */
  private void addAttitude(FrameRows frame, boolean[] held, int roll, int pitch, int yaw) {
    double[] angles = {output(yaw, 0), output(pitch, 0), output(roll, 0)};
    double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int column = 0; column < 3; column++) {
      Rotations.toWorld(angles, 0, axes[column]);
      for (int k = 0; k < 3; k++) {
        rotation[3 * k + column] = axes[column][k];
      }
    }
    frame.turnTo(rotation, turn[0]);
    // The three turns are joints in a chain, each carried by those before it.
    double[][] joints = {{0, 0, 1}, {-Math.sin(angles[0]), Math.cos(angles[0]), 0}, axes[0]};
    int[] indices = {yaw, pitch, roll};
    Arrays.fill(turn[1], 0);
    Arrays.fill(turn[2], 0);
    for (int j = 0; j < 3; j++) {
      for (int k = 0; k < 3; k++) {
        turn[2][k] +=
            output(indices[j], 2) * joints[j][k]
                + output(indices[j], 1) * Vectors.cross(k, turn[1], joints[j]);
      }
      Vectors.addScaled(output(indices[j], 1), joints[j], turn[1]);
    }
    for (int axis = 0; axis < 3; axis++) {
      if (held[axis]) {
        frame.addJacobianRow(ANGULAR + axis, 1, system.matrix.data, row * size);
        endRow(
            ZERO,
            -turn[0][axis],
            frame.rate(ANGULAR + axis) - turn[1][axis],
            frame.bias(ANGULAR + axis) - turn[2][axis]);
      }
    }
  }
}
