package gaitsmith.modeler.internal.mechanism;

/**
 * Where a link's frame is fixed on a body.
 *
 * @param body −1 for the world
 * @param rotation constant
 */
public record Placement(int body, Mat3 rotation, Vec3 position) {
  Placement moved(Vec3 offset, Mat3 turn) {
    return new Placement(
        body, rotation.times(turn).rounded(), position.plus(rotation.times(offset)));
  }
}
