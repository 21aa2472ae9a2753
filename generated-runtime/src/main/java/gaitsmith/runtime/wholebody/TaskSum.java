package gaitsmith.runtime.wholebody;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.TaskMatrix;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.qp.ConeProgram;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * One tick's tasks, as the costs of a {@link ConeProgram}. Those on the accelerations sum to aᵀ H a
 * − 2 gᵀ a, which is ‖y − y₀‖² in y = L a. Those on the forces are the program's first rows.
 */
final class TaskSum {
  /** The trunk's place among the frames, after the feet. */
  static final int TRUNK = 2;

  /** The slots of the tasks on forces: one, two, two, and then two for each point. */
  static final int HEIGHT = 0;

  static final int MOMENT = 1;
  static final int LEVEL_FORCE = 3;
  static final int CONE_EDGE = 5;

  /** What each point's force costs, and each loop's or each acceleration without a motor. */
  static final double FORCE_COST = 0.1;

  static final double BASE_COST = 1e-4;

  /** A loop's force for each unit of its entry of y. */
  private static final double LOOP_SCALE = 1 / Math.sqrt(BASE_COST);

  final TaskMatrix matrix;
  final ConeProgram program;

  /** g, once it is factored. */
  final double[] gradient;

  /** The first slot that no task has. */
  final int firstLimit;

  private final double[] loads;
  private final double[] wanted;

  /** Takes the number of the soles' points, and of the slots that limits need. */
  TaskSum(SpatialSetup setup, WholeBodyTerms terms, int points, int limits) {
    matrix =
        new TaskMatrix(
            terms,
            TaskKernel.Layout.wholeBody(
                setup.sole(Leg.LEFT).frame(), setup.sole(Leg.RIGHT).frame(), setup.trunk()));
    firstLimit = CONE_EDGE + 2 * points;
    program =
        new ConeProgram(
            terms.size() + terms.loops().size(), points, firstLimit + limits, FORCE_COST);
    gradient = new double[terms.size()];
    loads = matrix.newLoads();
    wanted = new double[terms.size()];
  }

  /** Starts a tick, with the points that are on the floor. */
  void begin(Limb[] limbs) {
    matrix.clear();
    Arrays.fill(loads, 0);
    program.clear();
    for (Limb limb : limbs) {
      for (int point = 0; point < limb.points(); point++) {
        program.pyramids.touch(limb.firstPoint + point, limb.contact, limb.friction);
      }
    }
  }

  /** Asks for a coordinate's own acceleration. Each must be asked for once. */
  void setCoordinate(int coordinate, double value, double weight) {
    wanted[coordinate] = value;
    matrix.diagonal[coordinate] = weight;
  }

  /** Asks that J a take a value: for a frame's point, along a unit vector. */
  void addPoint(int frame, double[] along, double[] arm, double value, double weight) {
    matrix.weighPoint(frame, along, arm, weight);
    TaskMatrix.pullPoint(loads, frame, along, arm, weight * value);
  }

  /** The same for a frame's turn about a unit vector. */
  void addTurn(int frame, double[] about, double value, double weight) {
    matrix.weighTurn(frame, about, weight);
    TaskMatrix.pullTurn(loads, frame, about, weight * value);
  }

  /** The same for one of the matrix's rows. */
  void addRow(int row, double value, double weight) {
    matrix.weighRow(row, weight);
    loads[row] += weight * value;
  }

  /** The coefficients of a slot's forces, as zeros to write over. */
  double[] forceRow(int slot) {
    double[] forces = program.row(slot).forces;
    Arrays.fill(forces, 0);
    return forces;
  }

  /** Asks that a {@link #forceRow} take a value. */
  void addForceRow(int slot, double value, double weight) {
    if (weight > 0) {
      program.add(slot, false, value, value, weight);
    }
  }

  /** Ends the tasks, and finds L and y₀ = L⁻ᵀ g. */
  void factor() {
    matrix.factor();
    matrix.transposeTimes(loads, gradient);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] += matrix.diagonal[i] * wanted[i];
    }
    matrix.solveTransposed(gradient, program.freeMotion);
  }

  /** Gives a slot the coefficients in y of a row in the motion. */
  void setMotionRow(int slot, double[] row) {
    double[] scaled = program.row(slot).motion;
    matrix.solveTransposed(row, scaled);
    scaleLoops(row, scaled);
  }

  /** Fills in the motion that the program found. */
  void readMotion(double[] motion) {
    matrix.solveLower(program.motion, motion);
    scaleLoops(program.motion, motion);
  }

  private void scaleLoops(double[] from, double[] to) {
    for (int k = gradient.length; k < to.length; k++) {
      to[k] = LOOP_SCALE * from[k];
    }
  }
}
