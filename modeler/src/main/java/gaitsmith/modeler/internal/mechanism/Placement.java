package gaitsmith.modeler.internal.mechanism;

/**
 * Where a link's frame is fixed on a body.
 *
 * @param body −1 for the world
 * @param rotation constant
 */
public record Placement(int body, Mat3 rotation, Vec3 position) {
  /** The frame with the same axes, at a point of this one. */
  public Placement at(Vec3 point) {
    return new Placement(body, rotation, position.plus(rotation.times(point)));
  }

  Placement moved(Vec3 offset, Mat3 turn) {
    return new Placement(
        body, rotation.times(turn).rounded(), position.plus(rotation.times(offset)));
  }
}
