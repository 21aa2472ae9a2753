package gaitsmith.runtime.dynamics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gaitsmith.runtime.dynamics.ConstraintSolver.Result;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver against the SVD's pseudo-inverse of the whole system, and against closed forms. */
class ConstraintSolverTest {
  private static final int INPUTS = 3;
  private static final int WIDTH = 1 + INPUTS;

  private final Random random = new Random(5);

  private DMatrixRMaj random(int rows, int columns) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  /** J [random, Jᵀ]: the rows' response where D = I. */
  private DMatrixRMaj response(DMatrixRMaj jacobian) {
    DMatrixRMaj motion = new DMatrixRMaj(0, 0);
    CommonOps_DDRM.concatColumns(
        random(jacobian.numCols, WIDTH), CommonOps_DDRM.transpose(jacobian, null), motion);
    return times(jacobian, motion);
  }

  /** The least-norm λ of one equation for each row: its acceleration, or else its tie. */
  private static double[] bySvd(DMatrixRMaj response, double[] u, int[] normals, double[] ratios) {
    int rows = response.numRows;
    DMatrixRMaj system = new DMatrixRMaj(rows, rows);
    DMatrixRMaj target = new DMatrixRMaj(rows, 1);
    for (int i = 0; i < rows; i++) {
      if (i < normals.length && normals[i] >= 0) {
        system.set(i, i, 1);
        system.add(i, normals[i], -ratios[i]);
      } else {
        CommonOps_DDRM.extract(response, i, i + 1, WIDTH, WIDTH + rows, system, i, 0);
        for (int j = 0; j < WIDTH; j++) {
          target.add(i, 0, -response.get(i, j) * (j == 0 ? 1 : u[j - 1]));
        }
      }
    }
    SolvePseudoInverseSvd_DDRM svd = new SolvePseudoInverseSvd_DDRM();
    svd.setThreshold(1e-13);
    svd.setA(system);
    DMatrixRMaj force = new DMatrixRMaj(rows, 1);
    svd.solve(target, force);
    return force.data;
  }

  private static double[] forceAt(ConstraintSolver solver, double[] u, int rows) {
    double[] force = new double[rows];
    solver.evaluate(u, force);
    return force;
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "3, 3", "12, 12", "2, 1", "3, 2", "6, 4", "24, 12"})
  void heldRowsGetTheLeastNormForce(int rows, int rank) {
    ConstraintSolver solver = new ConstraintSolver(24, INPUTS);
    for (int trial = 0; trial < 20; trial++) {
      DMatrixRMaj basis = RandomMatrices_DDRM.orthogonal(rows, rank, random);
      DMatrixRMaj response = response(times(basis, random(rank, 20)));
      // Redundant rows that contradict each other are met in the least-squares sense.
      response.add(0, 0, trial % 2);
      double[] u = random(INPUTS, 1).data;
      assertEquals(
          rank == rows ? Result.UNIQUE : Result.REDUNDANT,
          solver.solve(response.data, response.numCols, rows));
      assertArrayEquals(
          bySvd(response, u, new int[0], new double[0]), forceAt(solver, u, rows), 1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "1e-17"})
  void aZeroRowGetsNoForce(double rounding) {
    DMatrixRMaj jacobian = random(3, 6);
    for (int j = 0; j < 6; j++) {
      jacobian.set(1, j, rounding * jacobian.get(1, j));
    }
    DMatrixRMaj response = response(jacobian);
    ConstraintSolver solver = new ConstraintSolver(3, INPUTS);
    assertEquals(Result.REDUNDANT, solver.solve(response.data, response.numCols, 3));
    double[] u = {1, 2, 3};
    assertArrayEquals(bySvd(response, u, new int[0], new double[0]), forceAt(solver, u, 3), 1e-12);
  }

  /** The x, y and z rows of each corner of a sole, whose twist is a random map of the motion. */
  private DMatrixRMaj fourCorners() {
    DMatrixRMaj byTwist = new DMatrixRMaj(12, 6);
    for (int corner = 0; corner < 4; corner++) {
      double x = corner < 2 ? 0.12 : -0.05;
      double y = corner % 2 == 0 ? 0.03 : -0.03;
      double[][] rows = {{1, 0, 0, 0, 0, -y}, {0, 1, 0, 0, 0, x}, {0, 0, 1, y, -x, 0}};
      CommonOps_DDRM.insert(new DMatrixRMaj(rows), byTwist, 3 * corner, 0);
    }
    return times(byTwist, random(6, 30));
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void fourPointsOnOneSoleShareTheLoad(boolean sliding) {
    for (int trial = 0; trial < 20; trial++) {
      DMatrixRMaj response = response(fourCorners());
      ConstraintSolver solver = new ConstraintSolver(12, INPUTS);
      int[] normals = new int[sliding ? 12 : 0];
      double[] ratios = new double[12];
      for (int row = 0; row < normals.length; row++) {
        normals[row] = row % 3 == 2 ? -1 : row / 3 * 3 + 2;
        ratios[row] = (row % 3 == 0 ? 0.3 : -0.2) + 0.02 * random.nextDouble();
        if (normals[row] >= 0) {
          solver.tie(row, normals[row], ratios[row]);
        }
      }
      double[] u = random(INPUTS, 1).data;
      assertEquals(Result.REDUNDANT, solver.solve(response.data, response.numCols, 12));
      assertArrayEquals(bySvd(response, u, normals, ratios), forceAt(solver, u, 12), 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.3", "3, -0.4", "3, 0", "5, 0.2"})
  void aTiedRowFollowsItsNormalAndTheOthersAreHeld(int rows, double ratio) {
    DMatrixRMaj response = response(random(rows, 20));
    ConstraintSolver solver = new ConstraintSolver(6, INPUTS);
    solver.tie(0, 1, ratio);
    assertEquals(Result.UNIQUE, solver.solve(response.data, response.numCols, rows));
    double[] u = {1, -2, 0.5};
    double[] force = forceAt(solver, u, rows);
    assertArrayEquals(bySvd(response, u, new int[] {1}, new double[] {ratio}), force, 1e-12);
    double[] row = new double[WIDTH];
    for (int held = 1; held < rows; held++) {
      solver.substitute(response.data, held * response.numCols, row);
      assertArrayEquals(new double[WIDTH], row, 1e-12);
    }
    double[] block = new double[2 + (rows - 1) * WIDTH];
    solver.substitute(response.data, response.numCols, response.numCols, rows - 1, block, 2);
    assertArrayEquals(new double[block.length], block, 1e-12);
    solver.holdAll();
    solver.solve(response.data, response.numCols, rows);
    solver.substitute(response.data, 0, row);
    assertArrayEquals(new double[WIDTH], row, 1e-12);
  }

  /** The tip of a uniform rod of unit mass and length 2, at an angle to the floor. */
  private static double[] rodTip(double angle) {
    double sin = Math.sin(angle);
    double cos = Math.cos(angle);
    return new double[] {
      0, 1 + 3 * sin * sin, -3 * sin * cos, -1, -3 * sin * cos, 1 + 3 * cos * cos
    };
  }

  @Test
  void aSlidingRodIsInconsistentFromAFrictionOfFourThirds() {
    double[] response = rodTip(Math.atan(2));
    ConstraintSolver solver = new ConstraintSolver(2, 0);
    solver.tie(0, 1, 4.0 / 3 - 1e-6);
    assertEquals(Result.UNIQUE, solver.solve(response, 3, 2));
    for (double mu : new double[] {4.0 / 3, 2}) {
      solver.tie(0, 1, mu);
      assertEquals(Result.INCONSISTENT, solver.solve(response, 3, 2));
    }
    solver.tie(0, 1, Double.NaN);
    assertEquals(Result.NOT_FINITE, solver.solve(response, 3, 2));
  }

  @Test
  void anImpactProjectsTheVelocityOntoWhatTheRowsAllow() {
    DMatrixRMaj jacobian = fourCorners();
    DMatrixRMaj response = response(jacobian);
    DMatrixRMaj before = random(30, 1);
    DMatrixRMaj impulse = new DMatrixRMaj(12, 1);
    new ConstraintSolver(12, INPUTS)
        .impact(response.data, response.numCols, 12, times(jacobian, before).data, impulse.data);
    DMatrixRMaj after = before.copy();
    CommonOps_DDRM.multAddTransA(jacobian, impulse, after);
    assertArrayEquals(new double[12], times(jacobian, after).data, 1e-11);
    double lost = CommonOps_DDRM.dot(before, before) - CommonOps_DDRM.dot(after, after);
    DMatrixRMaj jump = CommonOps_DDRM.subtract(after, before, null);
    assertEquals(CommonOps_DDRM.dot(jump, jump), lost, 1e-11, "Carnot's theorem");
  }

  @Test
  void aTieToARowThatIsNotHeldIsRefused() {
    ConstraintSolver solver = new ConstraintSolver(2, 0);
    solver.tie(0, 1, 0.5);
    solver.free(1);
    assertThrows(IllegalStateException.class, () -> solver.solve(rodTip(1), 3, 2));
  }

  @Test
  void solvingAllocatesNothing() {
    DMatrixRMaj response = response(fourCorners());
    ConstraintSolver solver = new ConstraintSolver(12, INPUTS);
    solver.tie(0, 2, 0.1);
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.solve(response.data, response.numCols, 12);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }
}
