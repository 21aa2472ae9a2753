package gaitsmith.runtime.internal;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.FrameRows.ROWS;
import static gaitsmith.runtime.model.TaskKernel.FRAME_WEIGHTS;

import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * The matrix H = Lᵀ L of weighted least squares over a robot's coordinates. A task on a frame is
 * summed in the frame's own six rows, and only the {@link TaskKernel} goes through the coordinates.
 * Frames count as in the layout. Allocates nothing after construction.
 */
public final class TaskMatrix {
  /** By coordinate: its own weight. An infinite one holds it at zero. */
  public final double[] diagonal;

  private final WholeBodyTerms terms;
  private final TaskKernel.Layout layout;
  private final TaskKernel kernel;
  private final double[] weights;
  private final double[] half;
  private final int frames;
  private final int outputs;

  /** Uses the model's generated kernel, where it has one for the layout. */
  public TaskMatrix(WholeBodyTerms terms, TaskKernel.Layout layout) {
    this.terms = terms;
    this.layout = layout;
    kernel = terms.model().taskKernel(layout).orElseGet(() -> new GeneralTaskKernel(terms, layout));
    frames = layout.frames().size();
    outputs = layout.outputs() ? terms.outputs().size() : 0;
    diagonal = new double[terms.size()];
    weights = new double[frames * FRAME_WEIGHTS + outputs + terms.loops().size()];
    half = new double[terms.size()];
  }

  /** Room for a load on each row. */
  public double[] newLoads() {
    return new double[loopRow(terms.loops().size())];
  }

  /** An output's place among the rows. */
  public int outputRow(int output) {
    return frames * ROWS + output;
  }

  /** The same for a row of the loops. */
  public int loopRow(int row) {
    return outputRow(outputs) + row;
  }

  /** Takes every weight off the rows. The {@link #diagonal} stays. */
  public void clear() {
    Arrays.fill(weights, 0);
  }

  /** Weighs one row by itself. */
  public void weighRow(int row, double weight) {
    int place = row % ROWS;
    boolean inFrame = row < frames * ROWS;
    weights[inFrame ? row * ROWS + place : frames * (FRAME_WEIGHTS - ROWS) + row] += weight;
  }

  /** Weighs the motion, along a unit vector, of the point that a frame carries at some arm. */
  public void weighPoint(int frame, double[] along, double[] arm, double weight) {
    double x = Vectors.cross(0, arm, along);
    double y = Vectors.cross(1, arm, along);
    double z = Vectors.cross(2, arm, along);
    int linear = frame * FRAME_WEIGHTS;
    int mixed = linear + ANGULAR * ROWS;
    addRow(linear, weight * along[0], along[0], along[1], along[2]);
    addRow(linear + ROWS, weight * along[1], along[0], along[1], along[2]);
    addRow(linear + 2 * ROWS, weight * along[2], along[0], along[1], along[2]);
    addRow(mixed, weight * x, along[0], along[1], along[2]);
    addRow(mixed + ROWS, weight * y, along[0], along[1], along[2]);
    addRow(mixed + 2 * ROWS, weight * z, along[0], along[1], along[2]);
    weighTurn(frame, x, y, z, weight);
  }

  /** Weighs a frame's turn about a unit vector. */
  public void weighTurn(int frame, double[] about, double weight) {
    weighTurn(frame, about[0], about[1], about[2], weight);
  }

  private void weighTurn(int frame, double x, double y, double z, double weight) {
    int angular = frame * FRAME_WEIGHTS + ANGULAR * ROWS + ANGULAR;
    addRow(angular, weight * x, x, y, z);
    addRow(angular + ROWS, weight * y, x, y, z);
    addRow(angular + 2 * ROWS, weight * z, x, y, z);
  }

  private void addRow(int at, double factor, double x, double y, double z) {
    weights[at] += factor * x;
    weights[at + 1] += factor * y;
    weights[at + 2] += factor * z;
  }

  /** Adds to some loads a pull on the row that {@link #weighPoint} weighs. */
  public static void pullPoint(
      double[] loads, int frame, double[] along, double[] arm, double pull) {
    for (int axis = 0; axis < 3; axis++) {
      loads[frame * ROWS + axis] += pull * along[axis];
      loads[frame * ROWS + ANGULAR + axis] += pull * Vectors.cross(axis, arm, along);
    }
  }

  /** The same for {@link #weighTurn}. */
  public static void pullTurn(double[] loads, int frame, double[] about, double pull) {
    for (int axis = 0; axis < 3; axis++) {
      loads[frame * ROWS + ANGULAR + axis] += pull * about[axis];
    }
  }

  /** Factors H, with the terms and the weights as they are. */
  public void factor() {
    kernel.factor(terms, diagonal, weights);
  }

  /** H itself, by the general code. Allocates. */
  public SkylineMatrix writeOut() {
    GeneralTaskKernel general = new GeneralTaskKernel(terms, layout);
    general.factor(terms, diagonal, weights);
    return general.matrix;
  }

  /** Fills the first n entries of another array with L⁻ᵀ x. */
  public void solveTransposed(double[] x, double[] result) {
    kernel.solveTransposed(x, result);
  }

  /** The same with L⁻¹ x. */
  public void solveLower(double[] x, double[] result) {
    kernel.solveLower(x, result);
  }

  /** Replaces x by H⁻¹ x. */
  public void solve(double[] x) {
    kernel.solveTransposed(x, half);
    kernel.solveLower(half, x);
  }

  /** Fills n entries with the generalised force of some loads: Jᵀ loads. */
  public void transposeTimes(double[] loads, double[] result) {
    kernel.transposeTimes(terms, loads, result);
  }
}
