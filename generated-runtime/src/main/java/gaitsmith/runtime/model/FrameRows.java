package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import java.util.Objects;

/**
 * A link's frame, in world axes. Rows 0 to 2 are its origin's position. Rows 3 to 5 are its angular
 * velocity; they have no value, and {@link #rotation} stands for it.
 */
public final class FrameRows extends RowBlock {
  /** The first of the angular rows. */
  public static final int ANGULAR = 3;

  /** The number of rows. */
  public static final int ROWS = 6;

  private final int firstEntry;

  FrameRows(WholeBodyTerms terms, int frame) {
    super(terms, ROWS * frame, ROWS);
    firstEntry = 9 * frame;
  }

  /** An entry of R, which takes the link's axes to the world's. */
  public double rotation(int row, int column) {
    return terms
        .rotation[firstEntry + 3 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 3)];
  }

  /** One world component of a vector that is given in the link's axes. */
  public double toWorld(int axis, double[] vector) {
    int first = firstEntry + 3 * Objects.checkIndex(axis, 3);
    return terms.rotation[first] * vector[0]
        + terms.rotation[first + 1] * vector[1]
        + terms.rotation[first + 2] * vector[2];
  }

  /** The angular velocity about a unit vector in world axes. */
  public double angularRate(double[] about) {
    return about[0] * rate(ANGULAR) + about[1] * rate(ANGULAR + 1) + about[2] * rate(ANGULAR + 2);
  }

  /** Its J̇ v. */
  public double angularBias(double[] about) {
    return about[0] * bias(ANGULAR) + about[1] * bias(ANGULAR + 1) + about[2] * bias(ANGULAR + 2);
  }

  /** An entry of its row of J. */
  public double angularJacobian(double[] about, int column) {
    return about[0] * jacobian(ANGULAR, column)
        + about[1] * jacobian(ANGULAR + 1, column)
        + about[2] * jacobian(ANGULAR + 2, column);
  }

  /** Fills in R, 3 × 3. */
  public void rotation(double[] matrix) {
    Vectors.requireLength("matrix", matrix, 9);
    System.arraycopy(terms.rotation, firstEntry, matrix, 0, 9);
  }

  /**
   * The shortest turn that takes this frame to a wanted orientation: a rotation vector in world
   * axes, in radians.
   */
  public void turnTo(double[] wanted, double[] turn) {
    Vectors.requireLength("wanted", wanted, 9);
    Vectors.requireLength("turn", turn, 3);
    Rotations.error(wanted, terms.rotation, firstEntry, turn);
  }
}
