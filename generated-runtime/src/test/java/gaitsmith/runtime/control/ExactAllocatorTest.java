package gaitsmith.runtime.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactAllocatorTest {
  /** Asks for matrix · u = targets, with a constant on both sides of each row. */
  private static Tasks tasks(DMatrixRMaj matrix, double[] targets) {
    Tasks tasks = new Tasks(matrix.numRows, matrix.numCols);
    for (int i = 0; i < matrix.numRows; i++) {
      double[] row = new double[1 + matrix.numCols];
      row[0] = 3;
      System.arraycopy(matrix.data, i * matrix.numCols, row, 1, matrix.numCols);
      tasks.add(row, targets[i] + 3, 1 + i);
    }
    return tasks;
  }

  private static Status solve(double[][] rows, double[] targets, double[] u) {
    return new ExactAllocator(u.length).solve(tasks(new DMatrixRMaj(rows), targets), u);
  }

  @Test
  void movesAlongAGivenDirectionUntilTheTasksAreCleared() {
    Tasks tasks = new Tasks(1, 2);
    Allocator allocator = new ExactAllocator(2);
    double[] u = new double[2];
    tasks.setDirection(tasks.add(new double[] {1, 1, 1}, 7, 1), new double[] {9, 1, 2}, 1);
    assertEquals(Status.OK, allocator.solve(tasks, u));
    assertArrayEquals(new double[] {2, 4}, u, 1e-14);
    assertEquals(0, tasks.error(0, u), 1e-14);
    tasks.clear();
    tasks.add(new double[] {1, 1, 1}, 7, 1);
    allocator.solve(tasks, u);
    assertArrayEquals(new double[] {3, 3}, u, 1e-14);
  }

  @Test
  void refusesMoreTasksThanUnknowns() {
    assertThrows(
        IllegalArgumentException.class,
        () -> solve(new double[][] {{1}, {2}}, new double[2], new double[1]));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "4, 4", "6, 6", "13, 13", "1, 4", "5, 6"})
  void givesThePseudoInversesTorquesTickAfterTick(int rows, int inputs) {
    Random random = new Random(rows);
    Allocator allocator = new ExactAllocator(inputs);
    for (int tick = 0; tick < 20; tick++) {
      DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(rows, inputs, -1, 1, random);
      double[] targets = random.doubles(rows, -1, 1).toArray();
      DMatrixRMaj inverse = new DMatrixRMaj(inputs, rows);
      CommonOps_DDRM.pinv(matrix, inverse);
      double[] torque = new double[inputs];
      assertEquals(Status.OK, allocator.solve(tasks(matrix, targets), torque));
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
