package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads one line that a robot or a simulator sends. */
final class SensorLine {
  /** NaN, which Python writes, and an endless number are refused by key and not as bad syntax. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Integer.MAX_VALUE).build())
          .build();

  private static final Map<String, Channel> KEYS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("time", Channel.TIME),
              Map.entry("q", Channel.JOINT_POSITIONS),
              Map.entry("v", Channel.JOINT_VELOCITIES),
              Map.entry("spin", Channel.GYRO),
              Map.entry("acceleration", Channel.ACCELEROMETER),
              Map.entry("orientation", Channel.ORIENTATION),
              Map.entry("forces", Channel.FORCES),
              Map.entry("sole_forces", Channel.SOLE_FORCES),
              Map.entry("position", Channel.POSITION),
              Map.entry("velocity", Channel.VELOCITY),
              Map.entry("command", Channel.COMMAND),
              Map.entry("torque", Channel.TORQUES),
              Map.entry("motor_faults", Channel.MOTOR_FAULTS),
              Map.entry("reset", Channel.RESET),
              Map.entry("stop", Channel.STOP)));

  private static final String GROUND = "ground";

  /** The length of each foot's list. */
  private static final int VECTOR = 3;

  private SensorLine() {}

  /** Replaces every channel of the sample. */
  static void read(String line, RobotModel model, Sensors sensors) throws BadLineException {
    KEYS.values().forEach(sensors::clear);
    sensors.orders().clear();
    Optional<GroundValue> ground = parse(line, model, sensors);
    for (String key : List.of("time", "q", "v", "spin")) {
      require(key, sensors);
    }
    if (sensors.has(Channel.POSITION) || sensors.has(Channel.VELOCITY)) {
      for (String key : List.of("position", "velocity", "orientation")) {
        require(key, sensors);
      }
      // With the whole state given, nothing is integrated from the accelerometer.
      sensors.write(Channel.ACCELEROMETER);
    }
    require("acceleration", sensors);
    double squared = Arrays.stream(sensors.get(Channel.ORIENTATION)).map(part -> part * part).sum();
    if (sensors.has(Channel.ORIENTATION) && Math.abs(squared - 1) > 0.1) {
      throw new BadLineException("'orientation' must be a quaternion [w, x, y, z] of length 1");
    }
    ground.ifPresent(value -> value.writeTo(sensors.heightMap()));
  }

  private static void require(String key, Sensors sensors) throws BadLineException {
    if (!sensors.has(Objects.requireNonNull(KEYS.get(key)))) {
      throw new BadLineException("'" + key + "' is missing");
    }
  }

  private static Optional<GroundValue> parse(String line, RobotModel model, Sensors sensors)
      throws BadLineException {
    Optional<GroundValue> ground = Optional.empty();
    String key = "";
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadLineException("a line must be one JSON object");
      }
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        key = parser.currentName();
        if (key.equals(GROUND)) {
          ground = Optional.of(new GroundValue(parser));
        } else if (OrderValues.KEYS.contains(key)) {
          OrderValues.read(key, parser, model, sensors.orders());
        } else {
          readValue(key, parser, sensors);
        }
      }
      key = "";
      if (parser.nextToken() != null) {
        throw new BadLineException("there is more after the JSON object");
      }
      return ground;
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

  private static void readValue(String key, JsonParser parser, Sensors sensors)
      throws IOException, BadLineException {
    Channel channel = KEYS.get(key);
    if (channel == null) {
      throw new BadLineException(
          Names.unknown(
              "key",
              key,
              Stream.of(KEYS.keySet(), OrderValues.KEYS, List.of(GROUND))
                  .<String>flatMap(Collection::stream)
                  .toList()));
    }
    if (sensors.has(channel)) {
      throw new BadLineException("'" + key + "' is given twice");
    }
    double[] numbers = sensors.write(channel);
    boolean fits;
    String shape;
    if (channel == Channel.TIME) {
      fits = readNumber(parser, numbers, 0);
      shape = "a finite number";
    } else if (channel == Channel.RESET || channel == Channel.STOP) {
      JsonToken token = parser.nextToken();
      numbers[0] = token == JsonToken.VALUE_TRUE ? 1 : 0;
      fits = token != null && token.isBoolean();
      shape = "true or false";
    } else if (channel == Channel.FORCES || channel == Channel.SOLE_FORCES) {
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

  static boolean readNumber(JsonParser parser, double[] numbers, int at) throws IOException {
    JsonToken token = parser.nextToken();
    numbers[at] = token != null && token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
    return Double.isFinite(numbers[at]);
  }
}
