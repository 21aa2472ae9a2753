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

  /** A matrix's non-zeros, each with its row and its column: most joints have one motor. */
  private static final class SparseMatrix {
    final int height;
    final int[] rows;
    final int[] columns;
    final double[] entries;

    SparseMatrix(DMatrixRMaj matrix) {
      int width = matrix.numCols;
      height = matrix.numRows;
      double[] least =
          Arrays.stream(matrix.get2DData())
              .mapToDouble(row -> ROUNDING * Vectors.maxAbs(row))
              .toArray();
      int[] places =
          IntStream.range(0, height * width)
              .filter(at -> Math.abs(matrix.data[at]) > least[at / width])
              .toArray();
      rows = Arrays.stream(places).map(at -> at / width).toArray();
      columns = Arrays.stream(places).map(at -> at % width).toArray();
      entries = Arrays.stream(places).mapToDouble(at -> matrix.data[at]).toArray();
    }

    void multiply(double[] x, double[] product) {
      Vectors.requireLength("torque", product, height);
      Arrays.fill(product, 0);
      for (int k = 0; k < entries.length; k++) {
        product[rows[k]] += entries[k] * x[columns[k]];
      }
    }
  }

  private final SparseMatrix input;
  private final SparseMatrix inverse;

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
    input = new SparseMatrix(matrix);
    inverse = new SparseMatrix(pseudoInverse);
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
    return input.height;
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
    for (int k = 0; k < input.entries.length; k++) {
      limits[input.rows[k]] += Math.abs(input.entries[k]) * motorLimits[input.columns[k]];
    }
    return limits;
  }
}
