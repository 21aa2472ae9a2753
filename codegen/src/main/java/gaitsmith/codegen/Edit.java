package gaitsmith.codegen;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A change to one key of a description, for {@link RobotDescription#with}.
 *
 * @param path the keys from the top level down. Use it for a name with a dot in it.
 * @param value a number, a boolean, text such as a formula, or a list or map of those; empty
 *     removes the key if it is there
 */
public record Edit(List<String> path, Optional<Object> value) {
  /** Checks the path, and the kind of the value. */
  public Edit {
    if (path.isEmpty()) {
      throw new IllegalArgumentException("an edit needs a key");
    }
    path = List.copyOf(path);
    value.ifPresent(Edit::requireWritable);
  }

  /** Sets a key, given with dots: {@code links.torso.mass}. */
  public static Edit set(String key, Object value) {
    return new Edit(path(key), Optional.of(value));
  }

  /** Removes a key, given with dots, if it is there. */
  public static Edit remove(String key) {
    return new Edit(path(key), Optional.empty());
  }

  static List<String> path(String key) {
    return List.of(key.split("\\.", -1));
  }

  private static void requireWritable(Object value) {
    if (value instanceof List<?> list) {
      list.forEach(Edit::requireWritable);
    } else if (value instanceof Map<?, ?> map) {
      map.values().forEach(Edit::requireWritable);
    } else if (!(value instanceof Number || value instanceof Boolean || value instanceof String)) {
      throw new IllegalArgumentException(
          "a description holds numbers, booleans, text, lists and maps, not "
              + value.getClass().getSimpleName());
    }
  }
}
