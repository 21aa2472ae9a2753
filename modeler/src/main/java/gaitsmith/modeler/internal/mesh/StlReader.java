package gaitsmith.modeler.internal.mesh;

import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Numbers;
import gaitsmith.modeler.internal.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads STL, in which every triangle has its own three vertices. */
final class StlReader {
  /** Eighty bytes of anything, and the count of triangles. */
  private static final int HEADER_BYTES = 84;

  /** A normal, three vertices and two spare bytes. */
  private static final int TRIANGLE_BYTES = 50;

  private final DoubleStream.Builder vertices = DoubleStream.builder();
  private int corners;
  private boolean open;

  private StlReader() {}

  /** A binary file may start with "solid" too, so its length tells the two kinds apart. */
  static Mesh read(Location file, byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long count =
        bytes.length < HEADER_BYTES ? 0 : Integer.toUnsignedLong(data.getInt(HEADER_BYTES - 4));
    long length = HEADER_BYTES + TRIANGLE_BYTES * count;
    if (bytes.length == length) {
      return ofCorners(binary(file, data, (int) count));
    }
    String head = TextFiles.decodeLeniently(Arrays.copyOf(bytes, Math.min(bytes.length, 256)));
    if (head.indexOf(0) >= 0) {
      throw file.error(
          Numbers.format(
              "a binary STL of %d triangles has %d bytes, but this has %d",
              count, length, bytes.length));
    }
    StlReader reader = new StlReader();
    MeshLine.forEach(file, bytes, reader::add);
    if (reader.open) {
      throw file.error("it ends without 'endsolid', so it may be cut short");
    }
    return ofCorners(reader.vertices.build().toArray());
  }

  private static Mesh ofCorners(double[] vertices) {
    return new Mesh(vertices, IntStream.range(0, vertices.length / 3).toArray());
  }

  private static double[] binary(Location file, ByteBuffer data, int count) {
    double[] vertices = new double[9 * count];
    for (int i = 0; i < vertices.length; i++) {
      int triangle = i / 9;
      vertices[i] =
          data.getFloat(HEADER_BYTES + TRIANGLE_BYTES * triangle + Float.BYTES * (3 + i % 9));
      if (!Double.isFinite(vertices[i])) {
        throw file.error("a vertex of triangle " + (triangle + 1) + " is not finite");
      }
    }
    return vertices;
  }

  private void add(MeshLine line) {
    open = !line.keyword().equals("endsolid");
    switch (line.keyword()) {
      case "vertex" -> {
        if (line.arguments().size() > 3) {
          throw line.where().error("a vertex needs 3 numbers, but has " + line.arguments().size());
        }
        Arrays.stream(line.point().toArray()).forEach(vertices);
        corners++;
      }
      case "endfacet" -> {
        if (corners != 3) {
          throw line.where().error("a facet needs 3 vertices, but has " + corners);
        }
        corners = 0;
      }
      case "solid", "facet", "outer", "endloop", "endsolid", "color" -> {
        // The order of a facet's vertices gives its normal.
      }
      default -> throw line.unknown("STL");
    }
  }
}
