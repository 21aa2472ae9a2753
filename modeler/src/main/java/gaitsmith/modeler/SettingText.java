package gaitsmith.modeler;

import gaitsmith.modeler.internal.description.ControlReader;
import gaitsmith.modeler.internal.description.FloorReader;
import gaitsmith.modeler.internal.description.GoalReader;
import gaitsmith.modeler.internal.description.ReaderContext;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.control.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Settings on one line, such as {@code mu=0.3,speed=0.1}. Keys and values mean what they do in a
 * description, so {@code 3deg} and {@code pi / 60} are numbers. Each method throws an {@link
 * InputException} if the text is not what it reads.
 *
 * @param source where the text is from, for messages: an option such as {@code --floor}
 */
public record SettingText(String source, String text) {
  /** The key of a value that is written without one, as in {@code coulomb,mu=0.5}. */
  private static final String LAW = "law";

  /** The given terrain with these keys of {@code floor} changed, and without its patches. */
  public Terrain terrain(Terrain given) {
    return read(pairs(LAW), (node, context) -> FloorReader.read(node, given, context));
  }

  /** The given settings with these keys of {@code control} changed. */
  public ControlSettings control(ControlSettings given) {
    return read(pairs(LAW), (node, context) -> ControlReader.read(node, given, context));
  }

  /** A planar walker's setup with these goals of {@code walking} changed. */
  public Setup goals(Setup given) {
    return read(pairs(""), (node, context) -> GoalReader.read(node, given, List.of(), context));
  }

  /** The same for the goals of a 3D walker's design. */
  public GaitGoals goals(GaitGoals given) {
    return read(pairs(""), (node, context) -> GoalReader.read(node, given, context));
  }

  /**
   * Numbers by name, in the order written.
   *
   * @param kind what the names are, for messages
   * @param names those that are allowed
   */
  public Map<String, Double> numbers(String kind, Collection<String> names) {
    return read(
        pairs(""),
        (node, context) -> {
          Map<String, Double> values = new LinkedHashMap<>();
          for (Node.Entry entry : node.entries()) {
            String name = Names.require(kind, entry.key(), names, entry.where());
            values.put(name, context.number(entry.value()));
          }
          return values;
        });
  }

  /** The whole text as one number. */
  public double number() {
    if (text.contains(",")) {
      throw where()
          .error("expected one number, not " + Names.quote(text) + "; write decimals with a point");
    }
    return read(new Node.Scalar(where(), text.strip()), (node, context) -> context.number(node));
  }

  private Location where() {
    return new Location(source, 0);
  }

  /** The text as a mapping. Only its first value may lack a key, and then has {@code bareKey}. */
  private Node pairs(String bareKey) {
    List<Node.Entry> entries = new ArrayList<>();
    for (String pair : text.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      boolean hasKey = sides.length == 2;
      if (!hasKey && !entries.isEmpty()) {
        throw where()
            .error(
                "expected KEY=VALUE, not " + Names.quote(pair) + "; write decimals with a point");
      }
      String key = hasKey ? sides[0].strip() : bareKey;
      Node value = new Node.Scalar(where(), sides[sides.length - 1].strip());
      entries.add(new Node.Entry(where(), key, value));
    }
    return new Node.Mapping(where(), entries);
  }

  private <T> T read(Node node, BiFunction<Node, ReaderContext, T> reader) {
    Problems problems = new Problems();
    // Settings name no files, so any folder will do to resolve them against.
    ReaderContext context = new ReaderContext(Path.of(""), problems);
    Optional<T> result = problems.attempt(where(), () -> reader.apply(node, context));
    problems.throwIfAny();
    return result.orElseThrow();
  }
}
