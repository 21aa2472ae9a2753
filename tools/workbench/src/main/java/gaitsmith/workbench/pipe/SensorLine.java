package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import gaitsmith.modeler.internal.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The numbers of one line that a robot or a simulator sends. */
final class SensorLine {
  /** Python writes NaN, which is then refused by its key's name and not as bad syntax. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** The length of a list of lists is that of each inner one. */
  private static final int VECTOR = 3;

  private final Map<String, double[]> values = new LinkedHashMap<>();
  private final Set<String> given = new HashSet<>();

  SensorLine(int joints) {
    values.put("time", new double[1]);
    values.put("command", new double[VECTOR]);
    values.put("position", new double[VECTOR]);
    values.put("velocity", new double[VECTOR]);
    values.put("orientation", new double[4]);
    values.put("spin", new double[VECTOR]);
    values.put("acceleration", new double[VECTOR]);
    values.put("q", new double[joints]);
    values.put("v", new double[joints]);
    values.put("forces", new double[2 * VECTOR]);
  }

  boolean has(String key) {
    return given.contains(key);
  }

  /** A key's numbers, which the next line overwrites. */
  double[] get(String key) throws BadLineException {
    if (!has(key)) {
      throw new BadLineException("'" + key + "' is missing");
    }
    return Objects.requireNonNull(values.get(key));
  }

  void read(String line) throws BadLineException {
    given.clear();
    String key = "";
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadLineException("a line must be one JSON object");
      }
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        key = parser.currentName();
        readValue(key, parser);
      }
      key = "";
      if (parser.nextToken() != null) {
        throw new BadLineException("there is more after the JSON object");
      }
    } catch (JsonProcessingException e) {
      int column = e.getLocation() == null ? 0 : e.getLocation().getColumnNr();
      throw new BadLineException(
          "not valid JSON at column "
              + column
              + (key.isEmpty() ? "" : ", in or after " + Names.quote(key)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readValue(String key, JsonParser parser) throws IOException, BadLineException {
    double[] numbers = values.get(key);
    if (numbers == null) {
      throw new BadLineException(Names.unknown("key", key, values.keySet()));
    }
    if (!given.add(key)) {
      throw new BadLineException("'" + key + "' is given twice");
    }
    boolean fits;
    String shape;
    if (key.equals("time")) {
      fits = readNumber(parser, numbers, 0);
      shape = "a finite number";
    } else if (key.equals("forces")) {
      fits =
          parser.nextToken() == JsonToken.START_ARRAY
              && readList(parser, numbers, 0, VECTOR)
              && readList(parser, numbers, VECTOR, VECTOR)
              && parser.nextToken() == JsonToken.END_ARRAY;
      shape = "two lists of 3 finite numbers";
    } else {
      fits = readList(parser, numbers, 0, numbers.length);
      shape = "a list of " + numbers.length + " finite numbers";
    }
    if (!fits) {
      throw new BadLineException("'" + key + "' must be " + shape);
    }
  }

  private static boolean readList(JsonParser parser, double[] numbers, int first, int count)
      throws IOException {
    boolean fits = parser.nextToken() == JsonToken.START_ARRAY;
    for (int i = 0; fits && i < count; i++) {
      fits = readNumber(parser, numbers, first + i);
    }
    return fits && parser.nextToken() == JsonToken.END_ARRAY;
  }

  private static boolean readNumber(JsonParser parser, double[] numbers, int at)
      throws IOException {
    JsonToken token = parser.nextToken();
    numbers[at] = token != null && token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
    return Double.isFinite(numbers[at]);
  }
}
