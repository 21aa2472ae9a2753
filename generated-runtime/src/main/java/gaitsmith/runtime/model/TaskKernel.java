package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.TaskMatrix;
import java.util.List;

/**
 * The algebra of weighted least squares over a robot's coordinates, whose matrix is
 *
 * <pre>H = diag(d) + Σ Jᵀ W J + Σ w r rᵀ = Lᵀ L</pre>
 *
 * <p>with a 6 × 6 weight W on each frame's Jacobian J, and a weight w on each other row r. L keeps
 * the tree's zeros. A walker's generated class has these for its own feet and trunk, and a {@link
 * TaskMatrix} is the way to use one. The terms must be those of a {@link RobotState}.
 */
public interface TaskKernel {
  /** The number of entries of one frame's W. */
  int FRAME_WEIGHTS = FrameRows.ROWS * FrameRows.ROWS;

  /**
   * Which rows and columns there are. The rows are each frame's six, then the outputs', then the
   * loops'.
   *
   * @param firstCoordinate those before it are held at zero
   * @param outputs whether the outputs have rows
   */
  record Layout(List<String> frames, int firstCoordinate, boolean outputs) {
    /** Copies the names. */
    public Layout {
      frames = List.copyOf(frames);
    }

    /** Every task of a floating biped's controller. */
    public static Layout wholeBody(String leftFoot, String rightFoot, String trunk) {
      return new Layout(List.of(leftFoot, rightFoot, trunk), 0, true);
    }

    /** What the joints alone can do with the feet. */
    public static Layout legs(String leftFoot, String rightFoot, int firstJoint) {
      return new Layout(List.of(leftFoot, rightFoot), firstJoint, false);
    }
  }

  /**
   * Assembles and factors H.
   *
   * @param diagonal d, by coordinate. An infinite entry holds its coordinate at zero.
   * @param weights each frame's W by rows, read on and below its diagonal; then each other row's w
   */
  void factor(WholeBodyTerms terms, double[] diagonal, double[] weights);

  /** Fills the first n entries of another array with L⁻ᵀ x. */
  void solveTransposed(double[] x, double[] result);

  /** The same with L⁻¹ x. */
  void solveLower(double[] x, double[] result);

  /** The same with the sum of the rows, each times its load: Jᵀ loads. */
  void transposeTimes(WholeBodyTerms terms, double[] loads, double[] result);
}
