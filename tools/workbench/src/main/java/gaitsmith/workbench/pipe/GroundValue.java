package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import gaitsmith.runtime.terrain.HeightMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A line's {@code ground}: {@code {"corner": [x, y], "cell": c, "z": [[…], …]}}. One of another
 * shape becomes a map with no cells, so that the tick is still answered, and names the fault.
 */
final class GroundValue {
  private final List<Double> corner = new ArrayList<>();
  private final List<Double> heights = new ArrayList<>();
  private double cell;
  private int rows;
  private int columns;
  private boolean sound = true;

  /** Reads the value that the parser is about to come to, whatever that is. */
  GroundValue(JsonParser parser) throws IOException {
    if (!expect(parser.nextToken() == JsonToken.START_OBJECT, parser)) {
      return;
    }
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      parser.nextToken();
      switch (key) {
        case "corner" -> readList(parser, corner);
        case "cell" -> cell = readNumber(parser);
        case "z" -> readRows(parser);
        default -> expect(false, parser);
      }
    }
  }

  /** Passes over a value that is not what it should be. */
  private boolean expect(boolean right, JsonParser parser) throws IOException {
    if (!right) {
      sound = false;
      parser.skipChildren();
    }
    return right;
  }

  private double readNumber(JsonParser parser) throws IOException {
    boolean unseen = parser.currentToken() == JsonToken.VALUE_NULL;
    return !unseen && expect(parser.currentToken().isNumeric(), parser)
        ? parser.getDoubleValue()
        : Double.NaN;
  }

  private void readList(JsonParser parser, List<Double> numbers) throws IOException {
    if (expect(parser.currentToken() == JsonToken.START_ARRAY, parser)) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        numbers.add(readNumber(parser));
      }
    }
  }

  private void readRows(JsonParser parser) throws IOException {
    if (expect(parser.currentToken() == JsonToken.START_ARRAY, parser)) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        readList(parser, heights);
        rows++;
        columns = rows == 1 ? heights.size() : columns;
        sound &= heights.size() == rows * columns;
      }
    }
  }

  void writeTo(HeightMap map) {
    if (!sound || corner.size() != 2) {
      map.begin(0, 0, 0, 0, 0);
      return;
    }
    double[] target = map.begin(corner.get(0), corner.get(1), cell, rows, columns);
    for (int i = 0; i < map.size(); i++) {
      target[i] = heights.get(i);
    }
  }
}
