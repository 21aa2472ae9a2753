package gaitsmith.runtime.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class LinearLawTest {
  @Test
  void matricesCoupleTheOutputs() {
    double[] wanted = new double[2];
    new LinearLaw(new double[][] {{4, 1}, {1, 9}}, new double[][] {{2}})
        .acceleration(new double[] {1, -1}, new double[] {0.5, 0}, wanted);
    assertArrayEquals(new double[] {-4, 8}, wanted);
  }

  @Test
  void gainsMustBePositiveDefiniteAndFit() {
    double[][] unit = {{1}};
    assertThrows(IllegalArgumentException.class, () -> new LinearLaw(400, 0));
    assertThrows(IllegalArgumentException.class, () -> new LinearLaw(Double.NaN, 1));
    assertThrows(
        IllegalArgumentException.class, () -> new LinearLaw(new double[][] {{1, 2}, {2, 1}}, unit));
    assertThrows(
        IllegalArgumentException.class,
        () -> new LinearLaw(new double[][] {{1, 0.5}, {0, 1}}, unit));
    assertThrows(
        IllegalArgumentException.class, () -> new LinearLaw(new double[][] {{1, 0}}, unit));
    assertThrows(
        IllegalArgumentException.class,
        () -> new LinearLaw(new double[][] {{1, 0}, {0, 1}}, unit).requireSize(3));
  }
}
