package gaitsmith.runtime.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrigTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.01, 4, 300, 99_999, 1e7, 1e300})
  void agreesWithStrictMath(double range) {
    Random random = new Random(1);
    double[] out = new double[3];
    for (int i = 0; i < 100_000; i++) {
      double angle = random.nextDouble(-range, range);
      Trig.sincos(angle, out, 1);
      assertEquals(StrictMath.sin(angle), out[1], 3e-16);
      assertEquals(StrictMath.cos(angle), out[2], 3e-16);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void hasNoValueAtANonFiniteAngle(double angle) {
    double[] out = new double[2];
    Trig.sincos(angle, out, 0);
    assertArrayEquals(new double[] {Double.NaN, Double.NaN}, out);
  }

  @Test
  void isExactAtZero() {
    double[] out = new double[2];
    Trig.sincos(0, out, 0);
    assertArrayEquals(new double[] {0, 1}, out);
  }
}
