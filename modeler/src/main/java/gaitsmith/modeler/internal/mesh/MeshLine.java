package gaitsmith.modeler.internal.mesh;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Numbers;
import gaitsmith.modeler.internal.text.TextFiles;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A line of a mesh that is written as text: a keyword and its arguments. */
record MeshLine(Location where, String keyword, List<String> arguments) {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** Gives each line that is neither blank nor a comment. A backslash joins a line to the next. */
  static void forEach(Location file, byte[] bytes, Consumer<MeshLine> reader) {
    Iterator<String> lines = TextFiles.decodeLeniently(bytes).lines().iterator();
    StringBuilder joined = new StringBuilder();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      String text = (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip();
      if (text.endsWith("\\") && lines.hasNext()) {
        joined.append(text, 0, text.length() - 1).append(' ');
        continue;
      }
      List<String> words = List.of(SPACE.split(joined.append(text).toString().strip()));
      joined.setLength(0);
      if (!words.get(0).isEmpty()) {
        String keyword = words.get(0).toLowerCase(Locale.ROOT);
        reader.accept(new MeshLine(file.atLine(number), keyword, words.subList(1, words.size())));
      }
    }
  }

  /** The first three arguments. Meshes are in single precision, as MuJoCo reads them too. */
  Vector3D point() {
    if (arguments.size() < 3) {
      throw where.error("a vertex needs 3 numbers, but has " + arguments.size());
    }
    double[] point = new double[3];
    Arrays.setAll(point, i -> (float) Numbers.parse(arguments.get(i), where, "a vertex"));
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      throw where.error("a vertex is too far out");
    }
    return new Vector3D(point);
  }

  InputException unknown(String format) {
    return where.error(Names.quote(keyword) + " starts no line of an " + format + " file");
  }
}
