package gaitsmith.design.internal;

import static gaitsmith.design.internal.YamlEmitter.emit;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.modeler.internal.text.YamlReader;
import java.nio.file.Path;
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
  private static final Location NOWHERE = new Location("", 0);
  private final String originalText;
  private final Node original;
  private final Node root;

  private YamlDocument(String originalText, Node original, Node root) {
    this.originalText = originalText;
    this.original = original;
    this.root = root;
  }

  public static YamlDocument read(Path file) {
    String text = TextFiles.read(file, Limits.YAML_BYTES);
    Node root = YamlReader.parse(Location.of(file), text);
    return new YamlDocument(text, root, root);
  }

  public boolean has(String key) {
    return child(root, key).isPresent();
  }

  /** The single value of a top-level key. */
  Optional<String> value(String key) {
    return child(root, key).map(Node::text);
  }

  /** Sets the value at a path of keys: a map, a list, or anything else as its text. */
  public YamlDocument with(List<String> path, Object value) {
    return new YamlDocument(originalText, original, edit(root, path, Optional.of(node(value))));
  }

  public YamlDocument without(List<String> path) {
    return has(path.get(0))
        ? new YamlDocument(originalText, original, edit(root, path, Optional.empty()))
        : this;
  }

  private static Optional<Node> child(Node parent, String key) {
    return parent.entries().stream()
        .filter(entry -> entry.key().equals(key))
        .map(Node.Entry::value)
        .findAny();
  }

  private static Node edit(Node parent, List<String> path, Optional<Node> value) {
    Map<String, Node> children = new LinkedHashMap<>();
    if (parent instanceof Node.Sequence) {
      // A list of names, as 'actuated' may be, is short for a mapping without details.
      parent.items().forEach(item -> children.put(item.text(), node(Map.of())));
    } else {
      parent.entries().forEach(entry -> children.put(entry.key(), entry.value()));
    }
    children.compute(
        path.get(0),
        (key, old) ->
            path.size() == 1
                ? value.orElse(null)
                : edit(old == null ? node(Map.of()) : old, path.subList(1, path.size()), value));
    return node(children);
  }

  private static Node node(Object value) {
    if (value instanceof Map<?, ?> map) {
      return new Node.Mapping(
          NOWHERE,
          map.entrySet().stream()
              .map(
                  entry ->
                      new Node.Entry(NOWHERE, entry.getKey().toString(), node(entry.getValue())))
              .toList());
    }
    if (value instanceof List<?> list) {
      return new Node.Sequence(NOWHERE, list.stream().map(YamlDocument::node).toList());
    }
    return value instanceof Node node ? node : new Node.Scalar(NOWHERE, value.toString());
  }

  /** Where splicing would change the meaning, as with JSON or an anchor, all is written anew. */
  public String text() {
    String spliced = splice();
    try {
      return byKey(YamlReader.parse(NOWHERE, spliced)).equals(byKey(root)) ? spliced : emit(root);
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
