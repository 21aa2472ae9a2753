package gaitsmith.modeler.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A value of a YAML or JSON document, with its place. Scalars stay text until they are asked for.
 */
public sealed interface Node {
  Location where();

  /** A single value. A missing one is empty. */
  record Scalar(Location where, String text) implements Node {}

  /** A list. */
  record Sequence(Location where, List<Node> items) implements Node {}

  /** Keys with values, in the order written. */
  record Mapping(Location where, List<Entry> entries) implements Node {
    /** Refuses a key that is given twice. */
    public Mapping {
      Map<String, Entry> seen = new HashMap<>();
      for (Entry entry : entries) {
        Entry first = seen.putIfAbsent(entry.key(), entry);
        if (first != null) {
          throw entry
              .where()
              .error(
                  "duplicate key "
                      + Names.quote(entry.key())
                      + ", first on line "
                      + first.where().line());
        }
      }
      entries = List.copyOf(entries);
    }
  }

  /** One key and its value. The place is the key's. */
  record Entry(Location where, String key, Node value) {}

  default String text() {
    throw where().error("expected a single value, not a list or a mapping");
  }

  default List<Node> items() {
    throw where().error("expected a list, such as [a, b]");
  }

  /** The entries of a mapping. A key with nothing under it has none. */
  default List<Entry> entries() {
    if (this instanceof Scalar && text().isEmpty()) {
      return List.of();
    }
    throw where().error("expected a mapping, such as {key: value}, with a space after each colon");
  }

  /** A list of an exact length. */
  default List<Node> items(int count) {
    if (items().size() != count) {
      throw where().error("expected a list of " + count + ", but found " + items().size());
    }
    return items();
  }

  /** Text that is neither empty nor absurdly long. */
  default String name() {
    if (text().isBlank() || text().length() > InputLimits.NAME_CHARACTERS) {
      throw where().error("expected a name of 1 to " + InputLimits.NAME_CHARACTERS + " characters");
    }
    return text();
  }

  /** One of the given names. */
  default String oneOf(String kind, Collection<String> names) {
    return Names.require(kind, text(), names, where());
  }

  /** One of an enum's constants, spelt as {@link Names#of} does. */
  default <E extends Enum<E>> E choice(String kind, E[] constants) {
    List<String> names = Arrays.stream(constants).map(Names::of).toList();
    return constants[names.indexOf(oneOf(kind, names))];
  }

  default boolean bool() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw where().error("expected true or false, not " + Names.quote(text()));
    };
  }

  /** The content without places or layout, for telling whether it has changed. */
  default String canonical() {
    if (this instanceof Scalar) {
      return text().length() + ":" + text();
    }
    return this instanceof Sequence
        ? items().stream().map(Node::canonical).collect(Collectors.joining(",", "[", "]"))
        : entries().stream()
            .map(entry -> entry.key().length() + ":" + entry.key() + entry.value().canonical())
            .collect(Collectors.joining(",", "{", "}"));
  }
}
