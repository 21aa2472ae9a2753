package gaitsmith.modeler.geometry;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads STL, in which every triangle has its own three vertices. */
final class StlReader {
  /** Eighty bytes of anything, and the count of triangles. */
  private static final int HEADER_BYTES = 84;

  /** A normal, three vertices and two spare bytes. */
  private static final int TRIANGLE_BYTES = 50;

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
    String head = TextFiles.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 256)), file);
    if (head.indexOf(0) >= 0) {
      throw file.error(
          Numbers.format(
              "a binary STL of %d triangles has %d bytes, but this has %d",
              count, length, bytes.length));
    }
    return ofCorners(text(file, TextFiles.decode(bytes, file).toLowerCase(Locale.ROOT)));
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

  /** The order of a facet's vertices gives its normal, so only they are read. */
  private static double[] text(Location file, String text) {
    List<String> lines = text.lines().map(String::strip).toList();
    DoubleStream.Builder vertices = DoubleStream.builder();
    int corners = 0;
    for (int i = 0; i < lines.size(); i++) {
      String[] words = lines.get(i).split("\\s+", -1);
      Location where = file.atLine(i + 1);
      if (words[0].equals("vertex")) {
        if (words.length != 4) {
          throw where.error("a vertex needs 3 numbers, but has " + (words.length - 1));
        }
        // Meshes are in single precision, as MuJoCo reads them too.
        Arrays.stream(words, 1, 4)
            .forEach(word -> vertices.add((float) Numbers.parse(word, where, "a vertex")));
        corners++;
      } else if (words[0].equals("endfacet")) {
        if (corners != 3) {
          throw where.error("a facet needs 3 vertices, but has " + corners);
        }
        corners = 0;
      }
    }
    if (text.lastIndexOf("endsolid") < text.lastIndexOf("vertex ")) {
      throw file.error("it ends without 'endsolid', so it may be cut short");
    }
    return vertices.build().toArray();
  }
}
