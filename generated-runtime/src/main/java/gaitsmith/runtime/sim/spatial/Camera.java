package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.terrain.HeightMap;
import gaitsmith.runtime.terrain.Surface;
import java.util.Random;
import java.util.SplittableRandom;

/** Maps the ground around the root link, as a depth camera's mapper would. Allocates nothing. */
final class Camera {
  /** In seconds between maps. */
  private static final double PERIOD = 0.1;

  /** In heights of the robot. */
  private static final double CELL = 0.04;

  /** In cells: how far it sees behind and to each side, and how far ahead. */
  private static final int AROUND = 15;

  private static final int AHEAD = 45;

  /** Standard deviations, in heights: of a cell, and of where a whole map is put. */
  private static final double NOISE = 0.005;

  private static final double MISPLACEMENT = 0.01;

  /** The share of the cells that it misses. */
  private static final double HOLES = 0.03;

  final HeightMap map = new HeightMap();

  private final Surface ground;
  private final double height;
  private final Random random;
  private long maps;

  Camera(Surface ground, double height, long seed) {
    this.ground = ground;
    this.height = height;
    random = new Random(new SplittableRandom(seed).split().nextLong());
  }

  /** Makes a new map, if one is due. */
  void look(double time, RobotState root) {
    if (time < maps * PERIOD) {
      return;
    }
    maps++;
    double cell = CELL * height;
    double x = root.q[0] + MISPLACEMENT * height * random.nextGaussian();
    double y = root.q[1] + MISPLACEMENT * height * random.nextGaussian();
    double z = root.q[2] + MISPLACEMENT * height * random.nextGaussian();
    double cos = cell * Math.cos(root.q[RobotState.ANGULAR]);
    double sin = cell * Math.sin(root.q[RobotState.ANGULAR]);
    double[] heights =
        map.begin(-AROUND * cell, -AROUND * cell, cell, AROUND + AHEAD + 1, 2 * AROUND + 1);
    int at = 0;
    for (int i = -AROUND; i <= AHEAD; i++) {
      for (int j = -AROUND; j <= AROUND; j++) {
        double seen = ground.height(x + cos * i - sin * j, y + sin * i + cos * j) - z;
        heights[at++] =
            random.nextDouble() < HOLES
                ? Double.NaN
                : seen + NOISE * height * random.nextGaussian();
      }
    }
  }
}
