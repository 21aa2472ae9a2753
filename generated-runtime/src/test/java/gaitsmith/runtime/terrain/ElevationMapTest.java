package gaitsmith.runtime.terrain;

import static gaitsmith.runtime.PointMassBiped.HEIGHT;
import static gaitsmith.runtime.PointMassBiped.MODEL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.model.RobotState;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElevationMapTest {
  private final ElevationMap fused = new ElevationMap(HEIGHT);
  private final HeightMap map = new HeightMap();
  private final RobotState root = new RobotState(MODEL);
  private final Random random = new Random(1);

  /** One noisy map with holes, of a kerb that starts at a world x, and the ticks until the next. */
  private void look(double edge) {
    double[] heights = map.begin(-0.6, -0.6, 0.03, 60, 41);
    for (int i = 0; i < 60; i++) {
      for (int j = 0; j < 41; j++) {
        double x =
            root.q[0]
                + Math.cos(root.q[3]) * (0.03 * i - 0.6)
                - Math.sin(root.q[3]) * (0.03 * j - 0.6);
        double seen = (x > edge ? 0.1 : 0) - root.q[2] + 0.004 * random.nextGaussian();
        heights[41 * i + j] = random.nextDouble() < 0.1 ? Double.NaN : seen;
      }
    }
    for (int tick = 0; tick < 50; tick++) {
      fused.update(map, root, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "-100, 0.6", "5000, -0.3"})
  void mapsFromAMovingRobotAgreeOnWhereAnEdgeIs(double start, double yaw) {
    root.q[3] = yaw;
    for (int k = 0; k < 10; k++) {
      root.setPosition(start + 0.013 * k, 0, 0.7 + 0.01 * k);
      look(start + 0.5);
    }
    assertEquals(0, fused.height(start + 0.46, 0), 0.005);
    assertEquals(0.05, fused.height(start + 0.5, 0), 0.03);
    assertEquals(0.1, fused.height(start + 0.54, 0), 0.005);
  }

  @Test
  void groundThatHasRolledOffTheGridIsUnseenAndNotSomeOtherPlace() {
    assertFalse(fused.isReady());
    for (int k = 0; k < 60; k++) {
      root.setPosition(0.1 * k, 0, 0.7);
      look(3);
    }
    assertEquals(0.1, fused.height(6, 0), 0.005);
    assertEquals(Double.NaN, fused.height(6 - 128 * 0.03 * HEIGHT, 0));
    assertEquals(Double.NaN, fused.height(9, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "0.03, 0, 4, 0",
    "0.03, 200, 200, 0",
    "0, 4, 4, 0",
    "NaN, 4, 4, 0",
    "0.03, 4, 4, Infinity",
    "0.03, 4, 4, 700"
  })
  void anImpossibleMapIsKnownForOne(double cell, int rows, int columns, double height) {
    map.begin(0, 0, cell, rows, columns)[0] = height;
    assertFalse(map.isWellFormed());
    map.begin(0, 0, 0.03, 4, 4)[0] = Double.NaN;
    assertTrue(map.isWellFormed());
  }
}
