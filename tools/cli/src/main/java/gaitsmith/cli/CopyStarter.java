package gaitsmith.cli;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.modeler.internal.text.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies a model under another name, for {@code new --like}. */
final class CopyStarter {
  private CopyStarter() {}

  /** The description with its comments, and its URDF and gait under the new name. */
  static Map<Path, String> files(Description model, String name, Path target) {
    Path source = model.files().get(0);
    String text = TextFiles.read(source, Limits.FILE_BYTES);
    if (text.stripLeading().startsWith("<")) {
      throw Location.of(source).error("this is a URDF; use --urdf");
    }
    Map<Path, String> files = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>(Map.of("name", name));
    Iterator<Path> referenced = model.files().stream().skip(1).iterator();
    List<Node.Entry> entries = YamlReader.read(source).entries();
    for (String key : List.of("robot", "gait")) {
      if (entries.stream()
          .anyMatch(entry -> entry.key().equals(key) && entry.value() instanceof Node.Scalar)) {
        String copy = name + (key.equals("robot") ? ".urdf" : ".gait" + Models.ENDING);
        // The copy is UTF-8, whatever the original declared.
        String content =
            TextFiles.read(referenced.next(), Limits.FILE_BYTES)
                .replaceFirst("^(<\\?xml[^>]*encoding=.)[\\w.-]+", "$1UTF-8");
        files.put(target.resolveSibling(copy), content);
        values.put(key, copy);
      }
    }
    List<String> lines = new ArrayList<>(text.lines().toList());
    for (Node.Entry entry : entries) {
      String value = values.remove(entry.key());
      int index = entry.where().line() - 1;
      if (value != null
          && (!lines.get(index).startsWith(entry.key())
              || entry.value().where().line() != index + 1)) {
        throw entry.where().error("--like needs '" + entry.key() + ": VALUE' on a line of its own");
      }
      if (value != null) {
        lines.set(index, entry.key() + ": " + Starters.scalar(value));
      }
    }
    values.forEach((key, value) -> lines.add(key + ": " + Starters.scalar(value)));
    files.put(target, String.join("\n", lines) + "\n");
    return files;
  }
}
