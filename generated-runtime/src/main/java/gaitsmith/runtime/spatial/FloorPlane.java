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

  /** The floor's height under a place, given a point that is on the floor. */
  double heightAt(double[] place, double[] onFloor) {
    return onFloor[2] + rise(place[0] - onFloor[0], place[1] - onFloor[1]);
  }

  /** How much it rises over a level distance. */
  double rise(double x, double y) {
    return gradient[0] * x + gradient[1] * y;
  }

  /** Takes two points that are on the floor, by normalised least mean squares. */
  void learn(double[] from, double[] to) {
    double x = to[0] - from[0];
    double y = to[1] - from[1];
    double share =
        LEARNING * (to[2] - heightAt(to, from)) / (x * x + y * y + shortStep * shortStep);
    gradient[0] += share * x;
    gradient[1] += share * y;
  }

  /** The small turn, about the world's x or y, that lays a level foot on the floor. */
  double tilt(int axis) {
    return axis == 0 ? gradient[1] : axis == 1 ? -gradient[0] : 0;
  }
}
