package gaitsmith.modeler.internal.yaml;

import static gaitsmith.modeler.internal.yaml.YamlEmitter.emit;

import gaitsmith.modeler.InputException;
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
import java.util.stream.Collectors;

/**
 * A YAML mapping with edits. Its text is the original's, with each changed top-level key written
 * anew in its place. Immutable.
 */
public final class YamlDocument {

  private final String originalText;
  private final Node original;
  private final Node root;

  private YamlDocument(String originalText, Node original, Node root) {
    this.originalText = originalText;
    this.original = original;
    this.root = root;
  }

  /** A description's document. A bare URDF stands for the shortest one that names it. */
  public static YamlDocument read(Path file) {
    if (TextFiles.isXml(file)) {
      return parse(file, "format: 1\n").with(List.of("robot"), String.valueOf(file.getFileName()));
    }
    return parse(file, TextFiles.read(file, InputLimits.YAML_BYTES));
  }

  /** A document without keys. */
  public static YamlDocument empty(Location where) {
    Node root = new Node.Mapping(where, List.of());
    return new YamlDocument("", root, root);
  }

  private static YamlDocument parse(Path file, String text) {
    Node root = YamlReader.parse(Location.of(file), text);
    if (!(root instanceof Node.Mapping)) {
      throw root.where().error("a description is a YAML mapping that starts with 'format: 1'");
    }
    return new YamlDocument(text, root, root);
  }

  /** The edited content. What was not edited keeps its line in the file. */
  public Node root() {
    return root;
  }

  public boolean has(String key) {
    return child(root, key).isPresent();
  }

  /** The text at a path of keys; empty if there is nothing, a list or a mapping there. */
  public Optional<String> value(List<String> path) {
    return find(path).filter(Node.Scalar.class::isInstance).map(Node::text);
  }

  /** Sets the value at a path of keys: a map, a list, or anything else as its text. */
  public YamlDocument with(List<String> path, Object value) {
    return new YamlDocument(originalText, original, edit(root, path, Optional.of(node(value))));
  }

  /** Removes the last key of a path, if it is there. */
  public YamlDocument without(List<String> path) {
    return find(path).isPresent()
        ? new YamlDocument(originalText, original, edit(root, path, Optional.empty()))
        : this;
  }

  private Optional<Node> find(List<String> path) {
    Optional<Node> found = Optional.of(root);
    for (String key : path) {
      found = found.flatMap(parent -> child(parent, key));
    }
    return found;
  }

  private Optional<Node> child(Node parent, String key) {
    if (parent instanceof Node.Scalar) {
      return Optional.empty();
    }
    return Optional.ofNullable(entriesByKey(parent).get(key)).map(Node.Entry::value);
  }

  /** A list of names, as 'actuated' may be, is short for a mapping without details. */
  private Map<String, Node.Entry> entriesByKey(Node parent) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    if (parent instanceof Node.Sequence) {
      for (Node item : parent.items()) {
        entries.put(item.text(), new Node.Entry(item.where(), item.text(), node(Map.of())));
      }
    } else {
      parent.entries().forEach(entry -> entries.put(entry.key(), entry));
    }
    return entries;
  }

  /** A copy of the parent with the value at the path, or without that key if the value is empty. */
  private Node edit(Node parent, List<String> path, Optional<Node> value) {
    Map<String, Node.Entry> entries = entriesByKey(parent);
    String key = path.get(0);
    Node.Entry old = entries.getOrDefault(key, new Node.Entry(wholeFile(), key, node(Map.of())));
    Optional<Node> replacement =
        path.size() == 1
            ? value
            : Optional.of(edit(old.value(), path.subList(1, path.size()), value));
    if (replacement.isPresent()) {
      entries.put(key, new Node.Entry(old.where(), key, replacement.get()));
    } else {
      entries.remove(key);
    }
    return new Node.Mapping(parent.where(), List.copyOf(entries.values()));
  }

  /** The place of what was edited, which is on no line of the file. */
  private Location wholeFile() {
    return original.where().atLine(0);
  }

  private Node node(Object value) {
    if (value instanceof Map<?, ?> map) {
      List<Node.Entry> entries = new ArrayList<>();
      map.forEach(
          (key, item) -> entries.add(new Node.Entry(wholeFile(), key.toString(), node(item))));
      return new Node.Mapping(wholeFile(), entries);
    }
    if (value instanceof List<?> list) {
      return new Node.Sequence(wholeFile(), list.stream().map(this::node).toList());
    }
    return value instanceof Node node ? node : new Node.Scalar(wholeFile(), value.toString());
  }

  /** Where splicing would change the meaning, as with JSON or an anchor, all is written anew. */
  public String text() {
    String spliced = splice();
    try {
      return byKey(YamlReader.parse(wholeFile(), spliced)).equals(byKey(root))
          ? spliced
          : emit(root);
    } catch (InputException e) {
      return emit(root);
    }
  }

  private static Map<String, String> byKey(Node mapping) {
    return mapping.entries().stream()
        .collect(Collectors.toMap(Node.Entry::key, entry -> entry.value().canonical()));
  }

  private String splice() {
    List<String> lines = originalText.lines().map(line -> line + "\n").toList();
    List<Node.Entry> entries = original.entries();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < entries.size(); i++) {
      Node.Entry entry = entries.get(i);
      Optional<Node> now = child(root, entry.key());
      if (now.map(Node::canonical).equals(Optional.of(entry.value().canonical()))) {
        continue;
      }
      int first = Math.min(lines.size(), Math.max(copied, entry.where().line() - 1));
      int end =
          Math.min(
              lines.size(),
              i + 1 < entries.size() ? entries.get(i + 1).where().line() - 1 : lines.size());
      while (end > first && (lines.get(end - 1).isBlank() || lines.get(end - 1).startsWith("#"))) {
        end--;
      }
      lines.subList(copied, first).forEach(text::append);
      now.ifPresent(value -> text.append(emit(node(Map.of(entry.key(), value)))));
      copied = Math.max(first, end);
    }
    lines.subList(copied, lines.size()).forEach(text::append);
    root.entries().stream()
        .filter(entry -> child(original, entry.key()).isEmpty())
        .forEach(entry -> text.append(emit(node(Map.of(entry.key(), entry.value())))));
    return text.toString();
  }
}
