package gaitsmith.runtime.channel;

import java.util.List;

/**
 * A named quantity, of one number or several.
 *
 * @param name in lower case, with underscores
 * @param unit in SI; empty for a pure number
 * @param parts a name for each of its numbers, such as the joints'; empty if it has just one
 * @param states if it is not empty, a number is a place in this list
 */
public record Channel(String name, String unit, List<String> parts, List<String> states) {
  /** Copies the lists. */
  public Channel {
    parts = List.copyOf(parts);
    states = List.copyOf(states);
  }

  /** How many numbers it has. */
  public int width() {
    return Math.max(1, parts.size());
  }
}
