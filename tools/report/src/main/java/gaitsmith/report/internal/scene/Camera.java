package gaitsmith.report.internal.scene;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A parallel projection of a scene onto pixels, with gravity downwards. */
record Camera(Vector3D right, Vector3D up, Vector3D target, double scale, int width, int height) {
  /** Where a camera in space stands, in radians: from the robot's right to its front, and up. */
  private static final double AZIMUTH = 0.6;

  private static final double ELEVATION = 0.35;

  /** Takes in the robot at a still, as the page's view does at first. */
  static Camera on(Scene scene, Scene.Still still, int width, int height) {
    boolean space = scene.view() == Scene.View.SPACE;
    double azimuth = space ? AZIMUTH : 0;
    double elevation = space ? ELEVATION : 0;
    Vector3D right = new Vector3D(azimuth, 0);
    Vector3D up = new Vector3D(azimuth + Math.PI / 2, Math.PI / 2 - elevation);
    Scene.Bounds bounds = scene.bounds();
    double size = bounds.above();
    double scale =
        Math.min(
            height / (bounds.below() + 1.3 * size),
            width / (bounds.behind() + bounds.ahead() + 0.5 * size));
    up = Scene.toFloor(up, scene.slope());
    Vector3D target = still.focus().add((0.94 * size - bounds.below()) / 2, up);
    return new Camera(Scene.toFloor(right, scene.slope()), up, target, scale, width, height);
  }

  /** Pixels across and down, and metres towards the camera. */
  Vector3D project(Vector3D point) {
    Vector3D offset = point.subtract(target);
    return new Vector3D(
        width / 2.0 + scale * right.dotProduct(offset),
        height / 2.0 - scale * up.dotProduct(offset),
        right.crossProduct(up).dotProduct(offset));
  }

  /** The same view on so many times the pixels, each way. */
  Camera finer(int times) {
    return new Camera(right, up, target, scale * times, width * times, height * times);
  }
}
