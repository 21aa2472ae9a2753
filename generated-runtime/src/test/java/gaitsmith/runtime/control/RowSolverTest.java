package gaitsmith.runtime.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSolverTest {
  /** Asks for matrix · u = targets, with a constant on both sides of each row. */
  private static Status solve(RowSolver solver, DMatrixRMaj matrix, double[] targets, double[] u) {
    for (int i = 0; i < matrix.numRows; i++) {
      double[] row = new double[1 + matrix.numCols];
      row[0] = 3;
      System.arraycopy(matrix.data, i * matrix.numCols, row, 1, matrix.numCols);
      solver.setRow(i, row, targets[i] + 3);
    }
    return solver.solve(u);
  }

  private static Status solve(double[][] rows, double[] targets, double[] u) {
    return solve(new RowSolver(rows.length, u.length), new DMatrixRMaj(rows), targets, u);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "4, 4", "6, 6", "13, 13", "1, 4", "5, 6"})
  void givesThePseudoInversesTorquesTickAfterTick(int rows, int inputs) {
    Random random = new Random(rows);
    RowSolver solver = new RowSolver(rows, inputs);
    for (int tick = 0; tick < 20; tick++) {
      DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(rows, inputs, -1, 1, random);
      double[] targets = random.doubles(rows, -1, 1).toArray();
      DMatrixRMaj inverse = new DMatrixRMaj(inputs, rows);
      CommonOps_DDRM.pinv(matrix, inverse);
      double[] torque = new double[inputs];
      assertEquals(Status.OK, solve(solver, matrix, targets, torque));
      assertArrayEquals(
          CommonOps_DDRM.mult(inverse, new DMatrixRMaj(targets), null).data, torque, 1e-8);
    }
  }

  @Test
  void pivotsOnRowsOfAnyScale() {
    double[] torque = new double[2];
    assertEquals(
        Status.OK,
        solve(new double[][] {{1e-12, 1e-12}, {1e9, 1e-9}}, new double[] {0, 2e9}, torque));
    assertArrayEquals(new double[] {2, -2}, torque, 1e-14);
  }

  @Test
  void refusesRowsThatAreDependentOrNotFinite() {
    double[] ones = {1, 1};
    assertEquals(
        Status.SINGULAR, solve(new double[][] {{1, 2}, {2, 4 + 1e-12}}, ones, new double[2]));
    assertEquals(
        Status.SINGULAR, solve(new double[][] {{1, 2, 3}, {0, 0, 0}}, ones, new double[3]));
    assertEquals(
        Status.SINGULAR, solve(new double[][] {{1, Double.NaN}, {2, 1}}, ones, new double[2]));
    assertEquals(
        Status.NOT_FINITE,
        solve(new double[][] {{1, 0}, {0, 1}}, new double[] {1, Double.NaN}, new double[2]));
  }
}
