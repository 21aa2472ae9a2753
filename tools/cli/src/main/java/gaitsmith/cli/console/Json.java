package gaitsmith.cli.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.modeler.text.Names;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds and prints JSON. A number that is not finite becomes null. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static JsonNode number(double value) {
    return Double.isFinite(value)
        ? JsonNodeFactory.instance.numberNode(value)
        : JsonNodeFactory.instance.nullNode();
  }

  public static <T> ArrayNode list(Collection<T> items, Function<T, JsonNode> converter) {
    return JsonNodeFactory.instance.arrayNode().addAll(items.stream().map(converter).toList());
  }

  public static ArrayNode strings(Collection<?> items) {
    return list(items, item -> JsonNodeFactory.instance.textNode(item.toString()));
  }

  public static ArrayNode numbers(double... values) {
    return list(Arrays.stream(values).boxed().toList(), Json::number);
  }

  /** How many ticks there were of each kind. */
  public static ObjectNode counts(Map<? extends Enum<?>, ? extends Number> ticks) {
    ObjectNode json = object();
    ticks.forEach((kind, count) -> json.put(Names.of(kind), count.longValue()));
    return json;
  }

  /** A flat row-major matrix as a list of rows. */
  public static ArrayNode rows(double[] flat, int columns) {
    return list(
        IntStream.range(0, flat.length / columns).boxed().toList(),
        row -> numbers(Arrays.copyOfRange(flat, row * columns, (row + 1) * columns)));
  }

  public static String write(JsonNode document) {
    try {
      return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
