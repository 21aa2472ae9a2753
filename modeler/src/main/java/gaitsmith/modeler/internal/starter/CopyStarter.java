package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.internal.edit.RobotFile;
import gaitsmith.modeler.internal.yaml.YamlReader;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Copies a model under another name. */
public final class CopyStarter {
  private CopyStarter() {}

  /** The description with its comments, and its URDF and gait under the new name. */
  public static Map<Path, String> files(List<Path> original, String name, Path target) {
    Path source = original.get(0);
    if (TextFiles.isXml(source)) {
      throw Location.of(source).error("this is a URDF or an MJCF; use --urdf");
    }
    Map<Path, String> files = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>(Map.of("name", name));

    List<Node.Entry> entries = YamlReader.read(source).entries();
    List<Path> referenced = new ArrayList<>(original.subList(1, original.size()));
    Optional<Path> gait =
        namesAFile(entries, "gait")
            ? Optional.of(referenced.remove(referenced.size() - 1))
            : Optional.empty();
    if (referenced.size() > 1) {
      // An MJCF with includes or meshes stays where they are.
      values.put("robot", RobotFile.referenceFrom(target, referenced.get(0)));
    } else if (referenced.size() == 1) {
      String copy = name + (referenced.get(0).toString().endsWith(".xml") ? ".xml" : ".urdf");
      files.put(target.resolveSibling(copy), asUtf8(referenced.get(0)));
      values.put("robot", copy);
    }
    if (gait.isPresent()) {
      files.put(target.resolveSibling(name + ".gait.yaml"), asUtf8(gait.get()));
      values.put("gait", name + ".gait.yaml");
    }
    files.put(target, withValues(TextFiles.read(source, InputLimits.FILE_BYTES), entries, values));
    return files;
  }

  private static boolean namesAFile(List<Node.Entry> entries, String key) {
    return entries.stream()
        .anyMatch(entry -> entry.key().equals(key) && entry.value() instanceof Node.Scalar);
  }

  /** A file's text, to be saved as UTF-8 whatever the original declared. */
  private static String asUtf8(Path file) {
    return TextFiles.read(file, InputLimits.FILE_BYTES)
        .replaceFirst("^(<\\?xml[^>]*encoding=.)[\\w.-]+", "$1UTF-8");
  }

  /** The text with the lines of these top-level keys replaced, or added at its end. */
  private static String withValues(
      String text, List<Node.Entry> entries, Map<String, String> values) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    Map<String, String> unplaced = new LinkedHashMap<>(values);
    for (Node.Entry entry : entries) {
      String value = unplaced.remove(entry.key());
      if (value == null) {
        continue;
      }
      int index = entry.where().line() - 1;
      if (!lines.get(index).startsWith(entry.key()) || entry.value().where().line() != index + 1) {
        throw entry.where().error("--like needs '" + entry.key() + ": VALUE' on a line of its own");
      }
      lines.set(index, entry.key() + ": " + Templates.scalar(value));
    }
    unplaced.forEach((key, value) -> lines.add(key + ": " + Templates.scalar(value)));
    return String.join("\n", lines) + "\n";
  }
}
