package gaitsmith.modeler.geometry;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Simple solids as meshes to draw, each centred on the origin. A round one lies along z. */
public final class Primitives {
  private static final int SIDES = 16;

  /** Rings from a sphere's pole to its equator. */
  private static final int RINGS = 4;

  /** Bits 0, 1 and 2 of a box's corner are its x, y and z. */
  private static final int[] BOX = {
    0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3,
    5, 3, 7, 5
  };

  private Primitives() {}

  /** Of these sides. */
  public static Mesh box(double x, double y, double z) {
    double[] corners = new double[8 * 3];
    Arrays.setAll(corners, i -> (((i / 3) >> (i % 3)) & 1) - 0.5);
    return new Mesh(corners, BOX).scaled(x, y, z);
  }

  public static Mesh cylinder(double radius, double length) {
    double half = length / 2;
    return turned(new double[] {0, radius, radius, 0}, new double[] {-half, -half, half, half});
  }

  /** The length is between the centres of its caps, so a sphere has none. */
  public static Mesh capsule(double radius, double length) {
    double[] radii = new double[2 * RINGS + 2];
    double[] heights = new double[radii.length];
    for (int ring = 0; ring <= RINGS; ring++) {
      double angle = Math.PI / 2 * ring / RINGS;
      int mirrored = radii.length - 1 - ring;
      radii[ring] = radius * Math.sin(angle);
      radii[mirrored] = radii[ring];
      heights[mirrored] = length / 2 + radius * Math.cos(angle);
      heights[ring] = -heights[mirrored];
    }
    return turned(radii, heights);
  }

  /** An outline, from the bottom up, turned about z. */
  private static Mesh turned(double[] radii, double[] heights) {
    DoubleStream.Builder vertices = DoubleStream.builder();
    IntStream.Builder triangles = IntStream.builder();
    for (int ring = 0; ring < radii.length; ring++) {
      for (int side = 0; side < SIDES; side++) {
        double angle = 2 * Math.PI * side / SIDES;
        vertices
            .add(radii[ring] * Math.cos(angle))
            .add(radii[ring] * Math.sin(angle))
            .add(heights[ring]);
        int here = ring * SIDES + side;
        int next = ring * SIDES + (side + 1) % SIDES;
        if (ring > 0) {
          triangles.add(here - SIDES).add(next - SIDES).add(next);
          triangles.add(here - SIDES).add(next).add(here);
        }
      }
    }
    return new Mesh(vertices.build().toArray(), triangles.build().toArray());
  }
}
