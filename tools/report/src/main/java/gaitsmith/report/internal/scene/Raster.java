package gaitsmith.report.internal.scene;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.report.internal.figure.Palette;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Draws meshes and their shadows with a depth buffer, which Java2D does not have. */
final class Raster {
  /** Towards the light, in the floor's frame. The page's view has the same. */
  private static final Vector3D LIGHT = new Vector3D(0.7, -0.1, 1).normalize();

  private static final int SHADOW = 0x28000000;

  /** So few that a GIF's palette holds each. */
  private static final int SHADES = 8;

  private final Camera camera;
  private final BufferedImage image;
  private final int[] pixels;
  private final double[] depths;

  Raster(Camera camera) {
    this.camera = camera;
    image = new BufferedImage(camera.width(), camera.height(), BufferedImage.TYPE_INT_ARGB_PRE);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    depths = new double[pixels.length];
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
  }

  /** Clear where nothing was drawn. */
  BufferedImage image() {
    return image;
  }

  void add(Mesh mesh, int colour) {
    Mesh seen = mesh.moved(camera::project);
    Mesh shadow =
        mesh.moved(point -> camera.project(point.subtract(point.getZ() / LIGHT.getZ(), LIGHT)));
    Vector3D eye = camera.right().crossProduct(camera.up());
    for (int i = 0; i < mesh.triangleCount(); i++) {
      Vector3D corner = mesh.corner(i, 0);
      Vector3D normal =
          mesh.corner(i, 1).subtract(corner).crossProduct(mesh.corner(i, 2).subtract(corner));
      // A file's faces may be wound either way, so each is lit on the side that is seen.
      double lit =
          Math.signum(normal.dotProduct(eye)) * normal.dotProduct(LIGHT) / normal.getNorm();
      double shade = Math.rint(SHADES * (1 - lit) / 2) / SHADES;
      fill(seen, i, 0xFF000000 | Palette.mix(colour, 0, 0.6 * shade));
      fill(shadow, i, SHADOW);
    }
  }

  private void fill(Mesh projected, int triangle, int colour) {
    Vector3D a = projected.corner(triangle, 0);
    Vector3D b = projected.corner(triangle, 1);
    Vector3D c = projected.corner(triangle, 2);
    double area = side(a, b, c.getX(), c.getY());
    int left = (int) Math.max(0, Math.ceil(Math.min(a.getX(), Math.min(b.getX(), c.getX()))));
    int right =
        (int) Math.min(camera.width() - 1, Math.max(a.getX(), Math.max(b.getX(), c.getX())));
    int top = (int) Math.max(0, Math.ceil(Math.min(a.getY(), Math.min(b.getY(), c.getY()))));
    int bottom =
        (int) Math.min(camera.height() - 1, Math.max(a.getY(), Math.max(b.getY(), c.getY())));
    for (int y = top; y <= bottom && area != 0; y++) {
      for (int x = left; x <= right; x++) {
        double ofA = side(b, c, x, y) / area;
        double ofB = side(c, a, x, y) / area;
        double ofC = side(a, b, x, y) / area;
        double depth =
            colour == SHADOW ? -Double.MAX_VALUE : ofA * a.getZ() + ofB * b.getZ() + ofC * c.getZ();
        int pixel = y * camera.width() + x;
        if (ofA >= 0 && ofB >= 0 && ofC >= 0 && depth > depths[pixel]) {
          depths[pixel] = depth;
          pixels[pixel] = colour;
        }
      }
    }
  }

  /** Twice the signed area of the triangle that an edge makes with a pixel. */
  private static double side(Vector3D from, Vector3D to, double x, double y) {
    return (to.getX() - from.getX()) * (y - from.getY())
        - (to.getY() - from.getY()) * (x - from.getX());
  }
}
