package gaitsmith.runtime.body;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RowBlock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;

/** The joints that move one foot, directly or through loops, and what they can do with it. */
final class LegJoints {
  /** A singular value under this share of the largest is that of a redundant row. */
  private static final double REDUNDANT = 1e-7;

  /** In radians for each radian of the joints: a turn of the foot that is worth asking for. */
  private static final double EASY = 0.1;

  private final FrameRows foot;
  private final RowBlock loops;
  private final boolean[] moving;

  /** Takes rows that were evaluated. */
  LegJoints(FrameRows foot, RowBlock loops, int size) {
    this.foot = foot;
    this.loops = loops;
    moving = new boolean[size];
    for (int row = 0; row < FrameRows.ROWS; row++) {
      include(foot, row);
    }
    // Each pass reaches one loop further from the foot.
    for (int pass = 0; pass < loops.size(); pass++) {
      IntStream.range(0, loops.size()).filter(this::isTouched).forEach(row -> include(loops, row));
    }
  }

  private void include(RowBlock rows, int row) {
    for (int i = JOINTS; i < moving.length; i++) {
      moving[i] |= rows.jacobian(row, i) != 0;
    }
  }

  private boolean isTouched(int loopRow) {
    return IntStream.range(JOINTS, moving.length)
        .anyMatch(i -> moving[i] && loops.jacobian(loopRow, i) != 0);
  }

  boolean has(int coordinate) {
    return moving[coordinate];
  }

  /** Whether they can roll, pitch and yaw the foot while it stays in place and the loops closed. */
  boolean[] freeTurns(JointRoles roles) {
    int[] joints =
        IntStream.range(0, moving.length).filter(i -> moving[i] && !roles.isStiff(i)).toArray();
    boolean[] free = new boolean[3];
    if (joints.length <= 3) {
      return free;
    }
    DMatrixRMaj held =
        CommonOps_DDRM.concatRowsMulti(
            columns(foot, 0, 3, joints), columns(loops, 0, loops.size(), joints));
    DMatrixRMaj turning =
        CommonOps_DDRM.mult(columns(foot, ANGULAR, 3, joints), ontoNullSpace(held), null);
    double[] ease = new double[3];
    Arrays.setAll(ease, axis -> NormOps_DDRM.normF(CommonOps_DDRM.extractRow(turning, axis, null)));
    IntStream.range(0, 3)
        .boxed()
        .sorted(Comparator.comparingDouble(axis -> -ease[axis]))
        .limit(SingularOps_DDRM.rank(turning, EASY))
        .forEach(axis -> free[axis] = ease[axis] > EASY);
    return free;
  }

  private static DMatrixRMaj columns(RowBlock rows, int first, int count, int[] joints) {
    DMatrixRMaj matrix = new DMatrixRMaj(count, joints.length);
    for (int row = 0; row < count; row++) {
      for (int j = 0; j < joints.length; j++) {
        matrix.set(row, j, rows.jacobian(first + row, joints[j]));
      }
    }
    return matrix;
  }

  /** I − A⁺ A. */
  private static DMatrixRMaj ontoNullSpace(DMatrixRMaj matrix) {
    SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM();
    solver.setThreshold(REDUNDANT);
    solver.setA(matrix.copy());
    DMatrixRMaj inverse = new DMatrixRMaj(matrix.numCols, matrix.numRows);
    solver.invert(inverse);
    DMatrixRMaj projection = CommonOps_DDRM.identity(matrix.numCols);
    CommonOps_DDRM.multAdd(-1, inverse, matrix, projection);
    return projection;
  }
}
