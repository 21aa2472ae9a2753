package gaitsmith.cli;

import gaitsmith.modeler.internal.description.ReaderContext;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Problems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads an option such as {@code mu=0.3,speed=0.1} with the readers of descriptions. */
final class Pairs {
  private Pairs() {}

  /**
   * Reads the option's text.
   *
   * @param bareKey the key of a value that is written without one
   */
  static <T> T read(
      String option, String text, String bareKey, BiFunction<Node, ReaderContext, T> reader) {
    Location where = new Location(option, 0);
    List<Node.Entry> entries = new ArrayList<>();
    for (String pair : text.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length == 1 && !entries.isEmpty()) {
        throw where.error(
            "expected KEY=VALUE, not " + Names.quote(pair) + "; write decimals with a point");
      }
      Node value = new Node.Scalar(where, sides[sides.length - 1].strip());
      entries.add(new Node.Entry(where, sides.length == 2 ? sides[0].strip() : bareKey, value));
    }
    return read(option, new Node.Mapping(where, entries), reader);
  }

  private static <T> T read(String option, Node node, BiFunction<Node, ReaderContext, T> reader) {
    Problems problems = new Problems();
    Optional<T> result =
        problems.attempt(
            node.where(), () -> reader.apply(node, new ReaderContext(Path.of(option), problems)));
    problems.throwIfAny();
    return result.orElseThrow();
  }

  /** Names with numbers. */
  static Map<String, Double> numbers(
      String option, String text, String kind, Collection<String> names) {
    return read(
        option,
        text,
        "",
        (node, context) -> {
          Map<String, Double> values = new LinkedHashMap<>();
          node.entries()
              .forEach(
                  entry ->
                      values.put(
                          Names.require(kind, entry.key(), names, entry.where()),
                          context.number(entry.value())));
          return values;
        });
  }

  /** One number, written as in a description: {@code 3deg} or {@code pi / 60} will do. */
  static double number(String option, String text) {
    Location where = new Location(option, 0);
    if (text.contains(",")) {
      throw where.error(
          "expected one number, not " + Names.quote(text) + "; write decimals with a point");
    }
    return read(
        option, new Node.Scalar(where, text.strip()), (node, context) -> context.number(node));
  }
}
