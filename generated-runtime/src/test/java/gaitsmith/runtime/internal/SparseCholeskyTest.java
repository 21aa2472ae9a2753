package gaitsmith.runtime.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Against EJML, with one factorisation used again for skylines that grow and shrink. */
class SparseCholeskyTest {
  private static final int SIZE = 14;

  private final SkylineMatrix matrix = new SkylineMatrix(SIZE);
  private final SparseCholesky cholesky = new SparseCholesky(SIZE);

  /** Makes {@link #matrix} the identity plus a few sparse outer products, and returns it dense. */
  private SimpleMatrix fill(Random random) {
    SimpleMatrix dense = SimpleMatrix.identity(SIZE);
    matrix.clear();
    for (int i = 0; i < SIZE; i++) {
      matrix.add(i, i, 1);
    }
    for (int outer = random.nextInt(8); outer > 0; outer--) {
      int[] places = random.ints(3, 0, SIZE).distinct().sorted().toArray();
      double[] values = random.doubles(places.length, -2, 2).toArray();
      matrix.addOuter(3, places, values, 0, places.length);
      SimpleMatrix row = new SimpleMatrix(1, SIZE);
      for (int k = 0; k < places.length; k++) {
        row.set(places[k], values[k]);
      }
      dense = dense.plus(3, row.transpose().mult(row));
    }
    return dense;
  }

  @Test
  void solvesAnySkylineForRightSidesOfAnyExtent() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      SimpleMatrix dense = fill(random);
      if (round % 2 == 0) {
        fill(random);
        matrix.set(dense.getDDRM().data);
      }
      assertEquals(-1, cholesky.factor(matrix, 0));
      int from = random.nextInt(SIZE);
      int end = random.nextInt(from, SIZE) + 1;
      double[] x = new double[SIZE];
      Arrays.setAll(x, i -> i >= from && i < end ? random.nextDouble() : 0);
      double[] expected = dense.solve(new SimpleMatrix(x)).getDDRM().data;

      int start = cholesky.solveTransposed(x, from, end);
      assertArrayEquals(new double[start], Arrays.copyOf(x, start));
      cholesky.solveLower(x);
      assertArrayEquals(expected, x, 1e-12);
    }
  }

  @Test
  void namesTheUnknownWhosePivotVanishes() {
    for (int i = 0; i < SIZE; i++) {
      matrix.add(i, i, 1);
    }
    matrix.add(9, 4, 1 - 1e-12);
    assertEquals(-1, cholesky.factor(matrix, 0));
    assertEquals(4, cholesky.factor(matrix, 1e-9));
  }
}
