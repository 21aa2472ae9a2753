package gaitsmith.runtime.sim.spatial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ExtrapolationTest {
  /** Alone, x ← rate · x + b would take some twenty thousand iterations. */
  @Test
  void aSlowLinearIterationEndsAfterOneStepForEachUnknown() {
    double[] rates = {0.999, 0.9, 0.5, 0.1};
    Extrapolation extrapolation = new Extrapolation(rates.length);
    for (double b : new double[] {1, -3}) {
      double[] x = new double[rates.length];
      double[] residual = new double[rates.length];
      extrapolation.restart();
      for (int step = 0; step <= rates.length; step++) {
        Arrays.setAll(residual, i -> (rates[i] - 1) * x[i] + b);
        Arrays.setAll(x, i -> x[i] + residual[i]);
        extrapolation.improve(x, x.length, residual, residual.length);
      }
      assertArrayEquals(Arrays.stream(rates).map(rate -> b / (1 - rate)).toArray(), x, 1e-3);
    }
  }
}
