package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads the keys of a line that are {@link Orders}. */
final class OrderValues {
  static final List<String> KEYS = List.of("lower", "lean", "goal", "posture", "reach");

  private OrderValues() {}

  /** Reads the value that the parser is about to come to. */
  static void read(String key, JsonParser parser, RobotModel model, Orders orders)
      throws IOException, BadLineException {
    switch (key) {
      case "lower" -> orders.setLower(number(key, parser));
      case "lean" -> {
        double[] lean = list(key, parser, 2, 2);
        orders.setLean(lean[0], lean[1]);
      }
      case "goal" -> {
        double[] goal = list(key, parser, 3, 3);
        orders.setGoal(goal[0], goal[1], goal[2]);
      }
      case "posture" -> {
        List<String> joints = Gearing.jointNames(model);
        requireObject(key, parser);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          orders.setPosture(index("joint", parser, joints), number(parser.currentName(), parser));
        }
      }
      default -> {
        requireObject(key, parser);
        for (int reach = 0; parser.nextToken() != JsonToken.END_OBJECT; reach++) {
          if (reach == Orders.REACHES) {
            throw new BadLineException("'reach' takes " + Orders.REACHES + " frames at most");
          }
          int frame = index("frame", parser, model.frames());
          orders.setReach(reach, frame, list(parser.currentName(), parser, 3, 6));
        }
      }
    }
  }

  private static void requireObject(String key, JsonParser parser)
      throws IOException, BadLineException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new BadLineException("'" + key + "' must be an object, with a value for each name");
    }
  }

  private static int index(String kind, JsonParser parser, List<String> names)
      throws IOException, BadLineException {
    if (!names.contains(parser.currentName())) {
      throw new BadLineException(Names.unknown(kind, parser.currentName(), names));
    }
    return names.indexOf(parser.currentName());
  }

  private static double number(String key, JsonParser parser) throws IOException, BadLineException {
    double[] number = new double[1];
    if (!SensorLine.readNumber(parser, number, 0)) {
      throw new BadLineException(Names.quote(key) + " must be a finite number");
    }
    return number[0];
  }

  /** Of either of two lengths. */
  private static double[] list(String key, JsonParser parser, int shorter, int longer)
      throws IOException, BadLineException {
    double[] numbers = new double[longer + 1];
    boolean isList = parser.nextToken() == JsonToken.START_ARRAY;
    int count = 0;
    while (isList && count <= longer && SensorLine.readNumber(parser, numbers, count)) {
      count++;
    }
    if (parser.currentToken() != JsonToken.END_ARRAY || (count != shorter && count != longer)) {
      throw new BadLineException(
          "%s must be a list of %s finite numbers"
              .formatted(Names.quote(key), shorter == longer ? longer : shorter + " or " + longer));
    }
    return Arrays.copyOf(numbers, count);
  }
}
