package gaitsmith.runtime.spatial;

import java.util.Arrays;

/** The floor's slope, learnt from the heights at which the feet have landed. */
final class FloorPlane {
  /** The share of one step's surprise that is put down to the slope. */
  private static final double LEARNING = 0.3;

  private final double[] gradient = new double[2];
  private final double shortStep;

  FloorPlane(double height) {
    shortStep = 0.2 * height;
  }

  void reset() {
    Arrays.fill(gradient, 0);
  }

  /** The floor's height under a place, given a foot that is on the floor. */
  double heightAt(double[] place, Foot foot) {
    return foot.floorHeight(this) + rise(place[0] - foot.position[0], place[1] - foot.position[1]);
  }

  /** How much it rises over a level distance. */
  double rise(double x, double y) {
    return gradient[0] * x + gradient[1] * y;
  }

  /** Takes two feet that are on the floor, by normalised least mean squares. */
  void learn(Foot from, Foot to) {
    double x = to.position[0] - from.position[0];
    double y = to.position[1] - from.position[1];
    double surprise = to.floorHeight(this) - heightAt(to.position, from);
    double share = LEARNING * surprise / (x * x + y * y + shortStep * shortStep);
    gradient[0] += share * x;
    gradient[1] += share * y;
  }

  /** The small turn, about the world's x or y, that lays a level foot on the floor. */
  double tilt(int axis) {
    return axis == 0 ? gradient[1] : axis == 1 ? -gradient[0] : 0;
  }
}
