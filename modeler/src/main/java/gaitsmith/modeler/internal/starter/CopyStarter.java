package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.internal.edit.RobotFile;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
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
    YamlDocument document = YamlDocument.read(source).with(List.of("name"), name);
    List<Path> referenced = new ArrayList<>(original.subList(1, original.size()));
    Optional<Path> gait =
        document.value(List.of("gait")).isPresent()
            ? Optional.of(referenced.remove(referenced.size() - 1))
            : Optional.empty();
    if (referenced.size() > 1) {
      // An MJCF with includes or meshes stays where they are.
      document =
          document.with(List.of("robot"), RobotFile.referenceFrom(target, referenced.get(0)));
    } else if (referenced.size() == 1) {
      String copy = name + (referenced.get(0).toString().endsWith(".xml") ? ".xml" : ".urdf");
      files.put(target.resolveSibling(copy), asUtf8(referenced.get(0)));
      document = document.with(List.of("robot"), copy);
    }
    if (gait.isPresent()) {
      files.put(target.resolveSibling(name + ".gait.yaml"), asUtf8(gait.get()));
      document = document.with(List.of("gait"), name + ".gait.yaml");
    }
    files.put(target, document.text());
    return files;
  }

  /** A file's text, to be saved as UTF-8 whatever the original declared. */
  private static String asUtf8(Path file) {
    return TextFiles.read(file, InputLimits.FILE_BYTES)
        .replaceFirst("^(<\\?xml[^>]*encoding=.)[\\w.-]+", "$1UTF-8");
  }
}
