package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Between a walker's motors and its joints: τ = B u, and u = B⁺ τ. Joints are the model's
 * coordinates after its base's. Allocates nothing after construction.
 */
public final class Gearing {
  private static final List<String> PLANAR_BASE = List.of("base_x", "base_z", "base_pitch");

  /** Of B⁺, an entry below this share of its row's largest is rounding. */
  private static final double ROUNDING = 1e-12;

  /** A matrix's non-zeros, by row: most joints have one motor. */
  private record SparseRows(int[][] columns, double[][] entries) {
    static SparseRows of(DMatrixRMaj matrix) {
      SparseRows rows = new SparseRows(new int[matrix.numRows][], new double[matrix.numRows][]);
      for (int i = 0; i < matrix.numRows; i++) {
        double[] row =
            Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols);
        double least = ROUNDING * Vectors.maxAbs(row);
        rows.columns[i] =
            IntStream.range(0, row.length).filter(j -> Math.abs(row[j]) > least).toArray();
        rows.entries[i] = Arrays.stream(rows.columns[i]).mapToDouble(j -> row[j]).toArray();
      }
      return rows;
    }

    void multiply(double[] x, double[] product) {
      Vectors.requireLength("torque", product, columns.length);
      for (int i = 0; i < columns.length; i++) {
        double sum = 0;
        for (int k = 0; k < columns[i].length; k++) {
          sum += entries[i][k] * x[columns[i][k]];
        }
        product[i] = sum;
      }
    }
  }

  private final SparseRows input;
  private final SparseRows inverse;

  /** For a robot whose base is floating or planar. */
  public Gearing(RobotModel model) {
    int size = model.coordinates().size();
    int motors = model.actuators().size();
    int base = baseSize(model);
    double[] whole = new double[size * motors];
    model.inputMatrix(whole);
    DMatrixRMaj matrix =
        DMatrixRMaj.wrap(
            size - base, motors, Arrays.copyOfRange(whole, base * motors, whole.length));
    DMatrixRMaj pseudoInverse = new DMatrixRMaj(motors, size - base);
    if (motors > 0) {
      CommonOps_DDRM.pinv(matrix, pseudoInverse);
    }
    input = SparseRows.of(matrix);
    inverse = SparseRows.of(pseudoInverse);
  }

  /**
   * How many of a walker's coordinates are its base's.
   *
   * @throws IllegalArgumentException unless the base is floating or planar
   */
  public static int baseSize(RobotModel model) {
    if (model instanceof WholeBodyModel whole && whole.isFloating()) {
      return RobotState.JOINTS;
    }
    if (!model.coordinates().stream().limit(PLANAR_BASE.size()).toList().equals(PLANAR_BASE)) {
      throw new IllegalArgumentException(
          "a walker's base must be floating or planar, with nothing of it locked");
    }
    return PLANAR_BASE.size();
  }

  /** The names of a walker's joints. */
  public static List<String> jointNames(RobotModel model) {
    return model.coordinates().subList(baseSize(model), model.coordinates().size());
  }

  /** How many joints there are. */
  public int joints() {
    return input.columns.length;
  }

  /** τ = B u. */
  public void toJoints(double[] motors, double[] joints) {
    input.multiply(motors, joints);
  }

  /** u = B⁺ τ. */
  public void toMotors(double[] joints, double[] motors) {
    inverse.multiply(joints, motors);
  }

  /** By joint: the most that motors with these limits give it. Zero for one without a motor. */
  public double[] jointLimits(double[] motorLimits) {
    double[] limits = new double[joints()];
    for (int joint = 0; joint < limits.length; joint++) {
      for (int k = 0; k < input.columns[joint].length; k++) {
        limits[joint] += Math.abs(input.entries[joint][k]) * motorLimits[input.columns[joint][k]];
      }
    }
    return limits;
  }
}
