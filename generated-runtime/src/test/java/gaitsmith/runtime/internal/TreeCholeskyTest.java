package gaitsmith.runtime.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Against EJML, on seeded forests whose branches start and end anywhere in a group of three. */
class TreeCholeskyTest {
  /** The identity, plus an outer product along each unknown's path to its root. */
  private static SimpleMatrix matrixOf(List<Integer> parents, Random random) {
    SimpleMatrix matrix = SimpleMatrix.identity(parents.size());
    for (int tip = 0; tip < parents.size(); tip++) {
      SimpleMatrix row = new SimpleMatrix(1, parents.size());
      for (int i = tip; i >= 0; i = parents.get(i)) {
        row.set(i, random.nextDouble(-2, 2));
      }
      matrix = matrix.plus(row.transpose().mult(row));
    }
    return matrix;
  }

  @Test
  void solvesAnyForestAndAHalfGivesTheQuadraticForm() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int size = random.nextInt(1, 20);
      List<Integer> parents =
          IntStream.range(0, size)
              .mapToObj(i -> random.nextInt(3) > 0 ? i - 1 : random.nextInt(-1, i))
              .toList();
      TreeCholesky cholesky = new TreeCholesky(parents);
      cholesky.factor(matrixOf(parents, random).getDDRM().data, 0, size, 0);
      SimpleMatrix matrix = matrixOf(parents, random);
      assertEquals(-1, cholesky.factor(matrix.getDDRM().data, 0, size, 0));

      double[] x = random.doubles(size).toArray();
      double[] expected = matrix.solve(new SimpleMatrix(x)).getDDRM().data;
      double[] half = new double[cholesky.halfSize()];
      cholesky.solveFirstHalf(x, half);
      assertEquals(Vectors.dot(x, expected), Vectors.dot(half, half), 1e-12);
      cholesky.solve(x);
      assertArrayEquals(expected, x, 1e-12);
    }
  }

  @Test
  void namesTheUnknownWhosePivotVanishes() {
    SimpleMatrix matrix = SimpleMatrix.identity(11);
    matrix.set(9, 4, 1 - 1e-12);
    matrix.set(4, 9, 1 - 1e-12);
    TreeCholesky cholesky = TreeCholesky.dense(11);
    assertEquals(-1, cholesky.factor(matrix.getDDRM().data, 0, 11, 0));
    assertEquals(4, cholesky.factor(matrix.getDDRM().data, 0, 11, 1e-9));
  }
}
