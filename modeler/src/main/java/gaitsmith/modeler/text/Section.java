package gaitsmith.modeler.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A mapping with known keys. A value that cannot be read is recorded, and reading goes on. */
public final class Section {
  private final Location where;
  private final Problems problems;
  private final Map<String, Node> values = new LinkedHashMap<>();
  private boolean hasUnknownKey;

  /** Records an error for each key that is not one of {@code keys}. */
  public Section(Node node, Problems problems, List<String> keys) {
    this.where = node.where();
    this.problems = problems;
    for (Node.Entry entry : node.entries()) {
      if (keys.contains(entry.key())) {
        values.put(entry.key(), entry.value());
        continue;
      }
      hasUnknownKey = true;
      problems.error(
          entry.where(),
          entry.key().matches("\\d.*")
              ? "stray " + Names.quote(entry.key()) + " after a comma; write decimals with a point"
              : Names.unknown("key", entry.key(), keys));
    }
  }

  public Location where() {
    return where;
  }

  /** The place of a key's value, or of the section if the key is absent. */
  public Location where(String key) {
    return node(key).map(Node::where).orElse(where);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Takes these keys to be absent if they have no value. */
  public Section withoutEmpty(String... keys) {
    for (String key : keys) {
      values.computeIfPresent(
          key, (any, node) -> node instanceof Node.Scalar && node.text().isEmpty() ? null : node);
    }
    return this;
  }

  public Optional<Node> node(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** The value; empty if the key is absent or its value is wrong. */
  public <T> Optional<T> optional(String key, Function<Node, T> reader) {
    return node(key).flatMap(node -> problems.attempt(node.where(), () -> reader.apply(node)));
  }

  /** Like {@link #optional}, and an absent key is an error, unless a misspelt one may be it. */
  public <T> Optional<T> required(String key, Function<Node, T> reader) {
    if (!has(key) && !hasUnknownKey) {
      problems.error(where, "missing key '" + key + "'");
    }
    return optional(key, reader);
  }

  /** Reads each entry of the mapping under a key, going on after one that is wrong. */
  public void forEachEntry(String key, Consumer<Node.Entry> reader) {
    for (Node.Entry entry : optional(key, Node::entries).orElse(List.of())) {
      problems.run(entry.where(), () -> reader.accept(entry));
    }
  }

  /** Records an error for each of these keys that is present. */
  public void forbid(String reason, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        problems.error(where(key), "'" + key + "' " + reason);
      }
    }
  }
}
