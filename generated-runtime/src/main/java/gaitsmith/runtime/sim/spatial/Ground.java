package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.terrain.Surface;

/** The true ground: a relief on a plane that falls along x, and its floor at each place. */
final class Ground implements Surface {
  /** The world's z. */
  static final double[] UP = {0, 0, 1};

  final Relief relief;

  private final double fall;
  private final Floor floor;
  private final Region[] regions;

  Ground(Scenario scenario) {
    fall = Math.tan(scenario.terrain().slope());
    floor = scenario.terrain().floor();
    relief = scenario.relief();
    regions = scenario.patchesAndRegions().toArray(Region[]::new);
  }

  static void requireCoulomb(Floor floor) {
    if (!floor.sticks() || !floor.slides()) {
      throw new IllegalArgumentException("in 3D a floor must both stick and slide: use 'coulomb'");
    }
  }

  @Override
  public double height(double x, double y) {
    return top(relief.block(0, x), relief.block(1, y), x, y);
  }

  /** The height of one of the relief's blocks. */
  double top(int i, int j, double x, double y) {
    return relief.top(i, j, x, y) - fall * x;
  }

  @Override
  public double gradient(int axis, double x, double y) {
    return gradient(axis, relief.block(0, x), relief.block(1, y));
  }

  double gradient(int axis, int i, int j) {
    return relief.gradient(axis, i, j) - (axis == 0 ? fall : 0);
  }

  @Override
  public double friction(double x, double y) {
    return floorAt(x, y).staticFriction();
  }

  /** The last region that holds a place decides. */
  Floor floorAt(double x, double y) {
    for (int i = regions.length - 1; i >= 0; i--) {
      if (regions[i].contains(x, y)) {
        return regions[i].floor();
      }
    }
    return floor;
  }
}
