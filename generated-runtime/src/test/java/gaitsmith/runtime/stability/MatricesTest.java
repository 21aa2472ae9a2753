package gaitsmith.runtime.stability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** The solve that Newton's method and the force loop's gain rest on. */
class MatricesTest {
  private static final DMatrixRMaj TARGET = new DMatrixRMaj(new double[] {1, 1});

  private static DMatrixRMaj matrix(double... entries) {
    return new DMatrixRMaj(2, 2, true, entries);
  }

  @Test
  void aRegularSystemIsSolved() {
    assertArrayEquals(
        new double[] {-1, 1},
        Matrices.solve(matrix(1, 2, 3, 4), TARGET, 0).orElseThrow().data,
        1e-14);
  }

  @Test
  void aSingularSystemHasNoAnswer() {
    assertTrue(Matrices.solve(matrix(1, 2, 2, 4), TARGET, 0).isEmpty());
    assertTrue(Matrices.solve(matrix(0.1, 0.7, 0.3, 2.1), TARGET, 0).isEmpty());
    assertTrue(Matrices.solve(matrix(1, 0, 0, Double.NaN), TARGET, 0).isEmpty());
  }

  @Test
  void aSingularValueWithinTheEntriesErrorCountsAsZero() {
    assertTrue(Matrices.solve(matrix(1, 0, 0, 1e-10), TARGET, 0).isPresent());
    assertTrue(Matrices.solve(matrix(1, 0, 0, 1e-10), TARGET, 1e-9).isEmpty());
  }
}
