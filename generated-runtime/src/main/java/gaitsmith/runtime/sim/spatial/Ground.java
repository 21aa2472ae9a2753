package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Terrain;

/** A plane through the origin that falls along x, and the floor at each place on it. */
final class Ground {
  /** The normal, then the two tangents, in world axes. */
  final double[][] axes;

  private final Floor floor;
  private final Region[] regions;

  Ground(Scenario scenario) {
    Terrain terrain = scenario.terrain();
    double sin = Math.sin(terrain.slope());
    double cos = Math.cos(terrain.slope());
    axes = new double[][] {{sin, 0, cos}, {cos, 0, -sin}, {0, 1, 0}};
    floor = terrain.floor();
    regions = scenario.patchesAndRegions().toArray(Region[]::new);
  }

  static void requireCoulomb(Floor floor) {
    if (!floor.sticks() || !floor.slides()) {
      throw new IllegalArgumentException("in 3D a floor must both stick and slide: use 'coulomb'");
    }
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

  /** How far a point is from the plane, positive above it. */
  double distance(double x, double z) {
    return axes[0][0] * x + axes[0][2] * z;
  }
}
