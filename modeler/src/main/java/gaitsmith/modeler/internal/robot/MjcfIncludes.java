package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Replaces each include of an MJCF by its file's content, within the limits of one file. */
final class MjcfIncludes {
  private final Path main;
  private final Function<Path, String> texts;
  private final Set<Path> seen = new HashSet<>();
  private long characters;
  private int elements;

  private MjcfIncludes(Path main, Function<Path, String> texts) {
    this.main = main;
    this.texts = texts;
  }

  static XmlElement expand(XmlElement root, Path file, Function<Path, String> texts) {
    MjcfIncludes includes = new MjcfIncludes(file, texts);
    includes.seen.add(identity(file));
    return includes.expanded(root, file, 1);
  }

  private XmlElement expanded(XmlElement element, Path file, int depth) {
    if (depth > InputLimits.NESTING) {
      throw element.where().error("nested more than " + InputLimits.NESTING + " levels deep");
    }
    if (++elements > InputLimits.XML_ELEMENTS) {
      throw element
          .where()
          .error("more than " + InputLimits.XML_ELEMENTS + " elements, with includes");
    }
    List<XmlElement> children = new ArrayList<>();
    for (XmlElement child : element.children()) {
      if (child.tag().equals("include")) {
        Path other = find(child, file);
        children.addAll(expanded(parse(child, other), other, depth + 1).children());
      } else {
        children.add(expanded(child, file, depth + 1));
      }
    }
    // MuJoCo reads an attribute without numbers as one that is not there.
    Map<String, String> attributes = new LinkedHashMap<>(element.attributes());
    attributes.values().removeIf(String::isBlank);
    return new XmlElement(element.where(), element.tag(), attributes, children);
  }

  /** As MuJoCo does: beside the main file, or else beside the one that includes it. */
  private Path find(XmlElement include, Path file) {
    String name =
        include.attribute("file").orElseThrow(() -> include.where().error("<include> has no file"));
    return include
        .where()
        .attribute(
            () ->
                Stream.of(main, file)
                    .map(beside -> beside.resolveSibling(name.replace('\\', '/')))
                    .filter(Files::isRegularFile)
                    .findFirst())
        .orElseThrow(
            () -> include.where().error("there is no file " + Names.quote(name) + " to include"));
  }

  private XmlElement parse(XmlElement include, Path file) {
    if (!seen.add(identity(file))) {
      throw include
          .where()
          .error(
              Names.quote(String.valueOf(file.getFileName()))
                  + " is included twice, or in a cycle");
    }
    String text = texts.apply(file);
    characters += text.length();
    if (characters > InputLimits.FILE_BYTES) {
      throw include
          .where()
          .error(
              "the included files exceed the limit of " + (InputLimits.FILE_BYTES >> 20) + " MiB");
    }
    return XmlElement.parse(Location.of(file), text);
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw Location.of(file).error("cannot read it: " + TextFiles.reason(e));
    }
  }
}
