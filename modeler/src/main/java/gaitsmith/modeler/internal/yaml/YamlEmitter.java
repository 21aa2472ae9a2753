package gaitsmith.modeler.internal.yaml;

import gaitsmith.modeler.text.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes a mapping as YAML, laid out as a person would: short lists and mappings on one line. */
final class YamlEmitter {
  private static final int WIDTH = 100;

  /** A mapping of more single values than this has a line for each. */
  private static final int MOST_INLINE = 4;

  private YamlEmitter() {}

  static String emit(Node mapping) {
    List<Event> events = new ArrayList<>();
    events.add(new StreamStartEvent());
    events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    addEvents(mapping, true, events);
    events.add(new DocumentEndEvent(false));
    events.add(new StreamEndEvent());
    return new Present(DumpSettings.builder().setWidth(WIDTH).build())
        .emitToString(events.iterator());
  }

  private static void addEvents(Node node, boolean top, List<Event> events) {
    if (node instanceof Node.Scalar) {
      events.add(scalar(node.text()));
    } else if (node instanceof Node.Sequence) {
      boolean inline = node.items().stream().allMatch(Node.Scalar.class::isInstance);
      events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, style(inline)));
      node.items().forEach(item -> addEvents(item, false, events));
      events.add(new SequenceEndEvent());
    } else {
      boolean inline =
          !top
              && node.entries().size() <= MOST_INLINE
              && node.entries().stream()
                  .allMatch(
                      entry ->
                          entry.value() instanceof Node.Scalar scalar
                              && scalar.text().matches("[\\w.+-]+"));
      events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, style(inline)));
      for (Node.Entry entry : node.entries()) {
        events.add(scalar(entry.key()));
        addEvents(entry.value(), false, events);
      }
      events.add(new MappingEndEvent());
    }
  }

  private static FlowStyle style(boolean inline) {
    return inline ? FlowStyle.FLOW : FlowStyle.BLOCK;
  }

  /** Quoted only where it must be. */
  private static Event scalar(String text) {
    return new ScalarEvent(
        Optional.empty(),
        Optional.empty(),
        new ImplicitTuple(!YamlReader.NULL.matcher(text).matches(), true),
        text,
        ScalarStyle.PLAIN);
  }
}
