package gaitsmith.workbench.measure;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON into the same {@link Node}s as YAML, so that its errors have lines too. */
final class JsonReader {
  private JsonReader() {}

  static Node read(Path path) {
    Location file = Location.of(path);
    try (JsonParser parser =
        new JsonFactory().createParser(TextFiles.read(path, InputLimits.FILE_BYTES))) {
      if (parser.nextToken() == null) {
        throw file.atLine(1).error("the file is empty");
      }
      Node root = node(parser, file, 0);
      if (parser.nextToken() != null) {
        throw here(parser, file).error("there is more after the JSON document");
      }
      return root;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      throw file.atLine(line)
          .error(
              "not valid JSON: "
                  + e.getOriginalMessage().replaceFirst("(?s)(: enable `| \\(start marker).*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Location here(JsonParser parser, Location file) {
    return file.atLine(parser.currentTokenLocation().getLineNr());
  }

  private static Node node(JsonParser parser, Location file, int depth) throws IOException {
    Location where = here(parser, file);
    if (depth > InputLimits.NESTING) {
      throw where.error("nested more than " + InputLimits.NESTING + " levels deep");
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(node(parser, file, depth + 1));
      }
      return new Node.Sequence(where, items);
    }
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      List<Node.Entry> entries = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        Location keyWhere = here(parser, file);
        String key = parser.currentName();
        parser.nextToken();
        entries.add(new Node.Entry(keyWhere, key, node(parser, file, depth + 1)));
      }
      return new Node.Mapping(where, entries);
    }
    return new Node.Scalar(where, parser.getText());
  }
}
