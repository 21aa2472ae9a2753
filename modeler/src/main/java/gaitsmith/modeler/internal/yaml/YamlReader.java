package gaitsmith.modeler.internal.yaml;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Node}s from a YAML parser's events. Nothing is ever constructed from a tag. */
public final class YamlReader {
  private record Anchored(Node node, int size) {}

  static final Pattern NULL = Pattern.compile("~|null|Null|NULL");
  private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *\t[ \t]*[^\\s#]");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d+,\\d+(?![\\d.])");

  private final Location file;
  private final int[] codePoints;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  private YamlReader(Location file, String text) {
    this.file = file;
    codePoints = text.codePoints().toArray();
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  public static Node read(Path file) {
    return parse(Location.of(file), TextFiles.read(file, InputLimits.YAML_BYTES));
  }

  public static Node parse(Location file, String text) {
    TextFiles.requireDecoded(text, file);
    try {
      // The parser refuses some tabs that YAML allows: after a value, and on a blank line.
      String tidy = text.replaceAll("(?m)(?<![ \t])[ \t]++(?=#|$)", " ");
      return new YamlReader(file, text.indexOf('\t') < 0 ? text : tidy).document();
    } catch (MarkedYamlEngineException e) {
      Matcher tab = TAB_INDENT.matcher(text);
      if (tab.find()) {
        throw file.atLine(TextFiles.lineAt(text, tab.start()))
            .error("this line is indented with a tab; YAML needs spaces");
      }
      int unbreakable = text.indexOf(":\u00a0");
      if (unbreakable >= 0) {
        throw file.atLine(TextFiles.lineAt(text, unbreakable))
            .error("a no-break space follows this colon; YAML needs a plain one");
      }
      String context =
          e.getContextMark().isPresent()
              ? " (" + e.getContext() + " from line " + line(e.getContextMark()) + ")"
              : "";
      throw file.atLine(line(e.getProblemMark()))
          .error("not valid YAML: " + e.getProblem() + context);
    } catch (ReaderException e) {
      throw file.atLine(TextFiles.lineAt(text, text.indexOf(e.getCodePoint())))
          .error(String.format("YAML does not allow the character U+%04X", e.getCodePoint()));
    } catch (IllegalArgumentException e) {
      // The parser lets this through for an escape that is no character.
      throw file.atLine(TextFiles.lineAt(text, Math.max(0, text.indexOf("\\U"))))
          .error("not valid YAML: a \\U escape is beyond the last Unicode character");
    } catch (YamlEngineException e) {
      throw file.error("not valid YAML: " + e.getMessage());
    }
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      if (events.next() instanceof DocumentStartEvent) {
        Node next = node(events.next(), 0);
        if (next instanceof Node.Scalar && next.text().isEmpty()) {
          continue;
        }
        if (root != null) {
          throw next.where().error("a second YAML document; a file holds one");
        }
        root = next;
      }
    }
    if (root == null) {
      throw file.atLine(1).error("the file is empty");
    }
    return root;
  }

  private Node node(Event event, int depth) {
    Location where = file.atLine(line(event.getStartMark()));
    if (depth > InputLimits.NESTING) {
      throw where.error("nested more than " + InputLimits.NESTING + " levels deep");
    }
    Optional<String> anchor = ((NodeEvent) event).getAnchor().map(Object::toString);
    if (event instanceof AliasEvent) {
      Anchored target = anchors.get(anchor.orElse(""));
      if (target == null) {
        throw where.error(Names.unknown("anchor", anchor.orElse(""), anchors.keySet()));
      }
      count(target.size(), where);
      return target.node();
    }
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.isPresent()) {
      throw where.error("YAML tags are not allowed: " + Names.quote(tag.get()));
    }
    int before = values;
    count(1, where);
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(where, text(scalar))
            : collection((CollectionStartEvent) event, where, depth);
    count(node instanceof Node.Scalar ? node.text().length() / 50 : 0, where);
    anchor.ifPresent(name -> anchors.put(name, new Anchored(node, values - before)));
    return node;
  }

  /** YAML's null is the same as no value. */
  private static String text(ScalarEvent scalar) {
    return scalar.isPlain() && NULL.matcher(scalar.getValue()).matches()
        ? ""
        : scalar.getValue().strip();
  }

  private void count(int more, Location where) {
    values += more;
    if (values > InputLimits.YAML_VALUES) {
      throw where.error("more than " + InputLimits.YAML_VALUES + " values, with aliases expanded");
    }
  }

  private Node collection(CollectionStartEvent start, Location where, int depth) {
    List<Node> children = new ArrayList<>();
    Event event = events.next();
    for (; !(event instanceof CollectionEndEvent); event = events.next()) {
      children.add(node(event, depth + 1));
    }
    if (start instanceof SequenceStartEvent) {
      if (start.isFlow() && children.stream().allMatch(Node.Scalar.class::isInstance)) {
        refuseDecimalCommas(start, event, where);
      }
      return new Node.Sequence(where, children);
    }
    List<Node.Entry> entries = new ArrayList<>();
    for (int i = 0; i < children.size(); i += 2) {
      Node key = children.get(i);
      entries.add(new Node.Entry(key.where(), key.name(), children.get(i + 1)));
    }
    return new Node.Mapping(where, entries);
  }

  /** YAML reads [0,5, 1,5] as four numbers. Commas both with and without a space give that away. */
  private void refuseDecimalCommas(Event start, Event end, Location where) {
    int from = start.getStartMark().orElseThrow().getIndex();
    String written =
        new String(codePoints, from, end.getStartMark().orElseThrow().getIndex() - from);
    String numbers = written.replaceAll("#.*|\"[^\"]*\"", "");
    Matcher suspect = DECIMAL_COMMA.matcher(numbers);
    if (suspect.find() && Pattern.compile(",\\s|,0\\d").matcher(numbers).find()) {
      throw where.error(
          Names.quote(suspect.group())
              + " looks like a decimal comma; write decimals with a point, and put a space after"
              + " each comma of a list");
    }
  }
}
