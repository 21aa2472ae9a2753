package gaitsmith.runtime.plan;

import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;

/**
 * A robot's own scales. The plan's constants are in these, so that they suit a robot of any size.
 *
 * @param height h, of the centre of mass, in m
 * @param omega ω = √(g / h), in 1/s
 */
record Units(double height, double omega) {
  static Units of(SpatialSetup setup) {
    return new Units(setup.get(GaitSetting.HEIGHT), setup.omega());
  }

  /** h ω = √(g h), in m/s. A speed in this unit is a Froude number. */
  double speed() {
    return height * omega;
  }

  /** h ω², in m/s². */
  double gravity() {
    return height * omega * omega;
  }
}
